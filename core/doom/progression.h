#pragma once

#include "common/random.h"
#include "doom/layout.h"

namespace cairn::doom {

/// Makes a game of rooms that arches join: chooses the start and the exit's room, locks up to `mostKeys` doors on the
/// way and hides their keys, gives each room a floor after `heights`, and adds loops, shortcuts and windows.
void planProgression(Layout& layout, const Labels& heights, int mostKeys, Random& random);

} // namespace cairn::doom
