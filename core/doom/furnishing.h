#pragma once

#include "common/random.h"
#include "doom/map.h"
#include "image/regions.h"

namespace cairn::doom {

/// A wall of two tiles' length: the edge of `tile` towards neighboursOf(tile)[side], and the next one clockwise.
struct Exit {
    Pixel tile{-1, -1};
    std::size_t side = 0;
};

struct Furnishing {
    Exit exit;
    std::vector<Thing> things;
};

/// For a floor from straightenedFloor() that is not empty. Things go where `hints` is highest, and there is enough
/// ammunition for the monsters. Deprecated: it takes the floor as one room, where buildMap() stocks room by room.
[[nodiscard]] Furnishing furnish(const Labels& floor, const Labels& hints, Random& random);

} // namespace cairn::doom
