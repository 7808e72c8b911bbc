#include "doom/floor_plan.h"

#include "doom/partition.h"
#include "doom/rectangle.h"
#include "doom/tiling.h"

#include <algorithm>

namespace cairn::doom {
namespace {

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

} // namespace

Labels straightenedFloor(const Labels& walkable) {
    Random random{0};
    const Layout layout = partitioned(connectedFloor(walkable), Labels(walkable.width, walkable.height), random);
    return gridLike<std::uint8_t>(walkable, [&](int x, int y) { return layout.owners.at(x, y) != Layout::kRock; });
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
