#pragma once

#include "birds/puzzle/fitting.h"
#include "birds/puzzle/landscape.h"

namespace cairn {

struct Drafted {
    /// Whether the idea worked in the landscape, so that structures were built for it. That is the slow part.
    bool built = false;
    /// Nothing if any step failed.
    std::optional<WholeLevel> whole;
    /// How far it is from the wanted difficulty; 0 is near enough.
    double miss = 0;
};

/// One try at a whole level.
[[nodiscard]] Drafted draftLevel(const Idea& idea, const Landscape& landscape, Fitter& fitter,
                                 const WholeLevelOptions& options, Random random);

} // namespace cairn
