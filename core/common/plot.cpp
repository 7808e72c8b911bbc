#include "common/plot.h"

#include "common/text.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

namespace cairn {
namespace {

constexpr double kChartWidth = 300;
constexpr double kChartHeight = 220;
/// The room for labels, from the left, the top, the right and the bottom.
constexpr std::array<double, 4> kMargins{52, 44, 18, 38};
constexpr std::array kColours{"#1f6fb4", "#d9730d", "#2f8f4e", "#8c4fb0", "#70747c"};

struct Axis {
    double low = std::numeric_limits<double>::infinity();
    double high = -std::numeric_limits<double>::infinity();
    double step = 1;

    void include(double value) {
        low = std::min(low, value);
        high = std::max(high, value);
    }

    /// Widens it to three to five steps of 1, 2 or 5 times a power of ten.
    void round() {
        const double rough = (high > low ? high - low : std::max(0.1, std::abs(high))) / 4;
        const double power = std::pow(10, std::floor(std::log10(rough)));
        step = power * (rough > 5 * power ? 10 : rough > 2 * power ? 5 : rough > power ? 2 : 1);
        low = std::floor(low / step) * step;
        high = std::max(low + step, std::ceil(high / step) * step);
    }

    [[nodiscard]] int steps() const { return static_cast<int>(std::lround((high - low) / step)); }
    [[nodiscard]] double shareOf(double value) const { return (value - low) / (high - low); }
    [[nodiscard]] std::string label(double value) const {
        return formatFixed(value, std::max(0, -static_cast<int>(std::floor(std::log10(step)))));
    }
};

std::string text(double x, double y, std::string_view words, const std::string& attributes = {}) {
    std::string svg = "<text x=\"" + formatFixed(x, 1) + "\" y=\"" + formatFixed(y, 1) + "\" " + attributes + ">";
    for (const char letter : words)
        svg += letter == '<' ? "&lt;" : letter == '&' ? "&amp;" : std::string(1, letter);
    return svg + "</text>\n";
}

std::string line(const std::vector<std::pair<double, double>>& points, const std::string& colour,
                 const char* attributes) {
    std::string svg = "<polyline fill=\"none\" stroke=\"" + colour + "\" " + attributes + " points=\"";
    for (const auto& [x, y] : points)
        svg += formatFixed(x, 1) + "," + formatFixed(y, 1) + " ";
    return svg + "\"/>\n";
}

std::string drawn(const Chart& chart, const std::string& xLabel) {
    Axis across;
    Axis up;
    for (const Curve& curve : chart.curves) {
        for (const auto& [x, y] : curve.points) {
            across.include(x);
            up.include(y);
        }
    }
    across.round();
    up.round();
    const auto xOf = [&](double x) { return std::lerp(kMargins[0], kChartWidth - kMargins[2], across.shareOf(x)); };
    const auto yOf = [&](double y) { return std::lerp(kChartHeight - kMargins[3], kMargins[1], up.shareOf(y)); };
    std::string svg = text(kMargins[0], 18, chart.title, "font-weight=\"bold\"");
    for (int i = 0; i <= up.steps(); ++i) {
        const double y = up.low + i * up.step;
        svg += line({{xOf(across.low), yOf(y)}, {xOf(across.high), yOf(y)}}, "#dddddd", "");
        svg += text(kMargins[0] - 6, yOf(y) + 4, up.label(y), "text-anchor=\"end\"");
    }
    for (int i = 0; i <= across.steps(); ++i)
        svg += text(xOf(across.low + i * across.step), yOf(up.low) + 16, across.label(across.low + i * across.step),
                    "text-anchor=\"middle\"");
    svg += text(xOf((across.low + across.high) / 2), kChartHeight - 6, xLabel, "text-anchor=\"middle\"");
    for (std::size_t i = 0, solid = 0; i < chart.curves.size(); ++i) {
        const Curve& curve = chart.curves[i];
        // A dashed line without a name belongs to the curve before it.
        solid += curve.dashed ? 0 : 1;
        const std::string colour =
            kColours[(curve.dashed && !curve.name.empty() ? kColours.size() - 1 : solid - 1) % kColours.size()];
        std::vector<std::pair<double, double>> points;
        points.reserve(curve.points.size());
        for (const auto& [x, y] : curve.points)
            points.emplace_back(xOf(x), yOf(y));
        svg += line(points, colour, curve.dashed ? "stroke-dasharray=\"4 3\"" : "stroke-width=\"1.8\"");
        svg +=
            text(std::lerp(kMargins[0], kChartWidth, static_cast<double>(i) / static_cast<double>(chart.curves.size())),
                 34, curve.name, "fill=\"" + colour + "\"");
    }
    return svg;
}

constexpr double kBarRow = 20;
constexpr double kFirstBar = 32;

std::string drawn(const BarChart& chart) {
    constexpr double kLabels = 120;
    constexpr double kLongestBar = 130;
    double most = 1e-9;
    for (const auto& [label, value] : chart.bars)
        most = std::max(most, value);
    std::string svg = text(12, 18, chart.title, "font-weight=\"bold\"");
    double y = kFirstBar + kBarRow / 2;
    for (const auto& [label, value] : chart.bars) {
        const double end = kLabels + kLongestBar * value / most;
        svg += text(kLabels - 6, y + 4, label, "text-anchor=\"end\"") +
               line({{kLabels, y}, {end, y}}, kColours[0], "stroke-width=\"14\"") +
               text(end + 5, y + 4, formatFixed(value, most < 2 ? 3 : 1));
        y += kBarRow;
    }
    return svg;
}

std::string sheetOf(const std::vector<std::string>& parts, double height, std::size_t columns) {
    const auto times = [](std::size_t count, double length) {
        return formatNumber(static_cast<double>(count) * length);
    };
    std::string svg = "<svg xmlns=\"http://www.w3.org/2000/svg\" font-family=\"sans-serif\" font-size=\"11\" width=\"" +
                      times(std::min(columns, parts.size()), kChartWidth) + "\" height=\"" +
                      times((parts.size() + columns - 1) / columns, height) +
                      "\">\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n";
    for (std::size_t i = 0; i < parts.size(); ++i)
        svg += "<g transform=\"translate(" + times(i % columns, kChartWidth) + " " + times(i / columns, height) +
               ")\">\n" + parts[i] + "</g>\n";
    return svg + "</svg>\n";
}

} // namespace

std::string barsToSvg(const std::vector<BarChart>& charts, std::size_t columns) {
    std::vector<std::string> parts;
    std::size_t rows = 0;
    for (const BarChart& chart : charts) {
        parts.push_back(drawn(chart));
        rows = std::max(rows, chart.bars.size());
    }
    return sheetOf(parts, kFirstBar + kBarRow * static_cast<double>(rows + 1), columns);
}

std::string toSvg(std::vector<Chart> charts, const std::string& xLabel, std::size_t columns) {
    std::erase_if(charts, [](const Chart& chart) {
        return std::ranges::all_of(chart.curves, [](const Curve& curve) { return curve.points.empty(); });
    });
    std::vector<std::string> parts;
    std::ranges::transform(charts, std::back_inserter(parts), [&](const Chart& chart) { return drawn(chart, xLabel); });
    return sheetOf(parts, kChartHeight, columns);
}

} // namespace cairn
