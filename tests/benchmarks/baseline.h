#pragma once

#include "birds/level/level.h"

namespace cairn::test {

/// What any tool must spend to know that a level stands: plain Box2D at the game's settings, until everything sleeps or
/// ten seconds have passed. Returns the number of steps.
int runInPlainBox2d(const Level& level);

} // namespace cairn::test
