#pragma once

#include "common/json.h"
#include "zelda/dungeon.h"

/// Playability and the measures of Takata, Sei, Tahara and Ohsuga, "Diverse Level Generation for Tile-Based Video Game
/// using Generative Adversarial Networks from Few Samples".
namespace cairn::zelda {

struct Playability {
    /// Each rule that is broken, such as "has 2 keys".
    std::vector<std::string> faults;
    /// A shortest walk from the player by the key to the goal; empty if there is none.
    std::vector<Pixel> path;
    /// The paper's rules allow it, but nobody gets through a goal that is locked.
    bool keyBehindGoal = false;

    [[nodiscard]] bool playable() const { return faults.empty(); }
    [[nodiscard]] bool winnable() const { return playable() && !keyBehindGoal; }
    [[nodiscard]] int steps() const { return std::max(0, static_cast<int>(path.size()) - 1); }
    [[nodiscard]] std::string explain() const;
};

/// One player, one key and one goal, both reachable, and walls all around. Only walls block the way.
[[nodiscard]] Playability check(const Dungeon& dungeon);
[[nodiscard]] Grid<int> stepsFrom(const Dungeon& dungeon, Pixel start);

/// Whether it has floor, and no closed room.
[[nodiscard]] bool isAllReachable(const Dungeon& dungeon);
[[nodiscard]] int countEnemies(const Dungeon& dungeon);
/// The tiles that differ. Where only one level has a tile, they differ.
[[nodiscard]] int hammingDistance(const Dungeon& a, const Dungeon& b);

/// Shares from 0 to 1, and tile counts with their deviations. The measures over pairs use the first 1,000 levels, as
/// the paper's do. A pair counts as a special tile match if any of its player, key and goal are in the same place.
[[nodiscard]] Json measureSet(const std::vector<Dungeon>& dungeons);

} // namespace cairn::zelda
