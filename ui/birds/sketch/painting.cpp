#include "birds/sketch/painting.h"

#include "birds/raster/rasterize.h"

#include <QtMath>

namespace cairn::ui {
namespace {

QRect centredOn(const Labels& sketch, QPoint point, QSize size, bool snap) {
    const double left = point.x() + 0.5 - size.width() / 2.0;
    const double bottom = point.y() + 0.5 + size.height() / 2.0;
    const int step = snap ? kPixelsPerCell : 1;
    const auto nearest = [&](double value, int origin) {
        return origin + step * qFloor((value - origin) / step + 0.5);
    };
    return {{nearest(left, gridOriginOf(sketch)), nearest(bottom, sketch.height) - size.height()}, size};
}

void flood(Labels& sketch, QPoint point, std::uint8_t ink) {
    if (!sketch.contains(point.x(), point.y()) || sketch.at(point.x(), point.y()) == ink)
        return;
    const std::uint8_t old = sketch.at(point.x(), point.y());
    for (std::vector<QPoint> open{point}; !open.empty();) {
        const QPoint at = open.back();
        open.pop_back();
        if (sketch.contains(at.x(), at.y()) && sketch.at(at.x(), at.y()) == old) {
            sketch.at(at.x(), at.y()) = ink;
            open.insert(open.end(), {at + QPoint(1, 0), at - QPoint(1, 0), at + QPoint(0, 1), at - QPoint(0, 1)});
        }
    }
}

} // namespace

QRect Pen::dabAt(const Labels& sketch, QPoint point) const {
    if (ink == PigInk)
        return centredOn(sketch, point, {pixelsOf(kPigSize), pixelsOf(kPigSize)}, snap);
    return centredOn(sketch, point, size, snap && size.width() >= kPixelsPerCell);
}

QRect Pen::rectangleBetween(const Labels& sketch, QPoint from, QPoint to) const {
    const QSize cell = QSize(1, 1) * (snap ? kPixelsPerCell : 1);
    return centredOn(sketch, from, cell, snap) | centredOn(sketch, to, cell, snap);
}

void Pen::stamp(Labels& sketch, const QRect& area) const {
    Span span{area.left(), sketch.height - area.top() - area.height(), area.width(), area.height()};
    fillSpan(sketch, span, ink, ink == PigInk);
    span.column = sketch.width - span.right();
    if (mirror)
        fillSpan(sketch, span, ink, ink == PigInk);
}

void Pen::drawLine(Labels& sketch, QPoint from, QPoint to) const {
    const int steps = std::max(1, (to - from).manhattanLength());
    for (int step = 0; step <= steps; ++step)
        stamp(sketch, dabAt(sketch, from + (to - from) * (static_cast<double>(step) / steps)));
}

void Pen::floodFill(Labels& sketch, QPoint point) const {
    flood(sketch, point, ink);
    if (mirror)
        flood(sketch, {sketch.width - 1 - point.x(), point.y()}, ink);
}

} // namespace cairn::ui
