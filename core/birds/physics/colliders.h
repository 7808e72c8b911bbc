#pragma once

#include "birds/level/geometry.h"

namespace cairn {

/// Splits an outline into convex parts of at most eight corners, which is all that Box2D takes.
/// Every corner must be visible from the origin, as it is in all of the game's colliders.
[[nodiscard]] std::vector<Polygon> convexParts(const Polygon& outline);

} // namespace cairn
