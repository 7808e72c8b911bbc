#pragma once

#include "birds/drawing/plan.h"

/// What a course can be made of.
namespace cairn::drawing {

/// A level slice of a unit, from its lower left corner: in columns, and in game units upward.
struct Slice {
    int left = 0;
    int right = 0;
    double bottom = 0;
    double top = 0;
    /// The unit's true area here, over that of the slice.
    double fill = 1;
};

struct Unit {
    /// With its lower left corner at the origin. One that is lower than its course has no head.
    Solid solid;
    /// The columns that it takes, with a little play so that Box2D need not part neighbours.
    int columns = 0;
    std::vector<Slice> slices;
    /// In blocks' costs.
    double cost = 1;
    double area = 0;

    [[nodiscard]] bool carries() const { return solid.head.right > solid.head.left; }
};

struct CourseKind {
    double height = 0;
    std::vector<Unit> units;
};

/// A plank, a brick, a wheel, a square and the two long posts high.
[[nodiscard]] const std::vector<CourseKind>& courseKinds();
/// A ledge that hangs at the top of a course of that height.
[[nodiscard]] Unit ledgeUnit(double height);

} // namespace cairn::drawing
