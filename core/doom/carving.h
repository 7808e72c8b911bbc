#pragma once

#include "common/random.h"
#include "doom/layout.h"

/// What is cut into the rock around a layout's rooms, or left standing in them.
namespace cairn::doom {

/// A niche for the switch, far from the ways into the exit's room. Returns false if no wall there has space for one.
[[nodiscard]] bool carveExit(Layout& layout);

/// Up to `count` closets behind hidden doors.
void carveSecrets(Layout& layout, int count, Random& random);

/// Turns corners into slanted walls where that is nearer to `drawn`, the floor before it was straightened.
void slantCorners(Layout& layout, const Labels& drawn);

/// Marks the middles of large rooms, and sets pillars in the largest.
void addMiddlesAndPillars(Layout& layout, Random& random);

} // namespace cairn::doom
