#pragma once

#include "birds/analysis/effect.h"

namespace cairn {

/// What follows when one block vanishes.
struct Collapse {
    std::size_t block = 0;
    std::vector<std::size_t> felled;
    std::size_t pigsKilled = 0;
};

/// For the blocks that carry most, the worst first. `opening` must be a numberedOpening().
[[nodiscard]] std::vector<Collapse> collapsesOf(const Position& opening, const Progress& progress);

} // namespace cairn
