#pragma once

#include "learn/preset.h"

/// What the shared trainer needs to know of Zelda.
namespace cairn::zelda {

/// The first is Cairn's method and the default; the others are the paper's four.
[[nodiscard]] const std::vector<TrainingPreset>& trainingPresets();

/// A new model takes the size of the first playable level. Levels of another size, or that are not playable, are left
/// out.
[[nodiscard]] TrainingData loadTrainingData(const std::vector<Path>& levels, Model& model,
                                            const Progress& progress = {});

} // namespace cairn::zelda
