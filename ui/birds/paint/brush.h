#pragma once

#include "birds/drawing/strokes.h"
#include "birds/raster/stamps.h"

#include <QPainterPath>

/// What a gesture with a paint tool covers. All is in game units.
namespace cairn::ui {

/// The ink of terrain, which is never kept in the strokes: it becomes platforms at once.
constexpr std::uint8_t kGroundInk = TntInk + 1;

struct Brush {
    enum class Shape : std::uint8_t { Freehand, Line, Rectangle, Ellipse, Fill, Eraser, Hill };

    Shape shape = Shape::Freehand;
    std::uint8_t ink = WoodInk;
    /// In cells, the thickness of a plank.
    int width = 1;
    /// Whether rectangles and ellipses are solid.
    bool filled = true;
    /// Whether wobbles are ironed out, and level and upright strokes keep to the grid on which blocks fit.
    bool tidy = true;
    bool mirror = false;
    double axis = kLatticeOrigin.x;

    /// For the pointer's places so far. A stroke that ends just above a floor is drawn down to it.
    [[nodiscard]] QPainterPath areaOf(const Polygon& gesture, const std::vector<Piece>& pieces, bool erasing) const;
    /// Of a Hill: down to the ground, unless it ends where it began.
    [[nodiscard]] std::vector<Polygon> hillsOf(const Polygon& gesture) const;
};

/// What a pen of that width covers along a line.
[[nodiscard]] QPainterPath stroked(const QPainterPath& line, double width, bool square);
[[nodiscard]] Drawing marksOf(const QPainterPath& area, std::uint8_t ink);

} // namespace cairn::ui
