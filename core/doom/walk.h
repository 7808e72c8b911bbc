#pragma once

#include "doom/map.h"

namespace cairn::doom {

/// The engine's player, in map units.
constexpr int kPlayerRadius = 16;
constexpr int kPlayerHeight = 56;
constexpr int kHighestStep = 24;

struct Walk {
    bool hasStart = false;
    bool hasExit = false;
    /// In map units, with no diagonal steps; negative if no exit can be reached.
    int lengthToExit = -1;
    /// Monsters and things to pick up that the player cannot get to.
    int thingsOutOfReach = 0;
    /// Why it cannot tell whether the map is playable; empty if it can.
    std::string doubt;

    [[nodiscard]] bool playable() const { return lengthToExit >= 0; }
    /// One sentence on the verdict and its reason.
    [[nodiscard]] std::string explain() const;
};

/// Moves a player of the engine's size over the geometry, in steps of 8 units. It fetches keys, works doors, lifts,
/// floors, stairs and teleporters, runs over gaps, and knows each kind of exit. What has been opened once stays open to
/// it, so it does not notice a door that shuts too soon.
[[nodiscard]] Walk walkThrough(const Map& map);

} // namespace cairn::doom
