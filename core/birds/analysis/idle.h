#pragma once

#include "birds/analysis/wins.h"

/// What a level has that makes no difference to its pigs, in any shot that was tried.
namespace cairn {

/// The indices of the loose pieces that stand together, for each such group that has a block.
[[nodiscard]] std::vector<std::vector<std::size_t>> structuresIn(const std::vector<Piece>& pieces);

/// The numbers of the pieces of each structure that holds no pig, harms none and shields none.
[[nodiscard]] std::vector<std::vector<std::size_t>> idleStructures(const ShotMap& map, const WinSearch& search,
                                                                   const Progress& progress);
/// Boxes that never blow up, or whose blast kills no pig that would otherwise live.
[[nodiscard]] std::vector<std::size_t> idleTnt(const ShotMap& map, const WinSearch& search, const Progress& progress);
/// Birds that kill each pig as often without their ability.
[[nodiscard]] std::vector<BirdType> idleAbilities(const Position& opening, std::uint64_t seed,
                                                  const Progress& progress);

} // namespace cairn
