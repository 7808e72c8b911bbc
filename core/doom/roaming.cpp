#include "doom/roaming.h"

#include "doom/walk.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace cairn::doom {
namespace {

/// Map units a tic, at a run with a sidestep. A falling player gains one more downward each tic.
constexpr double kRunningSpeed = 20;
constexpr double kLongestLeap = 512;
/// The engine's reach, and how near a player goes to a switch in fact.
constexpr int kUseRange = 64;
constexpr int kEasyReach = 48;

void keepLeast(std::optional<int>& least, int steps) {
    if (steps != kUnreached)
        least = std::min(least.value_or(steps), steps);
}

} // namespace

Roaming::Roaming(const Map& map, const Footing& footing, Pixel start)
    : m_map(map), m_footing(footing), m_steps(footing.points().width, footing.points().height, kUnreached),
      m_walls(m_steps.width, m_steps.height), m_stepsToSet(footing.contacts().size(), kUnreached) {
    for (const Line& line : map.lines)
        if (line.front == kNoSide || line.back == kNoSide)
            for (const Pixel p :
                 footing.pointsNear(map.vertex(line.from), map.vertex(line.to), footing.unit() / 2.0 + 0.1))
                m_walls.at(p.x, p.y) = 1;
    arrive(start, 0);
}

const Machinery::Range& Roaming::rangeAt(Pixel p) const {
    return m_ranges[static_cast<std::size_t>(valueAt(m_footing.points(), p.x, p.y))];
}

bool Roaming::isSolid(Pixel p) const {
    if (valueAt(m_walls, p.x, p.y, std::uint8_t{1}) != 0)
        return true;
    const int sector = m_footing.survey().sectors().at(p.x, p.y);
    return sector >= 0 && isShutSector(sector);
}

bool Roaming::isShutSector(int sector) const {
    const Machinery::Range& range = m_sectors[static_cast<std::size_t>(sector)];
    return range.highestCeiling <= range.lowestFloor;
}

bool Roaming::arrive(Pixel p, int steps) {
    // A start or a landing may stand against a wall, between two points.
    for (int i = 0; i < 9; ++i) {
        const Pixel nearby{p.x + (i + 1) % 3 - 1, p.y + (i / 3 + 1) % 3 - 1};
        const int set = valueAt(m_footing.points(), nearby.x, nearby.y);
        if (set == 0)
            continue;
        if (stepsTo(nearby) != kUnreached)
            return false;
        m_steps.at(nearby.x, nearby.y) = steps;
        m_due[steps].push_back(nearby);
        int& fewest = m_stepsToSet[static_cast<std::size_t>(set)];
        fewest = fewest == kUnreached ? steps : std::min(fewest, steps);
        return true;
    }
    return false;
}

void Roaming::leap(Pixel from) {
    constexpr int kDirections = 16;
    const Machinery::Range& ledge = rangeAt(from);
    if (std::ranges::none_of(neighboursOf(from), [&](Pixel to) {
            return valueAt(m_footing.points(), to.x, to.y) != 0 && rangeAt(to).lowestFloor < ledge.highestFloor;
        }))
        return;
    for (int direction = 0; direction < kDirections; ++direction) {
        const double angle = 2 * std::numbers::pi * direction / kDirections;
        for (int step = 1; step * m_footing.unit() < kLongestLeap; ++step) {
            const Pixel p{from.x + static_cast<int>(std::lround(step * std::cos(angle))),
                          from.y + static_cast<int>(std::lround(step * std::sin(angle)))};
            const double tics = step * m_footing.unit() / kRunningSpeed;
            const int fall = static_cast<int>(tics * (tics + 1) / 2);
            const Machinery::Range& below = rangeAt(p);
            if (!canStep({ledge.lowestFloor - fall, ledge.highestFloor - fall}, below))
                break;
            if (below.highestFloor < ledge.highestFloor - fall)
                continue;
            arrive(p, stepsTo(from) + step);
            if (below.lowestFloor >= ledge.highestFloor - fall)
                break;
        }
    }
}

void Roaming::spread(const Machinery& machinery) {
    m_sectors = machinery.ranges();
    m_ranges = m_footing.rangesUnder(machinery);
    for (const Pixel p : std::exchange(m_edge, {}))
        m_due[stepsTo(p)].push_back(p);
    // Walking comes first, so that a leap is counted only where nothing else leads.
    for (std::size_t leapt = 0; !m_due.empty();) {
        const auto due = m_due.extract(m_due.begin());
        for (const Pixel from : due.mapped()) {
            bool onEdge = false;
            for (const Pixel to : neighboursOf(from)) {
                if (valueAt(m_footing.points(), to.x, to.y) == 0)
                    continue;
                if (stepsTo(to) == kUnreached && canStep(rangeAt(from), rangeAt(to)))
                    arrive(to, due.key() + 1);
                onEdge = onEdge || m_footing.points().at(to.x, to.y) != m_footing.points().at(from.x, from.y);
            }
            if (onEdge)
                m_edge.push_back(from);
        }
        for (; m_due.empty() && leapt < m_edge.size(); ++leapt)
            leap(m_edge[leapt]);
    }
}

std::vector<const Line*> Roaming::barriersAround(const Line& line) const {
    const Vertex a = m_map.vertex(line.from);
    const Vertex b = m_map.vertex(line.to);
    const auto isShut = [&](int side) { return side == kNoSide || isShutSector(m_map.sectorOf(side)); };
    std::vector<const Line*> barriers;
    for (const Line& other : m_map.lines)
        if (&other != &line && (isShut(other.front) || isShut(other.back)) &&
            touches({(a.x + b.x) / 2.0, (a.y + b.y) / 2.0}, kUseRange + std::hypot(b.x - a.x, b.y - a.y) / 2,
                    m_map.vertex(other.from), m_map.vertex(other.to)))
            barriers.push_back(&other);
    return barriers;
}

std::optional<int> Roaming::stepsToUse(const Line& line) const {
    const Vertex a = m_map.vertex(line.from);
    const Vertex b = m_map.vertex(line.to);
    const double length = std::hypot(b.x - a.x, b.y - a.y);
    std::vector<Pixel> nearby = m_footing.pointsNear(a, b, kUseRange);
    std::erase_if(nearby, [&](Pixel p) { return stepsTo(p) == kUnreached; });
    if (nearby.empty() || length == 0)
        return std::nullopt;
    const std::vector<const Line*> barriers = barriersAround(line);
    std::optional<int> least;
    for (const Pixel p : nearby) {
        const Spot from = m_footing.spotOf(p);
        const double inset = std::min(0.5, 2 / length);
        const double share = std::clamp(
            ((from.x - a.x) * (b.x - a.x) + (from.y - a.y) * (b.y - a.y)) / (length * length), inset, 1 - inset);
        const Spot to{std::lerp(a.x, b.x, share), std::lerp(a.y, b.y, share)};
        const double distance = std::hypot(to.x - from.x, to.y - from.y);
        const bool inFront = (from.x - a.x) * (b.y - a.y) > (from.y - a.y) * (b.x - a.x);
        if (distance <= kUseRange && inFront && std::ranges::none_of(barriers, [&](const Line* other) {
                return crossingOf(from, to, m_map.vertex(other->from), m_map.vertex(other->to)).has_value();
            }))
            keepLeast(least, stepsTo(p) +
                                 static_cast<int>(std::ceil(std::max(0.0, distance - kEasyReach) / m_footing.unit())));
    }
    return least;
}

std::optional<int> Roaming::stepsToCross(const Line& line) const {
    std::optional<int> least;
    for (const Pixel p : m_footing.pointsNear(m_map.vertex(line.from), m_map.vertex(line.to), m_footing.unit()))
        keepLeast(least, stepsTo(p));
    return least;
}

std::optional<int> Roaming::stepsToShoot(Spot target) const {
    constexpr int kRays = 720;
    std::optional<int> least;
    const double unit = m_footing.unit();
    for (int ray = 0; ray < kRays; ++ray) {
        const Spot way{unit / 2 * std::cos(2 * std::numbers::pi * ray / kRays),
                       unit / 2 * std::sin(2 * std::numbers::pi * ray / kRays)};
        Pixel p = m_footing.pixelOf(target.x, target.y);
        for (int step = 1; !isSolid(p) && stepsTo(p) == kUnreached; ++step)
            p = m_footing.pixelOf(target.x + step * way.x, target.y + step * way.y);
        keepLeast(least, stepsTo(p));
    }
    return least;
}

std::optional<Pixel> Roaming::placeToTake(const Thing& thing) const {
    /// A thing's radius and the player's, and a little for the lunge of a run into a wall.
    constexpr int kTouchRange = 20 + kPlayerRadius + 4;
    const Pixel at = m_footing.pixelOf(thing.x, thing.y);
    const int sector = valueAt(m_footing.survey().sectors(), at.x, at.y, -1);
    std::optional<Pixel> best;
    for (const Pixel p : m_footing.pointsNear({thing.x - 1, thing.y}, {thing.x + 1, thing.y}, kTouchRange)) {
        const bool inReach = sector < 0 || m_sectors[static_cast<std::size_t>(sector)].lowestFloor <=
                                               rangeAt(p).highestFloor + kPlayerHeight;
        if (stepsTo(p) != kUnreached && inReach && (!best || stepsTo(p) < stepsTo(*best)))
            best = p;
    }
    return best;
}

std::optional<int> Roaming::stepsInto(int sector) const {
    std::optional<int> least;
    for (std::size_t set = 0; set < m_stepsToSet.size(); ++set)
        if (m_footing.contacts()[set].size() == 1 && m_footing.contacts()[set].front() == sector)
            keepLeast(least, m_stepsToSet[set]);
    return least;
}

} // namespace cairn::doom
