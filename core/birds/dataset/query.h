#pragma once

#include "birds/dataset/level_set.h"
#include "birds/dataset/measures.h"

namespace cairn {

/// The quality search of Abraham's thesis.
struct Query {
    std::vector<Condition> conditions;
    /// The measure to sort by; empty to keep the order.
    std::string order;
    bool highestFirst = true;
    std::size_t count = 20;
};

[[nodiscard]] std::vector<NamedLevel> findLevels(const std::vector<NamedLevel>& levels, Query query,
                                                 const Progress& progress = {});

} // namespace cairn
