#pragma once

#include "birds/physics/world.h"

namespace cairn {

/// Shakes that are aimed at the narrow margins of a level at rest, which random ones mostly miss: where a load is
/// within a hair of the end of its supports, or rests on a sliver. Each gives every piece a side to be moved to: -1, 0
/// or 1. Most levels need none.
[[nodiscard]] std::vector<std::vector<int>> shakesAtNarrowMargins(const Level& level,
                                                                  const std::vector<Pressure>& pressures);

} // namespace cairn
