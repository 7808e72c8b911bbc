#pragma once

#include <string>
#include <utility>
#include <vector>

/// Small line charts as SVG, for logs and model cards.
namespace cairn {

struct Curve {
    std::string name;
    std::vector<std::pair<double, double>> points;
    /// For a reference that others are compared with.
    bool dashed = false;
};

struct Chart {
    std::string title;
    std::vector<Curve> curves;
};

/// The charts in rows of `columns`. Those without any point are left out.
[[nodiscard]] std::string toSvg(std::vector<Chart> charts, const std::string& xLabel, std::size_t columns = 3);

} // namespace cairn
