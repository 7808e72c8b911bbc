#include "birds/training.h"

#include "birds/generator.h"
#include "common/parallel.h"
#include "common/table.h"
#include "dataset/level_set.h"
#include "level/xml.h"
#include "raster/likeness.h"

namespace cairn {
namespace {

std::uint64_t fingerprintOf(const std::vector<Labels>& all) {
    std::uint64_t hash = 0xCBF29CE484222325ULL;
    for (const Labels& labels : all)
        for (const std::uint8_t label : labels.values)
            hash = (hash ^ label) * 0x100000001B3ULL;
    return hash;
}

/// The level as one image, or if it is too large, each of its structures that fits.
std::vector<Rasterized> imagesOf(const Level& level, const Encoding& encoding, const RasterOptions& raster) {
    std::vector<Level> parts{level};
    const double side =
        encoding.placement == Placement::Cells ? kCellCount * kCellSize : raster.size * raster.pixelSize;
    if (structureBounds(level.pieces).width() > side || countOf(level.pieces, PieceKind::Platform) > 0)
        parts = splitIntoStructures(level);
    std::vector<Rasterized> images;
    std::string cause = "has no blocks";
    for (const Level& part : parts) {
        try {
            if (countOf(part.pieces, PieceKind::Block) > 0)
                images.push_back(rasterize(part.pieces, encoding, raster));
        } catch (const Error& error) {
            cause = error.what();
        }
    }
    if (images.empty())
        throw Error(cause);
    return images;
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
    static const std::vector<TrainingPreset> presets = {
        {"standard",
         "The shipped model's networks: a few hours on a laptop",
         "cells",
         {.polishPasses = 6, .polishStrength = 0.75},
         {}},
        {"large",
         "Wider and deeper, for a fast processor or a GPU",
         "cells",
         {.channels = 48, .depth = 1, .polishPasses = 6, .polishStrength = 0.75},
         {.steps = 100000, .batchSize = 32}},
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
    if (network.output != "softmax")
        network.polishPasses = 0;
    network.validate();
    settings.validate();
    return {kBirdsGame, std::string(encoding.name), cells ? kPixelSize : raster.pixelSize, network, {settings}};
}

Model modelToTrain(const TrainingPlan& plan, const Path& folder) {
    const auto changed = [](Json json, const Json& changes) {
        json.update(changes);
        return json;
    };
    if (!plan.resume && std::filesystem::exists(checkpointFileOf(folder)))
        throw FileError(folder, "holds a run already; resume it, or choose a new folder");
    const std::string name = !plan.preset.empty() ? plan.preset : plan.base.empty() ? "standard" : "fine-tune";
    const TrainingPreset& preset = rowNamed(trainingPresets(), name, "preset");
    const TrainingSettings settings = trainingSettingsFrom(changed(toJson(preset.settings), plan.settings));
    if (!plan.resume && plan.base.empty())
        return newModel(networkSpecFrom(changed(toJson(preset.network), plan.network)), settings,
                        encodingNamed(plan.encoding.empty() ? preset.encoding : plan.encoding), plan.raster);
    Model model = readModel(plan.resume ? checkpointFileOf(folder) : findModel(plan.base));
    // A polisher may join a model that has none, since it learns by itself.
    model.network.polishPasses = plan.network.value("polish_passes", model.network.polishPasses);
    if (networkSpecFrom(changed(toJson(model.network), plan.network)) != model.network ||
        (!plan.encoding.empty() && plan.encoding != model.encoding))
        throw UsageError("the network and the encoding of a model cannot change once it is trained");
    if (plan.resume)
        model.training.settings = trainingSettingsFrom(changed(toJson(model.training.settings), plan.settings));
    else
        model.training = {settings};
    return model;
}

TrainingData loadTrainingData(const std::vector<Path>& levels, const Model& model, const Progress& progress) {
    const Encoding& encoding = encodingNamed(model.encoding);
    const RasterOptions raster{model.pixelSize, model.network.size};
    const auto all = std::make_shared<std::vector<Labels>>();
    TrainingData data;
    const auto load = [&](std::size_t index) -> std::function<void()> {
        try {
            const Path& file = levels[index];
            return [&, images = namingFile(file, [&] { return imagesOf(readLevel(file), encoding, raster); })] {
                for (const Rasterized& drawn : images) {
                    all->push_back(drawn.labels);
                    data.altered += drawn.losses.empty() ? 0 : 1;
                }
            };
        } catch (const Error& error) {
            return [&, message = std::string(error.what())] { data.skipped.push_back(message); };
        }
    };
    parallelInOrder(levels.size(), load, progress);
    data.examples = {
        all->size(), fingerprintOf(*all), [all, &encoding](std::size_t index, Random& random, std::span<float> out) {
            const Labels& labels = (*all)[index];
            std::ranges::copy(toImage(random.chance(0.5) ? mirrored(labels) : labels, encoding).values, out.begin());
        }};
    return data;
}

} // namespace cairn
