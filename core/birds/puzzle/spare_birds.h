#pragma once

#include "birds/puzzle/whole_level.h"
#include "common/table.h"

namespace cairn {

/// Under the first challenge a level is gentle, and over the second harsh.
constexpr double kGentle = 0.3;
constexpr double kHarsh = 0.65;

[[nodiscard]] inline const Difficulty& difficultyOf(const WholeLevelOptions& options) {
    return rowNamed(difficultyTable(), options.difficulty, "difficulty");
}

[[nodiscard]] inline double challengeOf(const WholeLevelOptions& options) {
    return options.challenge.value_or(difficultyOf(options).challenge);
}

/// Gives the level the birds of its solution and as many more as its difficulty allows, and rates it. Returns how far
/// it is from the wanted difficulty; 0 is near enough.
double addSpareBirds(WholeLevel& whole, const WholeLevelOptions& options, Random& random);

} // namespace cairn
