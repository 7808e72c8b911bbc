#pragma once

#include <string>
#include <vector>

namespace cairn {

struct GridAxis {
    std::string name;
    std::vector<double> values;
    bool operator==(const GridAxis&) const = default;
};

using SearchGrid = std::vector<GridAxis>;

/// Every combination, as one value for each axis. The last axis changes fastest.
/// Throws a UsageError for an axis without values, or more than a million combinations.
[[nodiscard]] std::vector<std::vector<double>> pointsOf(const SearchGrid& grid);

} // namespace cairn
