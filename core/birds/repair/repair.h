#pragma once

#include "birds/physics/simulation.h"
#include "common/effort.h"

namespace cairn {

/// A repair that leaves a smaller share of the pieces in place has made another level.
constexpr double kLeastInPlace = 0.8;

/// What a repair tries hardest to keep.
enum class Keep : std::uint8_t {
    /// Each piece in its place, as the maker of a level wants.
    Pieces,
    /// Only the outline, for blocks that a decoder chose.
    Silhouette
};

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
    Keep keep = Keep::Pieces;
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
    /// The share of blocks, pigs and TNT that are within 0.35 units and 15 degrees of where they were.
    double inPlace = 1;
};

/// Changes the level as little as it can until it is firm and has no overlaps. Platforms never move, a level that
/// is so already is returned as it is, and no pig is added.
[[nodiscard]] Repaired repair(const Level& level, const RepairOptions& options = {});

/// Such as "only 45% of the pieces stay in place".
[[nodiscard]] std::string remarkOn(const Repaired& repaired);
[[nodiscard]] std::string_view nameOf(Change::Kind kind);
/// Such as "moved wood RectBig at (1.00, -2.50) by (0.00, -0.12)".
[[nodiscard]] std::string describe(const Change& change);

} // namespace cairn
