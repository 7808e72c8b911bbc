#pragma once

#include "birds/physics/simulation.h"
#include "common/effort.h"

namespace cairn {

struct RepairOptions {
    /// How far a block or TNT may move sideways, in game units. More saves more structures and changes their look.
    float maxNudge = 0.3F;
    /// Whether a block may be swapped for one of a similar size.
    bool allowSwaps = true;
    /// Whether shims and pillars may be added.
    bool allowProps = true;
    /// How many partial structures the search keeps. More is slower, and changes a little less.
    int beamWidth = 32;
    Progress progress;
    /// Quick takes the first firm result, and shakes it half as often.
    Effort effort = Effort::Thorough;
};

struct Change {
    enum class Kind : std::uint8_t { Moved, Swapped, Added, Removed };
    Kind kind = Kind::Moved;
    /// An added piece has no `before`, and a removed one no `after`.
    std::optional<Piece> before;
    std::optional<Piece> after;
};

struct Repaired {
    Level level;
    std::vector<Change> changes;
    /// Box2D's word on `level`, with shakes. The repair worked if it standsClear(), and wholly if it is firm() too.
    Outcome outcome;
};

/// Changes the level as little as it can until it is firm and has no overlaps. Platforms never move, a level that
/// is so already is returned as it is, and no pig is added.
[[nodiscard]] Repaired repair(const Level& level, const RepairOptions& options = {});

[[nodiscard]] std::string_view nameOf(Change::Kind kind);
/// Such as "moved wood RectBig at (1.00, -2.50) by (0.00, -0.12)".
[[nodiscard]] std::string describe(const Change& change);

} // namespace cairn
