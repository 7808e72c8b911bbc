#pragma once

#include "doom/footing.h"

#include <optional>

namespace cairn::doom {

/// Where a player can get to on foot, by running over gaps, and by teleporters, as the machinery opens more and more.
class Roaming {
public:
    /// All must outlive it.
    Roaming(const Map& map, const Footing& footing, Pixel start);

    /// Goes on as far as those ranges allow.
    void spread(const Machinery& machinery);
    /// Adds a place that is reached in that many steps. Returns whether it is new.
    bool arrive(Pixel p, int steps);

    [[nodiscard]] int stepsTo(Pixel p) const { return valueAt(m_steps, p.x, p.y, kUnreached); }
    /// The fewest steps from which the line can be used, crossed or shot; nothing if it cannot.
    [[nodiscard]] std::optional<int> stepsToUse(const Line& line) const;
    [[nodiscard]] std::optional<int> stepsToCross(const Line& line) const;
    [[nodiscard]] std::optional<int> stepsToShoot(Spot target) const;
    /// The reached point from which the thing is touched soonest.
    [[nodiscard]] std::optional<Pixel> placeToTake(const Thing& thing) const;
    [[nodiscard]] std::optional<int> stepsInto(int sector) const;

private:
    [[nodiscard]] const Machinery::Range& rangeAt(Pixel p) const;
    [[nodiscard]] bool isSolid(Pixel p) const;
    [[nodiscard]] bool isShutSector(int sector) const;
    /// The other lines near it that a hand cannot reach through.
    [[nodiscard]] std::vector<const Line*> barriersAround(const Line& line) const;
    void leap(Pixel from);

    const Map& m_map;
    const Footing& m_footing;
    Grid<int> m_steps;
    /// Where walls that stop bullets run.
    Labels m_walls;
    std::vector<Machinery::Range> m_ranges;
    std::vector<Machinery::Range> m_sectors;
    /// Reached points beside other sectors, where a later move of the machinery may open a way.
    std::vector<Pixel> m_edge;
    /// By their steps.
    std::map<int, std::vector<Pixel>> m_due;
    /// For each set of sectors, the fewest steps to it.
    std::vector<int> m_stepsToSet;
};

} // namespace cairn::doom
