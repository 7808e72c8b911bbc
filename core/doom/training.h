#pragma once

#include "doom/features.h"
#include "learn/preset.h"

/// What the shared trainer needs to know of DOOM.
namespace cairn::doom {

constexpr const char* kGame = "doom";

/// The layers of a network's image. The first three say what the floor and wall maps say.
enum Layer : std::uint8_t { EmptyLayer, WalkableLayer, WallLayer, HeightLayer, ThingsLayer, LayerCount };

/// The thesis's networks draw its four maps instead: floor, wall, height and things.
constexpr int kThesisLayers = 4;

/// The first is the default.
[[nodiscard]] const std::vector<TrainingPreset>& trainingPresets();

/// What a model of `size` pixels a side learns from a map, each centred in that size: every floor that fits, and
/// groups of neighbouring rooms, walled off from the rest. The groups depend only on the map and `seed`.
[[nodiscard]] std::vector<FeatureMaps> examplesOf(const Map& map, int size, std::uint64_t seed = 1);

/// Keeps the features' means, deviations and a sample of them in a new model's details. Examples are drawn in any
/// of their four turns.
[[nodiscard]] TrainingData loadTrainingData(const std::vector<Path>& wads, Model& model, const Progress& progress = {});

/// Whether the map was among those that the model learnt from. Nothing if the model does not say.
[[nodiscard]] std::optional<bool> hasLearnt(const Model& model, const Map& map);

} // namespace cairn::doom
