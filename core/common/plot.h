#pragma once

#include <string>
#include <utility>
#include <vector>

/// Small line and bar charts as SVG, for logs and model cards.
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

struct BarChart {
    std::string title;
    /// A label and a value, which is at least 0, for each bar.
    std::vector<std::pair<std::string, double>> bars;
};

/// Lying bars, with their values beside them.
[[nodiscard]] std::string barsToSvg(const std::vector<BarChart>& charts, std::size_t columns = 3);

/// The charts in rows of `columns`. Those without any point are left out.
[[nodiscard]] std::string toSvg(std::vector<Chart> charts, const std::string& xLabel, std::size_t columns = 3);

} // namespace cairn
