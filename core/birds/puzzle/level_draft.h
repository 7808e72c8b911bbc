#pragma once

#include "birds/puzzle/fitting.h"
#include "birds/puzzle/ideas.h"

namespace cairn {

struct Drafted {
    /// Nothing if any step failed.
    std::optional<WholeLevel> whole;
    /// How far it is from the wanted difficulty; 0 is near enough.
    double miss = 0;
};

struct DraftOrder {
    /// One, or two in the order of their shots.
    std::vector<const Idea*> ideas;
    const Landscape* landscape = nullptr;
    /// As Needs has it.
    double size = 0.5;
    bool misleading = false;
};

/// One try at a whole level.
[[nodiscard]] Drafted draftLevel(const DraftOrder& order, Fitter& fitter, const WholeLevelOptions& options,
                                 Random random);

} // namespace cairn
