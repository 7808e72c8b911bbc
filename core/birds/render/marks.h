#pragma once

#include "birds/level/level.h"

#include <QPen>

class QPainter;

/// Marks over a level, of the same size on the screen at any zoom. The painter is in game units.
namespace cairn {

[[nodiscard]] QPen screenPen(const QColor& colour, double width, Qt::PenStyle style = Qt::SolidLine);

/// `fill` is the opacity of its inside, up to 255.
void outline(QPainter& painter, const Piece& piece, QColor colour, int fill, Qt::PenStyle style = Qt::SolidLine);

/// Upright text on a plate, centred above a point, and kept inside the picture.
void paintLabel(QPainter& painter, Point at, const QString& text, const QColor& plate);

} // namespace cairn
