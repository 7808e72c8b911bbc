#pragma once

#include "birds/raster/cells.h"

#include <QRect>

namespace cairn::ui {

/// What the pen does to a sketch. Points are pixels, with row 0 at the top.
struct Pen {
    std::uint8_t ink = WoodInk;
    /// In pixels.
    QSize size{kPixelsPerCell, kPixelsPerCell};
    /// Whether it keeps to the grid of 3 x 3 pixels on which blocks fit exactly.
    bool snap = true;
    bool mirror = false;

    /// What a dab at `point` covers.
    [[nodiscard]] QRect dabAt(const Labels& sketch, QPoint point) const;
    [[nodiscard]] QRect rectangleBetween(const Labels& sketch, QPoint from, QPoint to) const;
    /// Sets the rectangle, or for a pig the disc in it.
    void stamp(Labels& sketch, const QRect& area) const;
    void drawLine(Labels& sketch, QPoint from, QPoint to) const;
    void floodFill(Labels& sketch, QPoint point) const;
};

/// The column of a grid line; the middle of the sketch is on one.
[[nodiscard]] inline int gridOriginOf(const Labels& sketch) {
    return sketch.width / 2 % kPixelsPerCell;
}

} // namespace cairn::ui
