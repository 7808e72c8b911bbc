#pragma once

#include "birds/level/level.h"
#include "birds/statics/construction.h"

namespace cairn {

/// The slips that make a structure look careless, although it may stand.
struct Workmanship {
    bool hovers = false;
    bool restsOnPig = false;
    /// A block carries nothing, and just misses one that passes over it.
    bool fallsShort = false;
    /// Two tops side by side just miss each other.
    bool ragged = false;

    [[nodiscard]] bool clean() const { return !hovers && !restsOnPig && !fallsShort && !ragged; }
};

[[nodiscard]] Workmanship workmanshipOf(const std::vector<Piece>& pieces);
/// Whether the blocks from index `first` on bring no new slip. It is quick enough for each step of a search.
[[nodiscard]] bool addsNoSlip(const Construction& construction, std::size_t first);

/// Without a few blocks that slip and carry nothing, if that makes it clean; otherwise as it is.
[[nodiscard]] std::vector<Piece> withoutIdleSlips(const std::vector<Piece>& pieces);
/// With a hair of room between the layers, as far as that causes no slip. Box2D's skin prises apart layers that touch,
/// which takes it many iterations, and may squeeze a small block out sideways.
[[nodiscard]] std::vector<Piece> withRoomForSkin(std::vector<Piece> pieces);
/// Whether the tops of two straight blocks with these bounds just miss each other.
[[nodiscard]] bool areRagged(const Box& a, const Box& b);

} // namespace cairn
