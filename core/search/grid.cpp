#include "search/grid.h"

#include "common/error.h"

namespace cairn {

std::vector<std::vector<double>> pointsOf(const SearchGrid& grid) {
    constexpr std::size_t kMostPoints = 1000000;
    std::vector<std::vector<double>> points(1);
    for (const GridAxis& axis : grid) {
        if (axis.values.empty())
            throw UsageError("the grid has no values for " + axis.name);
        if (points.size() * axis.values.size() > kMostPoints)
            throw UsageError("the grid has more than a million combinations");
        std::vector<std::vector<double>> longer;
        for (const std::vector<double>& point : points)
            for (const double value : axis.values)
                longer.emplace_back(point).push_back(value);
        points = std::move(longer);
    }
    return points;
}

} // namespace cairn
