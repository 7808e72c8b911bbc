#pragma once

#include "common/random.h"
#include "doom/layout.h"

namespace cairn::doom {

/// Parts a floor from connectedFloor() into rooms, by walls with one arch each. Walls go where the floor is narrow,
/// and where `wallHints` is high.
[[nodiscard]] Layout partitioned(const Labels& floor, const Labels& wallHints, Random& random);

/// Every place where a gate could lead through a thin wall from one room to another.
[[nodiscard]] std::vector<Gate> possibleGates(const Layout& layout);

} // namespace cairn::doom
