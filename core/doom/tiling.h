#pragma once

#include "image/regions.h"

/// From a network's ragged floor to tiles of 32 units that walls can be built around.
namespace cairn::doom {

/// Tile (x, y) lies between pixels (x, y) and (x + 1, y + 1).
[[nodiscard]] Labels tilesOf(const Labels& walkable);

/// Those tiles, connected, with straight edges, and at least two tiles wide everywhere. It is empty if there is no
/// floor to speak of.
[[nodiscard]] Labels connectedFloor(const Labels& walkable);

/// Where a player has room: the top left tiles of all squares of 2 x 2 tiles of floor.
[[nodiscard]] Labels standingRoomOf(const Labels& floor);
/// The tiles of those squares.
[[nodiscard]] Labels floorUnder(const Labels& standing);

} // namespace cairn::doom
