#pragma once

#include "games/game.h"
#include "learn/trainer.h"

namespace cairn {

/// What a user asks of a run. Whatever is empty comes from the preset, the base model or the checkpoint.
struct TrainingPlan {
    const Game* game = &birdsGame();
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

/// The name of the preset that suits a base model.
[[nodiscard]] std::string fineTuningPresetOf(const NetworkSpec& network);

/// The model that a run in `folder` starts from. Throws an Error if it would replace a run that is there, and a
/// UsageError if the plan would change the shape of weights that it keeps.
[[nodiscard]] Model modelToTrain(const TrainingPlan& plan, const Path& folder);

/// The game's examples from those files. The model keeps the measures of some, which maps of its range show.
[[nodiscard]] TrainingData examplesFor(Model& model, const std::vector<Path>& files, const Progress& progress = {});

} // namespace cairn
