#pragma once

#include "birds/builder/conditions.h"
#include "common/progress.h"
#include "learn/placer.h"

namespace cairn {

struct BuildRules {
    /// Below 1 the builder keeps to its likelier choices: tidier, and less varied.
    double temperature = 1;
    /// Nothing is placed outside this box, if it is not empty.
    Box room;
    /// It does not stop before it has added this many pieces, while it can go on.
    std::size_t leastAdded = 1;
    /// If set, whether a piece of that type and material may be used.
    std::function<bool(PieceType, Material)> allows;
    Progress progress;
    /// Nor before the site has this many blocks.
    std::size_t leastBlocks = 0;
};

/// Adds to the site until the network ends the structure. The same noise gives the same structure, and noise that is
/// nearly the same a like one.
void buildOn(Site& site, const Placer& placer, const Conditions& conditions, std::span<const float> noise,
             const BuildRules& rules);

} // namespace cairn
