#pragma once

#include "common/rounding.h"

#include <algorithm>
#include <limits>
#include <vector>

namespace cairn {

/// In game units, with y upward.
struct Point {
    double x = 0;
    double y = 0;
    bool operator==(const Point&) const = default;
};

/// Corners, anticlockwise.
using Polygon = std::vector<Point>;

/// An upright rectangle. The default one is empty, and grows with include().
struct Box {
    double left = std::numeric_limits<double>::infinity();
    double bottom = std::numeric_limits<double>::infinity();
    double right = -std::numeric_limits<double>::infinity();
    double top = -std::numeric_limits<double>::infinity();

    [[nodiscard]] bool empty() const { return left > right; }
    [[nodiscard]] double width() const { return empty() ? 0 : right - left; }
    [[nodiscard]] double height() const { return empty() ? 0 : top - bottom; }
    [[nodiscard]] double area() const { return width() * height(); }
    [[nodiscard]] Point centre() const { return {(left + right) / 2, (bottom + top) / 2}; }
    [[nodiscard]] Box moved(double dx, double dy) const { return {left + dx, bottom + dy, right + dx, top + dy}; }
    [[nodiscard]] Box grown(double by) const { return {left - by, bottom - by, right + by, top + by}; }
    /// The length that the two share along x; negative for a gap.
    [[nodiscard]] double overlapX(const Box& o) const { return std::min(right, o.right) - std::max(left, o.left); }
    [[nodiscard]] double overlapY(const Box& o) const { return std::min(top, o.top) - std::max(bottom, o.bottom); }
    /// Whether they are more than `depth` inside each other. A negative depth asks whether they are that near.
    [[nodiscard]] bool overlaps(const Box& o, double depth = 0) const {
        return overlapX(o) > depth && overlapY(o) > depth;
    }

    void include(const Box& o) {
        *this = {std::min(left, o.left), std::min(bottom, o.bottom), std::max(right, o.right), std::max(top, o.top)};
    }
    void include(Point p) { include(Box{p.x, p.y, p.x, p.y}); }

    bool operator==(const Box&) const = default;
};

/// From x, y pairs in thousandths of a unit, in either direction.
[[nodiscard]] Polygon fromThousandths(const std::vector<int>& numbers);
[[nodiscard]] Box boundsOf(const Polygon& polygon);
[[nodiscard]] Polygon cornersOf(const Box& box);
[[nodiscard]] double areaOf(const Polygon& polygon);
[[nodiscard]] bool contains(const Polygon& polygon, Point point);
/// To the nearest point between `from` and `to`.
[[nodiscard]] double distanceToLine(Point point, Point from, Point to);
/// Turned anticlockwise about the origin. Quarter turns are exact.
[[nodiscard]] Point rotated(Point point, double degrees);
/// Indices of boxes, grouped so that none is within `gap` of one in another group. Empty boxes are left out.
[[nodiscard]] std::vector<std::vector<std::size_t>> connectedGroups(const std::vector<Box>& boxes, double gap);

} // namespace cairn
