#pragma once

#include "birds/decode/elevation.h"
#include "birds/statics/construction.h"
#include "common/progress.h"

namespace cairn {

struct Build {
    Construction site;
    /// Solid pixels covered, less air covered and the costs of the blocks.
    double score = 0;
};

/// A beam search that covers the picture with blocks from the ground up, at their true sizes. Every partial
/// structure is balanced. With `symmetric`, each block comes with its mirror image.
[[nodiscard]] Build buildFromTheGroundUp(const Elevation& elevation, const StableOptions& options,
                                         const StaticRules& rules, bool symmetric, const Progress& progress);

} // namespace cairn
