#include "birds/training.h"

#include "birds/builder/lessons.h"
#include "birds/dataset/level_set.h"
#include "birds/dataset/specimens.h"
#include "birds/generator.h"
#include "birds/level/xml.h"
#include "birds/raster/likeness.h"
#include "birds/sentences.h"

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
    data.examples = {all->size(), fingerprint,
                     [all, &encoding, mirrors = model.training.settings.mirrors](std::size_t index, Random& random,
                                                                                 std::span<float> out) {
                         const Labels& labels = (*all)[index];
                         std::ranges::copy(
                             toImage(mirrors && random.chance(0.5) ? mirrored(labels) : labels, encoding).values,
                             out.begin());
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
    // 15,000 epochs of the paper's 3,566 structures in batches of 32, of which every fifth teaches the generator.
    const TrainingSettings paper{.loss = "wgan-gp",
                                 .steps = 336000,
                                 .batchSize = 32,
                                 .criticSteps = 5,
                                 .learningRate = 0.0001,
                                 .finalRateShare = 1,
                                 .beta1 = 0,
                                 .beta2 = 0.9,
                                 .penalty = 10,
                                 .averaging = 0,
                                 .heldOutShare = 0.02,
                                 .checkEvery = 4000,
                                 .freshNoise = true,
                                 .mirrors = false};
    const TrainingSettings simple{.loss = "original",
                                  .steps = 100000,
                                  .batchSize = 32,
                                  .learningRate = 0.0001,
                                  .finalRateShare = 1,
                                  .beta1 = 0.9,
                                  .beta2 = 0.999,
                                  .penalty = 0,
                                  .averaging = 0,
                                  .heldOutShare = 0.02,
                                  .checkEvery = 4000,
                                  .mirrors = false};
    const NetworkSpec builder{.architecture = "placer", .depth = 5, .hiddenSize = 160, .temperature = 1};
    static const std::vector<TrainingPreset> presets = {
        {"standard",
         "The shipped model's networks: a few hours on a laptop",
         "rich-cells",
         {.polishPasses = 8, .polishStrength = 0.9, .polishGrowth = 1.2},
         {.steps = 44000,
          .finalRateShare = 0.03,
          .penalty = 0.1,
          .heldOutShare = 0.03,
          .checkEvery = 2000,
          .criticNoise = 1}},
        {"large",
         "Wider and deeper, for a fast processor or a GPU",
         "rich-cells",
         {.channels = 48, .depth = 1, .polishPasses = 8, .polishStrength = 0.9, .polishGrowth = 1.2},
         {.steps = 100000,
          .batchSize = 32,
          .penalty = 0.1,
          .heldOutShare = 0.02,
          .checkEvery = 2000,
          .criticNoise = 1}},
        {"quick",
         "No polisher and few steps: rough buildings in about ten minutes",
         "cells",
         {},
         {.steps = 6000, .heldOutShare = 0.02, .checkEvery = 1000}},
        {"fine-tune",
         "Teaches a GAN the style of a few dozen levels, and stops before its levels grow alike",
         "cells",
         {},
         {.steps = 1000,
          .learningRate = 0.0003,
          .penalty = 0.1,
          .averaging = 0.99,
          .heldOutShare = 0.1,
          .checkEvery = 25,
          .patience = 3,
          .mostCopies = 0.06,
          .criticNoise = 1}},
        {"paper",
         "The paper's convolutional WGAN-GP at 128 x 128: needs a GPU, and days",
         "calculated-air",
         {.architecture = "abraham", .output = "tanh", .channels = 32},
         paper},
        {"paper-relu",
         "As paper, with the thesis's ReLU output",
         "calculated-air",
         {.architecture = "abraham", .output = "relu", .channels = 32},
         paper},
        {"thesis-simple",
         "The thesis's first GAN with the original loss, which tends to collapse",
         "dot-flat",
         {.architecture = "abraham-simple", .output = "tanh", .latentSize = 256, .channels = 64},
         simple},
        {"sequence-vae",
         "The shipped sequence VAE's networks, for tens of thousands of levels from dataset make --drop-grid",
         kMatrixEncoding,
         {.architecture = "sequence", .latentSize = 24, .hiddenSize = 256},
         {.steps = 16000,
          .batchSize = 32,
          .learningRate = 0.002,
          .finalRateShare = 0.03,
          .beta1 = 0.9,
          .beta2 = 0.999,
          .wordDrop = 0.05,
          .klStart = 0.05,
          .klWeight = 0.6,
          .heldOutShare = 0.03,
          .checkEvery = 2000,
          .checkSamples = 200,
          .embeddingLearns = true,
          .mostWords = 8000}},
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
          .embeddingSteps = 0,
          .heldOutShare = 0.1,
          .checkEvery = 500}},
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
        // 501 epochs of 180 levels, after 5 for the embedding alone.
        {"paper-vae",
         "Tanabe et al.'s sequence VAE, for about 200 levels",
         kMatrixEncoding,
         {.architecture = "tanabe", .latentSize = 60},
         {.steps = 4554,
          .batchSize = 20,
          .finalRateShare = 1,
          .beta1 = 0.9,
          .beta2 = 0.999,
          .klStart = 0.506,
          .klWeight = 0.005,
          .embeddingSteps = 45,
          .heldOutShare = 0.1,
          .checkEvery = 450,
          .klFull = 1,
          .embeddingLearns = true}},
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
    data.examples.drawsAhead = true;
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
