#pragma once

#include "doom/machinery.h"
#include "doom/survey.h"

#include <optional>

namespace cairn::doom {

struct Spot {
    double x = 0;
    double y = 0;
};

/// Whether a square that reaches `radius` each way from `centre` has the line through it, as the engine tests it.
[[nodiscard]] bool touches(Spot centre, double radius, Vertex from, Vertex to);

/// Where along the way from `a` to `b` the line is crossed, from 0 to 1.
[[nodiscard]] std::optional<double> crossingOf(Spot a, Spot b, Vertex from, Vertex to);

/// A lattice over a map, with the sectors that a player's box would touch at each point.
class Footing {
public:
    /// The map must outlive it. Points are 8 units apart, or more on a map of over 16,000.
    Footing(const Map& map, double radius);

    [[nodiscard]] int unit() const { return m_unit; }
    [[nodiscard]] const Survey& survey() const { return m_survey; }
    [[nodiscard]] Spot spotOf(Pixel p) const;
    [[nodiscard]] Pixel pixelOf(double x, double y) const {
        return m_survey.pixelOf(x - m_unit / 2.0 + 0.01, y + m_unit / 2.0 - 0.01);
    }

    /// For each point, an index into contacts(); 0 where a wall is in the way.
    [[nodiscard]] const Grid<int>& points() const { return m_points; }
    /// Sets of sectors.
    [[nodiscard]] const std::vector<std::vector<int>>& contacts() const { return m_contacts; }
    /// For each of those, the floors that the box could stand on and the ceiling that it must fit under.
    [[nodiscard]] std::vector<Machinery::Range> rangesUnder(const Machinery& machinery) const;

    /// The points at which a box of `radius` touches the line, blocked or not.
    [[nodiscard]] std::vector<Pixel> pointsNear(Vertex from, Vertex to, double radius) const;

private:
    int m_unit;
    Extent m_extent;
    Survey m_survey;
    Grid<int> m_points;
    std::vector<std::vector<int>> m_contacts;
};

/// Whether a player can step from under one range to under another.
[[nodiscard]] bool canStep(const Machinery::Range& from, const Machinery::Range& to);

} // namespace cairn::doom
