#pragma once

#include "birds/assembly/site.h"
#include "birds/design/doodle.h"
#include "birds/design/manner.h"

namespace cairn::design {

/// What it is worth to build at each place of a placed doodle. Places are in cells: x from the doodle's axis, and y
/// from `base`.
class Worth {
public:
    /// Nothing is to be built where `obstacles` are.
    Worth(const Doodle& doodle, const Placing& placing, double base, const std::vector<Piece>& obstacles,
          const Manner& manner);

    /// Nothing is worth building further from the axis, or higher.
    [[nodiscard]] int reach() const { return m_reach; }
    [[nodiscard]] double top() const { return m_area.rows / 2.0; }
    [[nodiscard]] Point inLevel(Point cell) const {
        return {m_origin.x + cell.x * kCellPitch, m_origin.y + cell.y * kCellPitch};
    }
    [[nodiscard]] Point inCells(Point point) const {
        return {(point.x - m_origin.x) / kCellPitch, (point.y - m_origin.y) / kCellPitch};
    }

    /// Of having the box within the building's outline.
    [[nodiscard]] double ofArea(const Box& box) const;
    /// Of the edge or the middle of a block that runs so: more on a drawn line, and less across a door or a window.
    [[nodiscard]] double ofLine(Point from, Point to) const;
    /// Of a wheel with its middle there.
    [[nodiscard]] double ofWheel(double x) const;
    [[nodiscard]] bool hasWheels() const { return !m_wheels.empty(); }
    /// Where the drawing, or what is under it, begins and ends at that height.
    [[nodiscard]] std::pair<std::vector<int>, std::vector<int>> edgesAt(double y) const;

private:
    [[nodiscard]] int columnOf(double x) const { return std::clamp(cvRound(2 * (x + m_reach)), 0, m_area.cols); }
    [[nodiscard]] int rowOf(double y) const { return std::clamp(cvRound(2 * y), 0, m_area.rows); }

    Point m_origin;
    int m_reach;
    /// Of each half cell, and their sums from the corner.
    cv::Mat1f m_area;
    cv::Mat1d m_sums;
    /// At each corner of a half cell.
    std::array<cv::Mat1f, kDirections> m_lines;
    cv::Mat1b m_shadow;
    std::vector<double> m_wheels;
};

} // namespace cairn::design
