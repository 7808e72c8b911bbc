#include "doom/floor_plan.h"

namespace cairn::doom {
namespace {

/// How many tiles may differ from the picture to save one corner.
constexpr int kCornerCost = 2;
/// A smaller part that the picture leaves unconnected is dropped, and a larger one gets a corridor.
constexpr int kSmallestPart = 14;

struct Rectangle {
    int x = 0;
    int y = 0;
    int width = 0;
    int height = 0;

    template <class Visit>
    void forEach(Visit visit) const {
        for (int row = y; row < y + height; ++row)
            for (int column = x; column < x + width; ++column)
                visit(column, row);
    }
};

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

/// Where a player has room: the top left tiles of all squares of 2 x 2 tiles of floor.
Labels standingRoomOf(const Labels& floor) {
    return gridLike<std::uint8_t>(floor, [&](int x, int y) {
        return floor.at(x, y) + valueAt(floor, x + 1, y) + valueAt(floor, x, y + 1) + valueAt(floor, x + 1, y + 1) == 4;
    });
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

/// The rectangle of free tiles with the best score, which favours rooms over strips.
Rectangle bestRectangleOf(const Labels& free) {
    Rectangle best;
    const auto scoreOf = [](const Rectangle& r) { return r.width * r.height * std::min(r.width, r.height); };
    std::vector<int> heights(static_cast<std::size_t>(free.width));
    forEachPixel(free, [&](int x, int y) {
        int height = heights[static_cast<std::size_t>(x)] =
            free.at(x, y) != 0 ? heights[static_cast<std::size_t>(x)] + 1 : 0;
        for (int left = x; left >= 0 && height > 0; --left) {
            height = std::min(height, heights[static_cast<std::size_t>(left)]);
            best = std::ranges::max(best, Rectangle{left, y - height + 1, x - left + 1, height}, {}, scoreOf);
        }
    });
    return best;
}

/// What is left once every part is two tiles wide and connected.
Labels walkableThroughout(const Labels& floor) {
    const Labels standing = joinedUp(standingRoomOf(floor));
    return gridLike<std::uint8_t>(floor, [&](int x, int y) {
        return standing.at(x, y) + valueAt(standing, x - 1, y) + valueAt(standing, x, y - 1) +
                   valueAt(standing, x - 1, y - 1) >
               0;
    });
}

/// Walls off each wide opening in the row above the room, but for a doorway.
void narrowOpeningsAbove(Labels& floor, const Rectangle& room) {
    constexpr int kLeastDepthBehind = 4;
    constexpr int kWidestOpening = 5;
    const auto isOpen = [&](int x) {
        return x < room.x + room.width && floor.at(x, room.y) != 0 && floor.at(x, room.y - 1) != 0;
    };
    for (int x = room.x; x < room.x + room.width; ++x) {
        const int start = x;
        std::vector<int> deep;
        for (; isOpen(x); ++x) {
            int depth = 0;
            while (depth < kLeastDepthBehind && valueAt(floor, x, room.y - 1 - depth) != 0)
                ++depth;
            if (depth == kLeastDepthBehind)
                deep.push_back(x);
        }
        // An alcove stays open.
        if (x - start <= kWidestOpening || std::ssize(deep) < kWidestOpening)
            continue;
        const int doorway = deep[deep.size() / 2];
        for (int column = start == room.x ? start - 1 : start; column < x; ++column)
            floor.at(column, room.y - 1) = column >= doorway - 1 && column <= doorway + 1 ? 1 : 0;
    }
}

/// A network draws the thin walls between rooms far less surely than the outer ones, so rooms run into each other.
Labels partitioned(Labels floor) {
    constexpr int kSmallestRoomSide = 5;
    constexpr int kLongestRoomSide = 22;
    Labels free = floor;
    for (Rectangle room = bestRectangleOf(free); std::min(room.width, room.height) >= kSmallestRoomSide;
         room = bestRectangleOf(free)) {
        if (int& longer = room.width > room.height ? room.width : room.height; longer > kLongestRoomSide)
            longer = std::min(kLongestRoomSide, longer * 11 / 20);
        Rectangle{room.x - 1, room.y - 1, room.width + 2, room.height + 2}.forEach(
            [&](int x, int y) { free.at(x, y) = 0; });
        for (int side = 0; side < 4; ++side) {
            narrowOpeningsAbove(floor, room);
            room = {floor.height - room.y - room.height, room.x, room.height, room.width};
            floor = turned(floor);
        }
    }
    return floor;
}

} // namespace

Labels straightenedFloor(const Labels& walkable) {
    // A wall runs through the middles of its pixels, so the floor reaches half a pixel past the walkable ones.
    Labels drawn = gridLike<std::uint8_t>(walkable, [&](int x, int y) {
        const auto at = [&](int dx, int dy) { return valueAt(walkable, x + dx, y + dy) != 0; };
        const bool inside = x > 0 && y > 0 && x + 1 < walkable.width && y + 1 < walkable.height;
        // A wall between two rooms would be left with no thickness, so it takes the tile east or south of it.
        const bool thinWall =
            !at(0, 0) && ((at(-1, 0) && at(1, 0)) || (at(0, -1) && at(0, 1)) || (at(-1, -1) && at(1, 1)));
        return inside && !thinWall && (at(0, 0) || at(1, 0) || at(0, 1) || at(1, 1));
    });
    Labels floor = drawn;
    for (bool moved = true; moved;) {
        moved = false;
        for (int side = 0; side < 4; ++side) {
            moved = moveWalls(floor, drawn) || moved;
            floor = turned(floor);
            drawn = turned(drawn);
        }
    }
    return walkableThroughout(partitioned(walkableThroughout(floor)));
}

Grid<int> sectorsOf(const Labels& floor) {
    constexpr int kSmallestSector = 9;
    Grid<int> sectors(floor.width, floor.height);
    Labels free = floor;
    int count = 0;
    for (Rectangle next = bestRectangleOf(free); next.width > 0; next = bestRectangleOf(free)) {
        int beside = 0;
        next.forEach([&](int x, int y) {
            for (const Pixel p : neighboursOf({x, y}))
                if (const int other = valueAt(sectors, p.x, p.y); other > 0)
                    beside = beside == 0 ? other : std::min(beside, other);
        });
        const bool sliver = std::min(next.width, next.height) < 2 || next.width * next.height < kSmallestSector;
        const int number = sliver && beside > 0 ? beside : ++count;
        next.forEach([&](int x, int y) {
            sectors.at(x, y) = number;
            free.at(x, y) = 0;
        });
    }
    return sectors;
}

} // namespace cairn::doom
