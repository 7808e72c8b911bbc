#pragma once

#include "birds/level/level.h"

/// The grips around a selection.
namespace cairn::ui {

struct Handle {
    Point at;
    /// Which sides of a platform it moves, each -1, 0 or 1 along the platform's own axes. Both are 0 for the one that
    /// turns.
    int across = 0;
    int up = 0;

    [[nodiscard]] bool turns() const { return across == 0 && up == 0; }
};

/// One to turn the pieces, and eight more to size a single platform. `pixel` is one of the screen's, in game units.
[[nodiscard]] std::vector<Handle> handlesOf(const std::vector<Piece>& selected, double pixel);

/// The platform with the handle's sides at `to`, and the others where they are.
[[nodiscard]] Piece resized(Piece platform, const Handle& handle, Point to);

} // namespace cairn::ui
