#pragma once

#include "birds/repair/target.h"
#include "birds/statics/construction.h"

namespace cairn {

/// A solid, last, after the shims and pillars that it needs.
struct Propped {
    std::vector<Solid> solids;
    /// What the props are worth to the target, less their cost.
    double propGain = 0;
};

/// Ways to hold up `wanted` near its height with one or two stacks of blocks, best first. Each is likely to fit,
/// but only tryToAdd() tells. `propCost` is charged for each block, in square game units.
[[nodiscard]] std::vector<Propped> proppedPlacements(const Construction& site, const Solid& wanted,
                                                     const Target& target, double propCost);

/// Adds all the solids if the result is balanced, and otherwise none.
[[nodiscard]] bool tryToAdd(Construction& site, std::span<const Solid> solids);

} // namespace cairn
