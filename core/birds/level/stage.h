#pragma once

#include "birds/level/level.h"

/// What the game sets around a level's pieces: the ground, the slingshot's post, the queue of birds and the view.
namespace cairn {

/// From a width of 3 on, the game lays it off centre.
[[nodiscard]] Box groundOf(const Level& level);
/// The solid part of the slingshot, around postCentreOf().
[[nodiscard]] Polygon postOutline();
[[nodiscard]] Point postCentreOf(const Slingshot& slingshot);
/// Where the bird with that index waits. The first is on the slingshot.
[[nodiscard]] double queueX(const Slingshot& slingshot, std::size_t bird);
/// Raises the level's width and the camera's range until they hold every piece and bird.
void widenToFit(Level& level);

} // namespace cairn
