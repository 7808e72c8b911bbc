#include "doom/survey.h"

#include "common/error.h"

#include <cmath>

namespace cairn::doom {
namespace {

/// Freedoom's largest map has about 0.5 million units of line.
constexpr double kLongestLines = 2e7;

struct Crossing {
    double x;
    int sectorToTheWest;
    int sectorToTheEast;
};

} // namespace

Extent extentOf(const Map& map) {
    if (map.lines.empty())
        return {};
    Extent extent{map.vertex(map.lines.front().from), map.vertex(map.lines.front().from)};
    for (const Line& line : map.lines) {
        for (const Vertex end : {map.vertex(line.from), map.vertex(line.to)}) {
            extent.low = {std::min(extent.low.x, end.x), std::min(extent.low.y, end.y)};
            extent.high = {std::max(extent.high.x, end.x), std::max(extent.high.y, end.y)};
        }
    }
    return extent;
}

Survey::Survey(const Map& map, int unitsPerPixel) : m_extent(extentOf(map)), m_unit(unitsPerPixel) {
    const Pixel last = pixelOf(m_extent.high.x, m_extent.low.y);
    m_sectors = {last.x + 1, last.y + 1, -1};
    std::vector<std::vector<Crossing>> rows(static_cast<std::size_t>(m_sectors.height));
    double length = 0;
    for (const Line& line : map.lines) {
        const Vertex a = map.vertex(line.from);
        const Vertex b = map.vertex(line.to);
        if (length += std::hypot(b.x - a.x, b.y - a.y); length > kLongestLines)
            throw Error(map.name + " has lines that are longer than 20 million units in all");
        const int front = map.sectorOf(line.front);
        const int back = map.sectorOf(line.back);
        // Half a unit off the grid, a row never meets a vertex.
        for (int row = (m_extent.high.y - std::max(a.y, b.y) + m_unit - 1) / m_unit;
             m_extent.high.y - row * m_unit > std::min(a.y, b.y); ++row) {
            const double y = m_extent.high.y - row * m_unit - 0.5;
            rows[static_cast<std::size_t>(row)].push_back(
                {a.x + (y - a.y) * (b.x - a.x) / (b.y - a.y), b.y > a.y ? back : front, b.y > a.y ? front : back});
        }
    }
    for (int y = 0; y < m_sectors.height; ++y) {
        std::vector<Crossing>& row = rows[static_cast<std::size_t>(y)];
        // Of two walls in one place, the one that ends a sector comes first.
        std::ranges::sort(row, {},
                          [](const Crossing& c) { return std::tuple(c.x, c.sectorToTheEast, c.sectorToTheWest); });
        std::size_t next = 0;
        for (int x = 0; x < m_sectors.width; ++x) {
            while (next < row.size() && row[next].x < m_extent.low.x + x * m_unit + 0.5)
                ++next;
            if (next > 0 && next < row.size() && row[next].sectorToTheWest >= 0)
                m_sectors.at(x, y) = row[next - 1].sectorToTheEast;
        }
    }
}

Pixel Survey::pixelOf(double x, double y) const {
    return {static_cast<int>(std::floor((x - m_extent.low.x) / m_unit + 0.5)),
            static_cast<int>(std::floor((m_extent.high.y - y) / m_unit + 0.5))};
}

void Survey::trace(Vertex from, Vertex to, const std::function<void(Pixel)>& visit) const {
    const Pixel a = pixelOf(from.x, from.y);
    const Pixel b = pixelOf(to.x, to.y);
    const int steps = std::max({1, std::abs(b.x - a.x), std::abs(b.y - a.y)});
    for (int step = 0; step <= steps; ++step)
        visit({a.x + static_cast<int>(std::lround(1.0 * (b.x - a.x) * step / steps)),
               a.y + static_cast<int>(std::lround(1.0 * (b.y - a.y) * step / steps))});
}

} // namespace cairn::doom
