#include "doom/tiling.h"

#include "doom/rectangle.h"

namespace cairn::doom {
namespace {

/// How many tiles may differ from the picture to save one corner.
constexpr int kCornerCost = 2;
/// A smaller part that the picture leaves unconnected is dropped, and a larger one gets a corridor.
constexpr int kSmallestPart = 14;

/// Corners at the points where four tiles meet. Two tiles that touch only there count as many.
int cornersAround(const Labels& floor, const Rectangle& area) {
    int corners = 0;
    Rectangle{area.x - 1, area.y - 1, area.width + 1, area.height + 1}.forEach([&](int x, int y) {
        const int falling = floor.at(x, y) + floor.at(x + 1, y + 1);
        const int rising = floor.at(x + 1, y) + floor.at(x, y + 1);
        corners += std::abs(falling - rising) == 2 ? 4 : std::abs(falling - rising);
    });
    return corners;
}

/// Sets the strip to `value` if the corners that this saves are worth the tiles that it gets wrong.
bool tryStrip(Labels& floor, const Labels& drawn, const Rectangle& strip, std::uint8_t value) {
    int cost = -kCornerCost * cornersAround(floor, strip);
    const auto flip = [&](int x, int y) { floor.at(x, y) = 1 - floor.at(x, y); };
    strip.forEach([&](int x, int y) { cost += drawn.at(x, y) == value ? -1 : 1; });
    strip.forEach(flip);
    if (cost + kCornerCost * cornersAround(floor, strip) < 0)
        return true;
    strip.forEach(flip);
    return false;
}

/// Moves each stretch of wall that has the other kind of tile above it by one tile, where that pays.
bool moveWalls(Labels& floor, const Labels& drawn) {
    bool moved = false;
    for (int y = 1; y + 1 < floor.height; ++y) {
        for (int x = 1; x + 1 < floor.width;) {
            const std::uint8_t own = floor.at(x, y);
            int end = x;
            while (end + 1 < floor.width && floor.at(end, y) == own && floor.at(end, y - 1) != own)
                ++end;
            moved = (end > x && tryStrip(floor, drawn, {x, y, end - x, 1}, 1 - own)) || moved;
            x = std::max(end, x + 1);
        }
    }
    return moved;
}

/// Joins the parts to the largest by the shortest corridors, and drops the tiny ones.
Labels joinedUp(const Labels& standing) {
    const Regions parts = regionsOf(standing);
    const auto isKept = [&](int number) {
        return number > 0 && parts.areas[static_cast<std::size_t>(number - 1)] >= kSmallestPart;
    };
    Labels kept = gridLike<std::uint8_t>(standing, [&](int x, int y) { return isKept(parts.numbers.at(x, y)); });
    for (Regions now = regionsOf(kept); now.areas.size() > 1; now = regionsOf(kept)) {
        std::vector<Pixel> largest;
        std::vector<Pixel> others;
        forEachPixel(kept, [&](int x, int y) {
            if (kept.at(x, y) != 0)
                (now.numbers.at(x, y) == 1 ? largest : others).push_back({x, y});
        });
        const Grid<int> steps = stepsFrom(kept, largest, [](Pixel, Pixel) { return true; });
        for (const Pixel p :
             pathTo(steps, std::ranges::min(others, {}, [&](Pixel other) { return steps.at(other.x, other.y); })))
            kept.at(p.x, p.y) = 1;
    }
    return kept;
}

} // namespace

Labels standingRoomOf(const Labels& floor) {
    return gridLike<std::uint8_t>(floor, [&](int x, int y) {
        return floor.at(x, y) + valueAt(floor, x + 1, y) + valueAt(floor, x, y + 1) + valueAt(floor, x + 1, y + 1) == 4;
    });
}

Labels floorUnder(const Labels& standing) {
    return gridLike<std::uint8_t>(standing, [&](int x, int y) {
        return standing.at(x, y) + valueAt(standing, x - 1, y) + valueAt(standing, x, y - 1) +
                   valueAt(standing, x - 1, y - 1) >
               0;
    });
}

Labels tilesOf(const Labels& walkable) {
    // A wall runs through the middles of its pixels, so the floor reaches half a pixel past the walkable ones.
    return gridLike<std::uint8_t>(walkable, [&](int x, int y) {
        const auto at = [&](int dx, int dy) { return valueAt(walkable, x + dx, y + dy) != 0; };
        const bool inside = x > 0 && y > 0 && x + 1 < walkable.width && y + 1 < walkable.height;
        // A wall between two rooms would be left with no thickness, so it takes the tile east or south of it.
        const bool thinWall =
            !at(0, 0) && ((at(-1, 0) && at(1, 0)) || (at(0, -1) && at(0, 1)) || (at(-1, -1) && at(1, 1)));
        return inside && !thinWall && (at(0, 0) || at(1, 0) || at(0, 1) || at(1, 1));
    });
}

Labels connectedFloor(const Labels& walkable) {
    Labels drawn = tilesOf(walkable);
    Labels floor = drawn;
    for (bool moved = true; moved;) {
        moved = false;
        for (int side = 0; side < 4; ++side) {
            moved = moveWalls(floor, drawn) || moved;
            floor = turned(floor);
            drawn = turned(drawn);
        }
    }
    return floorUnder(joinedUp(standingRoomOf(floor)));
}

} // namespace cairn::doom
