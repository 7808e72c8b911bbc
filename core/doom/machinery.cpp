#include "doom/machinery.h"

#include <algorithm>
#include <utility>

namespace cairn::doom {
namespace {

constexpr int kBeyondAnyHeight = 1 << 16;

} // namespace

Machinery::Machinery(const Map& map) : m_map(map), m_neighbours(map.sectors.size()), m_behind(map.sectors.size()) {
    for (int i = 0; const Sector& sector : map.sectors) {
        m_ranges.push_back({sector.floor, sector.floor, sector.ceiling});
        if (sector.tag != 0)
            m_tagged[sector.tag].push_back(i);
        ++i;
    }
    m_settled = m_ranges;
    for (const Line& line : map.lines) {
        const int front = map.sectorOf(line.front);
        const int back = map.sectorOf(line.back);
        if (front < 0 || back < 0 || front == back)
            continue;
        m_neighbours[static_cast<std::size_t>(front)].insert(back);
        m_neighbours[static_cast<std::size_t>(back)].insert(front);
        m_behind[static_cast<std::size_t>(front)].push_back(back);
    }
}

const std::vector<int>& Machinery::tagged(int tag) const {
    static const std::vector<int> none;
    return m_tagged.contains(tag) ? m_tagged.at(tag) : none;
}

void Machinery::allowFloor(int sector, int height) {
    Range& range = rangeOf(sector);
    range.lowestFloor = std::max(-kBeyondAnyHeight, std::min(range.lowestFloor, height));
    range.highestFloor = std::min(kBeyondAnyHeight, std::max(range.highestFloor, height));
}

void Machinery::free(int sector) {
    rangeOf(sector) = {-kBeyondAnyHeight, kBeyondAnyHeight, 2 * kBeyondAnyHeight};
}

void Machinery::buildStairs(int first, int rise) {
    std::set<int> built{first};
    int height = m_map.sector(first).floor;
    for (int sector = first; sector >= 0;) {
        allowFloor(sector, height += rise);
        const std::vector<int>& behind = m_behind[static_cast<std::size_t>(sector)];
        const auto next = std::ranges::find_if(behind, [&](int other) {
            return m_map.sector(other).floorFlat == m_map.sector(first).floorFlat && built.insert(other).second;
        });
        sector = next == behind.end() ? -1 : *next;
    }
}

void Machinery::work(const Special& special, int sector) {
    const std::set<int>& neighbours = m_neighbours[static_cast<std::size_t>(sector)];
    const Range own = rangeOf(sector);
    Range least{kBeyondAnyHeight, kBeyondAnyHeight, 2 * kBeyondAnyHeight};
    Range most{-kBeyondAnyHeight, -kBeyondAnyHeight, -kBeyondAnyHeight};
    int nextUp = kBeyondAnyHeight;
    int nextDown = -kBeyondAnyHeight;
    for (const int other : neighbours) {
        const Range range = rangeOf(other);
        least = {std::min(least.lowestFloor, range.lowestFloor), 0,
                 std::min(least.highestCeiling, range.highestCeiling)};
        most = {std::max(most.lowestFloor, range.lowestFloor), std::max(most.highestFloor, range.highestFloor),
                std::max(most.highestCeiling, range.highestCeiling)};
        nextUp = range.highestFloor > own.highestFloor ? std::min(nextUp, range.highestFloor) : nextUp;
        nextDown = range.lowestFloor < own.lowestFloor ? std::max(nextDown, range.lowestFloor) : nextDown;
    }
    if (neighbours.empty())
        return;
    switch (special.effect) {
    case Effect::OpenDoor:
    case Effect::RaiseCeiling:
        rangeOf(sector).highestCeiling = std::max(
            own.highestCeiling, special.effect == Effect::OpenDoor ? least.highestCeiling - 4 : most.highestCeiling);
        return;
    case Effect::FloorBothWays:
        allowFloor(sector, most.highestFloor);
        [[fallthrough]];
    case Effect::FloorToLowest:
        return allowFloor(sector, std::min(own.lowestFloor, least.lowestFloor));
    case Effect::FloorToHighest:
        allowFloor(sector, most.highestFloor + special.amount);
        return allowFloor(sector, most.lowestFloor + (most.lowestFloor == own.lowestFloor ? 0 : special.amount));
    case Effect::FloorToNext:
        return allowFloor(sector, nextUp == kBeyondAnyHeight ? own.highestFloor
                                  : special.repeats          ? most.highestFloor
                                                             : nextUp);
    case Effect::FloorToNextBelow:
        return allowFloor(sector, nextDown == -kBeyondAnyHeight ? own.lowestFloor
                                  : special.repeats             ? least.lowestFloor
                                                                : nextDown);
    case Effect::FloorToCeiling:
        return allowFloor(sector, std::min(own.highestCeiling, least.highestCeiling));
    case Effect::FloorBy:
        if (special.amount < 0)
            return allowFloor(sector, special.repeats ? least.lowestFloor : own.lowestFloor + special.amount);
        return allowFloor(sector, special.repeats ? own.highestCeiling : own.highestFloor + special.amount);
    case Effect::Stairs:
        return buildStairs(sector, special.amount);
    case Effect::Donut:
        // The pillar sinks and the pool around it rises, both to the floor outside.
        for (const int pool : neighbours)
            for (const int outside : m_neighbours[static_cast<std::size_t>(pool)])
                for (const int moved : {sector, pool})
                    allowFloor(moved, m_map.sector(outside == sector ? moved : outside).floor);
        return;
    default:
        return;
    }
}

void Machinery::setOff(const Special& special, const std::vector<int>& sectors) {
    const bool addsUp =
        !special.repeats && (special.effect == Effect::FloorBy || special.effect == Effect::FloorToNext ||
                             special.effect == Effect::FloorToNextBelow);
    for (const int sector : sectors) {
        work(special, sector);
        if (!addsUp && special.effect != Effect::Stairs && special.effect != Effect::Donut)
            m_working.emplace_back(special, sector);
    }
}

bool Machinery::settle() {
    for (const auto& [special, sector] : m_working)
        work(special, sector);
    return std::exchange(m_settled, m_ranges) != m_ranges;
}

} // namespace cairn::doom
