#pragma once

#include "learn/preset.h"

/// How levels become a builder's examples.
namespace cairn {

/// What a builder has in place of an image encoding.
constexpr const char* kMovesEncoding = "moves";

/// Sets the sizes that follow from what a builder sees and chooses.
void fitToBuilding(NetworkSpec& network);

/// Each structure of each level is an example. The model's conditions become those of these examples.
[[nodiscard]] TrainingData loadExamples(const std::vector<Path>& levels, Model& model, const Progress& progress);

} // namespace cairn
