#include "doom/footing.h"

#include "doom/walk.h"

#include <algorithm>
#include <cmath>

namespace cairn::doom {
namespace {

int unitFor(const Extent& extent) {
    /// Bounds the memory.
    constexpr int kMostPointsASide = 2048;
    return 8 * (1 + std::max(extent.high.x - extent.low.x, extent.high.y - extent.low.y) / (8 * kMostPointsASide));
}

} // namespace

bool touches(Spot centre, double radius, Vertex from, Vertex to) {
    if (centre.x + radius <= std::min(from.x, to.x) || centre.x - radius >= std::max(from.x, to.x) ||
        centre.y + radius <= std::min(from.y, to.y) || centre.y - radius >= std::max(from.y, to.y))
        return false;
    const double dx = to.x - from.x;
    const double dy = to.y - from.y;
    return std::abs(dx * (centre.y - from.y) - dy * (centre.x - from.x)) < radius * (std::abs(dx) + std::abs(dy));
}

std::optional<double> crossingOf(Spot a, Spot b, Vertex from, Vertex to) {
    const auto sideOf = [&](Spot p) { return (to.x - from.x) * (p.y - from.y) - (to.y - from.y) * (p.x - from.x); };
    const auto besideWay = [&](Vertex p) { return (b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x) < 0; };
    if ((sideOf(a) < 0) == (sideOf(b) < 0) || besideWay(from) == besideWay(to))
        return std::nullopt;
    return sideOf(a) / (sideOf(a) - sideOf(b));
}

Footing::Footing(const Map& map, double radius)
    : m_unit(unitFor(extentOf(map))), m_extent(extentOf(map)), m_survey(map, m_unit),
      m_points(gridLike<int>(m_survey.sectors(), [&](int x, int y) { return m_survey.sectors().at(x, y) + 1; })),
      m_contacts(1) {
    for (int sector = 0; sector < std::ssize(map.sectors); ++sector)
        m_contacts.push_back({sector});
    // The set that each set becomes with one more sector.
    std::map<std::pair<int, int>, int> grown;
    const auto with = [&](int set, int sector) {
        /// More can only be touched where lines are heaped up by mistake.
        constexpr std::size_t kMostTouched = 64;
        std::vector<int> sectors = m_contacts[static_cast<std::size_t>(set)];
        if (set == 0 || sectors.size() >= kMostTouched || std::ranges::count(sectors, sector) > 0)
            return set;
        const auto [place, isNew] = grown.emplace(std::pair(set, sector), static_cast<int>(m_contacts.size()));
        if (isNew) {
            sectors.push_back(sector);
            m_contacts.push_back(std::move(sectors));
        }
        return place->second;
    };
    for (const Line& line : map.lines)
        for (const Pixel p : pointsNear(map.vertex(line.from), map.vertex(line.to), radius))
            m_points.at(p.x, p.y) =
                line.isWall() ? 0
                              : with(with(m_points.at(p.x, p.y), map.sectorOf(line.front)), map.sectorOf(line.back));
}

Spot Footing::spotOf(Pixel p) const {
    return {m_extent.low.x + (p.x + 0.5) * m_unit, m_extent.high.y - (p.y + 0.5) * m_unit};
}

std::vector<Pixel> Footing::pointsNear(Vertex from, Vertex to, double radius) const {
    std::vector<Pixel> points;
    const int lastRow = std::min(m_points.height - 1, pixelOf(0, std::min(from.y, to.y) - radius).y);
    for (int y = std::max(0, pixelOf(0, std::max(from.y, to.y) + radius).y); y <= lastRow; ++y) {
        // The stretch of the line that passes this row.
        const auto crossing = [&](double offset) {
            const double share =
                from.y == to.y ? (offset < 0 ? 0 : 1) : (spotOf({0, y}).y + offset - from.y) / (to.y - from.y);
            return std::lerp(from.x, to.x, std::clamp(share, 0.0, 1.0));
        };
        const auto [west, east] = std::minmax({crossing(-radius), crossing(radius)});
        for (int x = std::max(0, pixelOf(west - radius, 0).x);
             x <= std::min(m_points.width - 1, pixelOf(east + radius, 0).x); ++x)
            if (touches(spotOf({x, y}), radius, from, to))
                points.push_back({x, y});
    }
    return points;
}

std::vector<Machinery::Range> Footing::rangesUnder(const Machinery& machinery) const {
    std::vector<Machinery::Range> ranges;
    for (const std::vector<int>& sectors : m_contacts) {
        Machinery::Range& all = ranges.emplace_back(
            sectors.empty() ? Machinery::Range() : machinery.ranges()[static_cast<std::size_t>(sectors.front())]);
        for (const int sector : sectors) {
            const Machinery::Range& one = machinery.ranges()[static_cast<std::size_t>(sector)];
            all = {std::max(all.lowestFloor, one.lowestFloor), std::max(all.highestFloor, one.highestFloor),
                   std::min(all.highestCeiling, one.highestCeiling)};
        }
    }
    return ranges;
}

bool canStep(const Machinery::Range& from, const Machinery::Range& to) {
    return to.highestCeiling - to.lowestFloor >= kPlayerHeight &&
           to.highestCeiling - from.lowestFloor >= kPlayerHeight && to.lowestFloor - from.highestFloor <= kHighestStep;
}

} // namespace cairn::doom
