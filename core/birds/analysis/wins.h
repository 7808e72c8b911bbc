#pragma once

#include "birds/analysis/shot_map.h"

namespace cairn {

/// The shots of a game that the game's solver has won.
using Win = std::vector<Effect>;

[[nodiscard]] std::vector<Shot> shotsOf(const Win& win);

struct WinSearch {
    /// Clearly different from each other. Those with the fewest birds come first.
    std::vector<Win> wins;
    /// Every shot that was played beyond the map's.
    std::vector<Effect> tried;
    /// The most pigs that any game killed.
    std::size_t mostKills = 0;
};

/// A beam search from a complete map. `known` is a solution to beat, which may be empty or wrong.
[[nodiscard]] WinSearch searchWins(const ShotMap& map, const std::vector<Shot>& known, std::uint64_t seed,
                                   const Progress& progress);

/// The same search without a map, for a proof that there is no win: it also counts one that only the rough solver has.
/// The birds that are used already are counted. Nothing if it finds none.
[[nodiscard]] std::optional<std::size_t> fewestBirdsThatMayWin(const Position& from, std::uint64_t seed,
                                                               const Progress& progress);

} // namespace cairn
