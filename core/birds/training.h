#pragma once

#include "common/progress.h"
#include "learn/trainer.h"
#include "raster/rasterize.h"

/// What the shared trainer needs to know of Science Birds.
namespace cairn {

constexpr const char* kBirdsGame = "science-birds";

struct TrainingPreset {
    std::string_view name;
    std::string_view summary;
    std::string_view encoding;
    NetworkSpec network;
    TrainingSettings settings;
};

/// The first is the default.
[[nodiscard]] const std::vector<TrainingPreset>& trainingPresets();

/// An untrained model. The network's size and layers follow from the encoding, and a softmax gives way to tanh
/// where the encoding cannot use one.
[[nodiscard]] Model newModel(NetworkSpec network, const TrainingSettings& settings, const Encoding& encoding,
                             const RasterOptions& raster = {});

/// What a user asks of a run. Whatever is empty comes from the preset, the base model or the checkpoint.
struct TrainingPlan {
    std::string preset;
    std::string encoding;
    RasterOptions raster;
    /// Keys of NetworkSpec and of TrainingSettings, as their JSON spells them.
    Json network = Json::object();
    Json settings = Json::object();
    /// The name or file of a model to fine-tune.
    std::string base;
    bool resume = false;
};

/// The model that a run in `folder` starts from. Throws an Error if it would replace a run that is there, and a
/// UsageError if the plan would change the shape of weights that it keeps.
[[nodiscard]] Model modelToTrain(const TrainingPlan& plan, const Path& folder);

struct TrainingData {
    Examples examples;
    /// One message for each file that could not be used.
    std::vector<std::string> skipped;
    /// How many of the levels in use have pieces that the encoding cannot hold as they are.
    std::size_t altered = 0;
};

/// Encodes the levels as `model` needs them. A level too wide for the raster gives each of its structures that fits.
/// Half of the examples that are drawn are mirrored.
[[nodiscard]] TrainingData loadTrainingData(const std::vector<Path>& levels, const Model& model,
                                            const Progress& progress = {});

} // namespace cairn
