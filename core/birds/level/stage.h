#pragma once

#include "birds/level/level.h"

/// What the game sets around a level's pieces: the ground, the slingshot's post, the queue of birds and the view.
namespace cairn {

/// The levels that the game's menu shows. Later ones are reached only by Next.
constexpr int kLevelsInMenu = 24;

/// From a width of 3 on, the game lays it off centre.
[[nodiscard]] Box groundOf(const Level& level);
/// The solid part of the slingshot, around postCentreOf().
[[nodiscard]] Polygon postOutline();
[[nodiscard]] Point postCentreOf(const Slingshot& slingshot);
/// Where the bird with that index waits. The first is on the slingshot.
[[nodiscard]] double queueX(const Level& level, std::size_t bird);
/// The slingshot and its queue.
[[nodiscard]] Box launchSiteOf(const Level& level);
/// What the player sees first, on a screen of 16 by 9.
[[nodiscard]] Box openingViewOf(const Level& level);
/// Raises the level's width and the camera's widths until they hold every piece and bird, from the opening view on.
void widenToFit(Level& level);

} // namespace cairn
