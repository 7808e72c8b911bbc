#pragma once

#include "birds/puzzle/works.h"
#include "common/random.h"

/// What a level must show before it is given out. Its pieces are tagged with their numbers.
namespace cairn {

/// The pigs that outlive the shots in the first play that fails; none if all are won. The first play is exact, and the
/// others are unsteady. They include those by which toleranceOf() grants kSteadyHand.
[[nodiscard]] Numbers unsurePigsOf(const Level& level, const std::vector<Shot>& shots, Random& random,
                                   const Progress& progress);

/// Whether a flat shot of the first bird hits one of the boxes, or many set them off.
[[nodiscard]] bool flatShotsReach(const Level& level, const Numbers& boxes, const Progress& progress);

/// Whether the obvious first shot, straight at the pig with the least cover, kills it, and no win is then found.
[[nodiscard]] bool misleads(const Level& level, std::uint64_t seed, const Progress& progress);

} // namespace cairn
