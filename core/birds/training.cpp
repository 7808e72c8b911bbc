#include "birds/training.h"

#include "birds/builder/lessons.h"
#include "birds/builder/specimens.h"
#include "birds/dataset/level_set.h"
#include "birds/generator.h"
#include "birds/level/xml.h"
#include "birds/raster/likeness.h"

#include <map>

namespace cairn {
namespace {

struct Drawn {
    Rasterized image;
    Specimen specimen;
};

/// The level as one image, or if it is too large, each of its structures that fits.
std::vector<Drawn> imagesOf(const Level& level, const Encoding& encoding, const RasterOptions& raster) {
    std::vector<Level> parts{level};
    const double side =
        encoding.placement == Placement::Cells ? kCellCount * kCellSize : raster.size * raster.pixelSize;
    if (structureBounds(level.pieces).width() > side || countOf(level.pieces, PieceKind::Platform) > 0)
        parts = splitIntoStructures(level);
    std::vector<Drawn> images;
    std::string cause = "has no blocks";
    for (const Level& part : parts) {
        try {
            if (countOf(part.pieces, PieceKind::Block) > 0)
                images.push_back({rasterize(part.pieces, encoding, raster), specimenOf(part.pieces)});
        } catch (const Error& error) {
            cause = error.what();
        }
    }
    if (images.empty())
        throw Error(cause);
    return images;
}

TrainingData loadSentences(const std::vector<Path>& levels, Model& model, const Progress& progress) {
    constexpr std::size_t kMostRows = 255;
    const bool isNew = model.weights.empty();
    LevelMatrix words = isNew ? LevelMatrix() : vocabularyOf(model);
    std::map<MatrixRow, std::size_t> numbers;
    for (std::size_t i = 0; i < words.size(); ++i)
        numbers[words[i]] = i + 1;
    const auto all = std::make_shared<std::vector<std::vector<float>>>();
    TrainingData data;
    const auto read = [&](const Path& file) {
        const std::vector<Piece> pieces = readLevel(file).pieces;
        const LevelMatrix matrix = matrixOf(pieces);
        if (matrix.empty() || matrix.size() > (isNew ? kMostRows : static_cast<std::size_t>(model.network.size) - 1))
            throw Error(matrix.empty() ? "has no pieces" : "has more rows than the model can write");
        if (!isNew && !std::ranges::all_of(matrix, [&](const MatrixRow& row) { return numbers.contains(row); }))
            throw Error("has rows that this sequence VAE has no words for; train a new one");
        return std::pair(matrix, matrixAlters(pieces));
    };
    readExamples(
        levels, read,
        [&](const std::pair<LevelMatrix, bool>& found) {
            std::vector<float>& sentence = all->emplace_back();
            for (const MatrixRow& row : found.first) {
                if (isNew && numbers.emplace(row, words.size() + 1).second)
                    words.push_back(row);
                sentence.push_back(static_cast<float>(numbers.at(row)));
            }
            data.altered += found.second ? 1 : 0;
            data.examples.fingerprint = fingerprintOf(sentence, data.examples.fingerprint + 1);
        },
        data, progress);
    if (isNew && !all->empty()) {
        model.details["vocabulary"] = toJson(words);
        model.network.vocabulary = static_cast<int>(words.size()) + 1;
        model.network.size =
            std::max(4, static_cast<int>(std::ranges::max(*all, {}, &std::vector<float>::size).size()) + 1);
    }
    data.examples.count = all->size();
    data.examples.draw = [all](std::size_t index, Random&, std::span<float> out) {
        std::fill(std::ranges::copy((*all)[index], out.begin()).out, out.end(), 0.0F);
    };
    return data;
}

TrainingData loadImages(const std::vector<Path>& levels, const Model& model, const Progress& progress) {
    const Encoding& encoding = encodingNamed(model.encoding);
    const RasterOptions raster{model.pixelSize, model.network.size};
    const auto all = std::make_shared<std::vector<Labels>>();
    const auto specimens = std::make_shared<std::vector<Specimen>>();
    TrainingData data;
    std::uint64_t fingerprint = fingerprintOf(std::string_view());
    readExamples(
        levels, [&](const Path& file) { return imagesOf(readLevel(file), encoding, raster); },
        [&](const std::vector<Drawn>& images) {
            for (const auto& [drawn, specimen] : images) {
                specimens->push_back(specimen);
                all->push_back(drawn.labels);
                fingerprint = fingerprintOf(drawn.labels.values, fingerprint);
                data.altered += drawn.losses.empty() ? 0 : 1;
            }
        },
        data, progress);
    data.examples = {
        all->size(), fingerprint, [all, &encoding](std::size_t index, Random& random, std::span<float> out) {
            const Labels& labels = (*all)[index];
            std::ranges::copy(toImage(random.chance(0.5) ? mirrored(labels) : labels, encoding).values, out.begin());
        }};
    data.examples.specimenOf = [specimens](std::size_t index) { return (*specimens)[index]; };
    return data;
}

std::function<Specimen(std::size_t)> samplerOf(const Model& model) {
    return [generator = std::make_shared<Generator>(model)](std::size_t index) {
        const Sample sample = generator->sampleOf(generator->latentOf(0, index), {.stable = {.repair = false}});
        Specimen specimen = specimenOf(sample.level.pieces);
        specimen.good = sample.outcome.stands();
        return specimen;
    };
}

} // namespace

const std::vector<TrainingPreset>& trainingPresets() {
    // 15,000 epochs of the paper's 3,566 structures, in batches of 32.
    const TrainingSettings paper{.loss = "wgan-gp",
                                 .steps = 1680000,
                                 .batchSize = 32,
                                 .criticSteps = 5,
                                 .learningRate = 0.0001,
                                 .finalRateShare = 1,
                                 .beta1 = 0,
                                 .beta2 = 0.9,
                                 .penalty = 10,
                                 .averaging = 0};
    const TrainingSettings simple{.loss = "original",
                                  .steps = 100000,
                                  .batchSize = 32,
                                  .learningRate = 0.0001,
                                  .finalRateShare = 1,
                                  .beta1 = 0.9,
                                  .beta2 = 0.999,
                                  .penalty = 0,
                                  .averaging = 0};
    const NetworkSpec builder{.architecture = "placer", .depth = 5, .hiddenSize = 160, .temperature = 1};
    static const std::vector<TrainingPreset> presets = {
        {"standard",
         "The shipped model's networks: a few hours on a laptop",
         "rich-cells",
         {.polishPasses = 6, .polishStrength = 0.75},
         {.steps = 60000, .finalRateShare = 0.03, .heldOutShare = 0.02, .checkEvery = 2000}},
        {"large",
         "Wider and deeper, for a fast processor or a GPU",
         "rich-cells",
         {.channels = 48, .depth = 1, .polishPasses = 6, .polishStrength = 0.75},
         {.steps = 100000, .batchSize = 32, .heldOutShare = 0.02, .checkEvery = 2000}},
        {"quick", "No polisher and few steps: rough buildings in about ten minutes", "cells", {}, {.steps = 6000}},
        {"fine-tune",
         "Gentle and short, to teach a trained model the style of a few dozen levels",
         "cells",
         {},
         {.steps = 1000, .learningRate = 0.0003, .penalty = 1, .averaging = 0.99}},
        {"paper",
         "The paper's convolutional WGAN-GP at 128 x 128: needs a GPU, and days",
         "calculated-air",
         {.architecture = "convolutional", .output = "tanh", .channels = 32},
         paper},
        {"paper-relu",
         "As paper, with the thesis's ReLU output",
         "calculated-air",
         {.architecture = "convolutional", .output = "relu", .channels = 32},
         paper},
        {"thesis-simple",
         "The thesis's first GAN with the original loss, which tends to collapse",
         "dot-flat",
         {.architecture = "simple", .output = "tanh", .latentSize = 256, .channels = 64},
         simple},
        {"sequence-vae",
         "The shipped sequence VAE's networks, for a few thousand levels from dataset make --drop-grid",
         kMatrixEncoding,
         {.architecture = "sequence", .latentSize = 24, .hiddenSize = 256},
         {.steps = 9000,
          .batchSize = 32,
          .learningRate = 0.002,
          .beta1 = 0.9,
          .beta2 = 0.999,
          .wordDrop = 0.05,
          .klStart = 0.2,
          .klWeight = 0.3}},
        {"fine-tune-vae",
         "Goes on from a sequence VAE with the full KL loss, so that more of its levels stand",
         kMatrixEncoding,
         {.architecture = "sequence", .latentSize = 24, .hiddenSize = 256},
         {.steps = 3000,
          .batchSize = 32,
          .beta1 = 0.9,
          .beta2 = 0.999,
          .wordDrop = 0.05,
          .klStart = 0,
          .embeddingSteps = 0}},
        {"builder",
         "The shipped builder's transformer: some hours on a laptop, for tens of thousands of structures",
         kMovesEncoding,
         builder,
         {.steps = 60000,
          .batchSize = 32,
          .learningRate = 0.0015,
          .finalRateShare = 0.02,
          .beta1 = 0.9,
          .beta2 = 0.98,
          .warmUpSteps = 300,
          .weightDecay = 0.05,
          .heldOutShare = 0.02,
          .checkEvery = 2000,
          .checkSamples = 200,
          .patience = 10}},
        {"fine-tune-builder",
         "Teaches a builder the style of a few dozen levels, and stops before it copies them",
         kMovesEncoding,
         builder,
         {.steps = 600,
          .learningRate = 0.0003,
          .finalRateShare = 1,
          .beta1 = 0.9,
          .beta2 = 0.98,
          .warmUpSteps = 10,
          .heldOutShare = 0.1,
          .checkEvery = 15,
          .checkSamples = 120,
          .patience = 4,
          .mostCopies = 0.06}},
        // 500 epochs of 180 levels, after the embedding's steps.
        {"paper-vae",
         "Tanabe et al.'s sequence VAE, for about 200 levels",
         kMatrixEncoding,
         {.architecture = "sequence", .latentSize = 60, .temperature = 1.2},
         {.steps = 4800, .batchSize = 20, .finalRateShare = 1, .beta1 = 0.9, .beta2 = 0.999, .klWeight = 0.05}},
    };
    return presets;
}

Model newModel(NetworkSpec network, const TrainingSettings& settings, std::string_view encodingName,
               const RasterOptions& raster) {
    if (network.isPlacer()) {
        fitToBuilding(network);
        network.validate();
        return {kBirdsGame, kMovesEncoding, kPixelSize, network, {settings}};
    }
    if (network.isSequence()) {
        network.layers = 1;
        network.polishPasses = 0;
        return {kBirdsGame, kMatrixEncoding, kPixelSize, network, {settings}};
    }
    const Encoding& encoding = encodingNamed(encodingName);
    const bool cells = encoding.placement == Placement::Cells;
    network.size = cells ? kCellCount : raster.size;
    network.layers = encoding.layerCount();
    if (network.output == "softmax" && !encoding.categorical())
        network.output = "tanh";
    if (network.output != "softmax")
        network.polishPasses = 0;
    network.validate();
    settings.validate();
    return {kBirdsGame, std::string(encoding.name), cells ? kPixelSize : raster.pixelSize, network, {settings}};
}

TrainingData loadTrainingData(const std::vector<Path>& levels, Model& model, const Progress& progress) {
    TrainingData data = model.network.isPlacer()     ? loadLessons(levels, model, progress)
                        : model.network.isSequence() ? loadSentences(levels, model, progress)
                                                     : loadImages(levels, model, progress);
    data.examples.samplerOf = samplerOf;
    return data;
}

LevelMatrix vocabularyOf(const Model& model) {
    if (!model.network.isSequence())
        return {};
    LevelMatrix words = matrixFrom(model.details.value("vocabulary", Json::array()));
    if (std::ssize(words) + 1 != model.network.vocabulary)
        throw Error("is damaged: its vocabulary does not fit its network");
    return words;
}

} // namespace cairn
