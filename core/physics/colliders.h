#pragma once

#include "level/geometry.h"

namespace cairn {

/// Splits an outline into convex parts of at most eight corners, which is all that Box2D takes.
/// Every corner must be visible from the origin, as it is in all of the game's colliders.
[[nodiscard]] std::vector<Polygon> convexParts(const Polygon& outline);

/// An octagon with flat sides, for a bird or an egg, of which only the size is known.
[[nodiscard]] Polygon roundedOutline(double width, double height);

} // namespace cairn
