#include "birds/training.h"

#include "common/parallel.h"
#include "level/xml.h"

namespace cairn {
namespace {

std::uint64_t fingerprintOf(const std::vector<Labels>& all) {
    std::uint64_t hash = 0xCBF29CE484222325ULL;
    for (const Labels& labels : all)
        for (const std::uint8_t label : labels.values)
            hash = (hash ^ label) * 0x100000001B3ULL;
    return hash;
}

Labels flipped(Labels labels) {
    for (int y = 0; y < labels.height; ++y)
        std::reverse(&labels.at(0, y), &labels.at(0, y) + labels.width);
    return labels;
}

} // namespace

const std::vector<TrainingPreset>& trainingPresets() {
    // 15,000 epochs of the paper's 3,566 structures, in batches of 32.
    const TrainingSettings paper{.loss = "wgan-gp", .steps = 1680000, .criticSteps = 5, .learningRate = 0.0001,
                                 .finalRateShare = 1, .beta1 = 0, .beta2 = 0.9, .penalty = 10, .averaging = 0};
    const TrainingSettings simple{.loss = "original", .steps = 100000, .learningRate = 0.0001, .finalRateShare = 1,
                                  .beta1 = 0.9, .beta2 = 0.999, .penalty = 0, .averaging = 0};
    static const std::vector<TrainingPreset> presets = {
        {"standard", "The shipped model's settings: a few hours on a laptop", "cells", {}, {}},
        {"quick", "A smaller network: rough buildings in about ten minutes", "cells", {.channels = 32, .depth = 0},
         {.steps = 15000}},
        {"fine-tune", "Gentle and short, to teach a trained model the style of a few dozen levels", "cells", {},
         {.steps = 1000, .learningRate = 0.0003, .penalty = 1, .averaging = 0.99}},
        {"paper", "The paper's convolutional WGAN-GP at 128 x 128: needs a GPU, and days", "calculated-air",
         {.architecture = "convolutional", .output = "tanh", .channels = 32}, paper},
        {"paper-relu", "As paper, with the thesis's ReLU output", "calculated-air",
         {.architecture = "convolutional", .output = "relu", .channels = 32}, paper},
        {"thesis-simple", "The thesis's first GAN with the original loss, which tends to collapse", "dot-flat",
         {.architecture = "simple", .output = "tanh", .latentSize = 256, .channels = 64}, simple},
    };
    return presets;
}

Model newModel(NetworkSpec network, const TrainingSettings& settings, const Encoding& encoding,
               const RasterOptions& raster) {
    const bool cells = encoding.placement == Placement::Cells;
    network.size = cells ? kCellCount : raster.size;
    network.layers = encoding.layerCount();
    if (network.output == "softmax" && !encoding.categorical())
        network.output = "tanh";
    network.validate();
    settings.validate();
    return {kBirdsGame, std::string(encoding.name), cells ? kPixelSize : raster.pixelSize, network, {settings}};
}

Model forFineTuning(Model base, const TrainingSettings& settings) {
    base.training = {settings};
    return base;
}

TrainingData loadTrainingData(const std::vector<Path>& levels, const Model& model, const Progress& progress) {
    const Encoding& encoding = encodingNamed(model.encoding);
    const RasterOptions raster{model.pixelSize, model.network.size};
    const auto all = std::make_shared<std::vector<Labels>>();
    TrainingData data;
    const auto load = [&](std::size_t index) -> std::function<void()> {
        try {
            Rasterized drawn = rasterize(readLevel(levels[index]).pieces, encoding, raster);
            return [&, drawn] {
                all->push_back(drawn.labels);
                data.altered += drawn.losses.empty() ? 0 : 1;
            };
        } catch (const Error& error) {
            return [&, message = std::string(error.what())] { data.skipped.push_back(message); };
        }
    };
    parallelInOrder(levels.size(), load, progress);
    data.examples = {all->size(), fingerprintOf(*all), [all, &encoding](std::size_t index, Random& random, std::span<float> out) {
                         const Labels& labels = (*all)[index];
                         std::ranges::copy(toImage(random.chance(0.5) ? flipped(labels) : labels, encoding).values, out.begin());
                     }};
    return data;
}

} // namespace cairn
