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

[[nodiscard]] std::size_t spareBirdsFor(const WholeLevelOptions& options);
/// Repeats them in their order until there are `count`, so that a miss at the idea can be tried again.
void repeatBirds(std::vector<Bird>& birds, std::size_t count);

/// Gives the level as many spare birds as its difficulty and `mostBirds` allow, and rates it. Returns how far it is
/// from the wanted difficulty; 0 is near enough.
double addSpareBirds(WholeLevel& whole, const WholeLevelOptions& options, std::size_t mostBirds, Random& random);

} // namespace cairn
