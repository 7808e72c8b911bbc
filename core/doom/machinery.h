#pragma once

#include "doom/map.h"
#include "doom/specials.h"

#include <map>
#include <set>

namespace cairn::doom {

/// How far each sector's floor and ceiling can be moved by the specials that have been set off so far.
class Machinery {
public:
    struct Range {
        int lowestFloor = 0;
        int highestFloor = 0;
        int highestCeiling = 0;
        bool operator==(const Range&) const = default;
    };

    /// The map must outlive it.
    explicit Machinery(const Map& map);

    [[nodiscard]] const std::vector<Range>& ranges() const { return m_ranges; }
    [[nodiscard]] const std::vector<int>& tagged(int tag) const;

    void setOff(const Special& special, const std::vector<int>& sectors);
    /// Works all of those again, as a player could once their neighbours have moved. Returns whether any range has
    /// grown since the last call.
    bool settle();
    /// As if anything could happen to it.
    void free(int sector);

private:
    Range& rangeOf(int sector) { return m_ranges[static_cast<std::size_t>(sector)]; }
    void work(const Special& special, int sector);
    void buildStairs(int first, int rise);
    void allowFloor(int sector, int height);

    const Map& m_map;
    std::vector<Range> m_ranges;
    std::vector<Range> m_settled;
    std::vector<std::set<int>> m_neighbours;
    /// For each sector, those behind the lines that face it, in the order of the lines.
    std::vector<std::vector<int>> m_behind;
    std::map<int, std::vector<int>> m_tagged;
    std::vector<std::pair<Special, int>> m_working;
};

} // namespace cairn::doom
