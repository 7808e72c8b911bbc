#pragma once

#include "image/regions.h"

/// From a network's ragged floor to tiles of 32 units that walls can be built around.
namespace cairn::doom {

/// Tile (x, y) lies between pixels (x, y) and (x + 1, y + 1). The result is connected, has straight edges, is at least
/// two tiles wide everywhere, has doorways between its rooms, and keeps off the grid's edge. It is empty if there is no
/// floor to speak of.
[[nodiscard]] Labels straightenedFloor(const Labels& walkable);

/// The floor as rooms and corridors, numbered from 1: its largest rectangles, each with the slivers beside it.
[[nodiscard]] Grid<int> sectorsOf(const Labels& floor);

} // namespace cairn::doom
