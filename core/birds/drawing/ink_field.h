#pragma once

#include "birds/drawing/drawing.h"
#include "birds/drawing/units.h"
#include "image/integral.h"

namespace cairn::drawing {

/// A drawing and its surroundings on the planner's columns, for quick questions. Column 0 is at left(), and the
/// drawing's middle is on the middle column.
class InkField {
public:
    /// Only the ink between the sides of `part` counts.
    InkField(const Drawing& drawing, const Box& part, const Surroundings& around, const Approach& approach);

    [[nodiscard]] int columns() const { return m_columns; }
    [[nodiscard]] double left() const { return m_left; }
    /// The highest floor that is under all of it.
    [[nodiscard]] double base() const { return m_base; }
    [[nodiscard]] double top() const { return m_top; }
    /// Whether it is to be built as its own mirror image.
    [[nodiscard]] bool symmetric() const { return m_symmetric; }
    /// Those that it may stand on.
    [[nodiscard]] const std::vector<Floor>& floors() const { return m_floors; }
    /// Whether those are at several heights, so that courses must meet them exactly.
    [[nodiscard]] bool stepped() const { return m_stepped; }
    /// The length of the ink's level edges: what is lost for each unit by which all is built too high.
    [[nodiscard]] double edgeLength() const { return m_edgeLength; }

    /// What the unit is worth with its left at each column; minus infinity where it cannot be.
    void appraise(const Unit& unit, double bottom, std::vector<float>& worths) const;
    /// Of all the ink under that height.
    [[nodiscard]] double worthUnder(double y) const;
    /// The share of the box that is ink, and its main material.
    [[nodiscard]] double inkShareOf(const Box& box) const;
    [[nodiscard]] Material materialOf(const Box& box) const;
    /// The middle of what can carry a piece with that foot at that height; the foot's own middle if nothing can.
    [[nodiscard]] double strongestUnder(Interval foot, double y) const;
    /// About what it costs to carry a load from that height to a floor, with a prop's middle at each column.
    [[nodiscard]] std::vector<float> propCostsAt(double y) const;
    /// How far `y` is from the nearest height that whole courses reach from `floor`.
    [[nodiscard]] double misfit(double y, double floor) const;

private:
    [[nodiscard]] int rowOf(double y) const;
    [[nodiscard]] int columnOf(double x) const;
    [[nodiscard]] float sumIn(const Integral<float>& sums, const Box& box) const;
    void findFloors(const Box& part, const Surroundings& around);
    void findPropCosts(const Labels& inks, const Labels& blocked, const Approach& approach);
    void findMisfits(double joint);

    double m_left = 0;
    double m_base = kGroundY;
    double m_top = 0;
    double m_edgeLength = 0;
    int m_columns = 0;
    int m_rows = 0;
    bool m_symmetric = false;
    bool m_stepped = false;
    bool m_mixed = false;
    bool m_crowded = false;
    bool m_addProps = true;
    Material m_mainMaterial = Material::Wood;
    std::vector<Floor> m_floors;
    /// In pixels of kStep, with row 0 at the base.
    Integral<float> m_ink;
    Integral<float> m_gain;
    Integral<float> m_blocked;
    std::array<Integral<float>, kMaterialCount> m_materials;
    Grid<float> m_propCosts;
    std::vector<float> m_misfits;
    std::vector<double> m_worthsUnder;
};

} // namespace cairn::drawing
