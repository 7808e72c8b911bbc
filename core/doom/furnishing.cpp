#include "doom/furnishing.h"

#include "doom/rooms.h"
#include "doom/stocking.h"

namespace cairn::doom {

Furnishing furnish(const Labels& floor, const Labels& hints, Random& random) {
    const Labels blank(floor.width, floor.height);
    Layout layout{gridLike<int>(floor, [&](int x, int y) { return floor.at(x, y) != 0 ? 0 : Layout::kRock; }),
                  blank,
                  blank,
                  {{}}};
    Exit exit;
    // The first piece of northern wall.
    forEachPixel(floor, [&](int x, int y) {
        if (floor.at(x, y) != 0)
            layout.rooms[0].tiles.push_back({x, y});
        if (exit.tile.x < 0 && layout.isClear({x + 1, y + 1}, 1))
            exit = {{x, y}, 3};
    });
    layout.gates.push_back({stepped(exit.tile, exit.side, 1), exit.side, 1, Gate::Kind::Exit, {0, Layout::kRock}});
    return {exit, stock(layout, hints, kThemes.front(), 0.3, random)};
}

} // namespace cairn::doom
