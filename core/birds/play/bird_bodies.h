#pragma once

#include "birds/physics/world.h"

namespace cairn {

/// With the game's collider, but for the notches in a bird's tuft.
[[nodiscard]] Projectile birdBody(const Rules& rules, BirdType type, Point position, Point velocity);
[[nodiscard]] Projectile eggBody(Point position);

} // namespace cairn
