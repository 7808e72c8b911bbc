#include "birds/drawing/units.h"

#include "birds/statics/workmanship.h"

#include <cmath>

namespace cairn::drawing {
namespace {

// In blocks' costs.
/// Tiny blocks look like rubble, and Box2D presses them out of line.
constexpr double kTinyCost = 1.5;
/// The hollow square looks like a window, so a wall has it only where it saves much.
constexpr double kHollowCost = 1.6;
/// A wall of bricks looks better, and stands better, than a stack of planks.
constexpr double kBrickCost = 0.6;
constexpr double kPlankCost = 1.2;
/// Nothing follows a slope or a disc as well, even where rectangles cover as much.
constexpr double kShapedCost = 0.1;

/// A piece this much lower than its course still carries.
constexpr double kLevel = 0.025;

/// How wide the outline is at that height.
Interval widthAt(const Polygon& outline, double y) {
    Box cut;
    for (std::size_t i = 0; i < outline.size(); ++i) {
        const Point a = outline[i];
        const Point b = outline[(i + 1) % outline.size()];
        if ((a.y <= y) != (b.y <= y))
            cut.include(Point{a.x + (b.x - a.x) * (y - a.y) / (b.y - a.y), y});
    }
    return {cut.left, cut.right};
}

double costOf(PieceType type) {
    if (!infoOf(type).rectangular())
        return kShapedCost;
    if (isTiny(type))
        return kTinyCost;
    return type == PieceType::SquareHole                                  ? kHollowCost
           : type == PieceType::RectFat || type == PieceType::SquareSmall ? kBrickCost
                                                                          : kPlankCost;
}

Unit unitOf(Solid solid, double courseHeight) {
    constexpr double kPlay = 0.008;
    solid.move(-solid.box.left, -solid.box.bottom);
    const bool shaped = !infoOf(solid.type).rectangular();
    if (isTriangle(solid.type) || solid.box.top < courseHeight - kLevel)
        solid.head = {};
    Unit unit{solid, static_cast<int>(std::ceil((solid.box.width() + kPlay) / kStep))};
    unit.cost = costOf(solid.type);
    unit.area = areaOf(infoOf(solid.type).outline);
    const double inset = (unit.columns * kStep - solid.box.width()) / 2;
    const Polygon outline = outlineOf(solid.piece());
    const int count = shaped ? 5 : 1;
    for (int i = 0; i < count; ++i) {
        Slice slice{0, 0, solid.box.top * i / count, solid.box.top * (i + 1) / count};
        const Interval span = widthAt(outline, (slice.bottom + slice.top) / 2);
        slice.left = static_cast<int>(std::floor((span.left + inset) / kStep));
        slice.right = static_cast<int>(std::ceil((span.right + inset) / kStep));
        slice.fill = lengthOf(span) / ((slice.right - slice.left) * kStep);
        unit.slices.push_back(slice);
    }
    return unit;
}

CourseKind kindOf(double height, std::initializer_list<std::pair<PieceType, double>> pieces) {
    CourseKind kind{height, {}};
    for (const auto& [type, rotation] : pieces)
        kind.units.push_back(unitOf(Solid::of({type, Material::Wood, 0, 0, rotation}), height));
    return kind;
}

} // namespace

const std::vector<CourseKind>& courseKinds() {
    using enum PieceType;
    // clang-format off
    static const std::vector<CourseKind> kinds = {
        kindOf(0.22, {{SquareTiny, 90}, {RectTiny, 0}, {RectSmall, 0}, {RectMedium, 0}, {RectBig, 0}}),
        kindOf(0.43, {{RectTiny, 90}, {SquareSmall, 0}, {RectFat, 0}, {CircleSmall, 0}, {RectTiny, 0}, {RectSmall, 0},
                      {RectMedium, 0}, {RectBig, 0}}),
        kindOf(0.75, {{Circle, 0}, {SquareSmall, 0}, {RectFat, 0}, {CircleSmall, 0}}),
        kindOf(0.85, {{RectSmall, 90}, {RectFat, 90}, {SquareHole, 0}, {Triangle, 0}, {Triangle, 90},
                      {Triangle, kGableTurn}, {TriangleHole, 0}, {Circle, 0}, {CircleSmall, 0}, {RectTiny, 90},
                      {SquareSmall, 0}, {RectFat, 0}, {RectSmall, 0}, {RectMedium, 0}}),
        kindOf(1.68, {{RectMedium, 90}, {RectSmall, 90}, {RectFat, 90}, {Triangle, 0}, {Triangle, 90}, {SquareSmall, 0},
                      {RectFat, 0}, {RectSmall, 0}, {RectMedium, 0}}),
        kindOf(2.06, {{RectBig, 90}, {RectMedium, 90}, {RectSmall, 90}, {RectFat, 90}, {RectFat, 0}, {RectSmall, 0},
                      {RectMedium, 0}})};
    // clang-format on
    return kinds;
}

Unit ledgeUnit(double height) {
    // As thin as the game shows it well.
    constexpr double kThickness = 0.34;
    Unit unit = unitOf(Solid::of({PieceType::Platform, Material::None, 0, 0, 0, 1, kThickness}), 0);
    unit.solid.move(0, height - unit.solid.box.top);
    unit.slices = {{0, unit.columns, unit.solid.box.bottom, height}};
    return unit;
}

} // namespace cairn::drawing
