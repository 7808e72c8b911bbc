#include "birds/render/marks.h"

#include "birds/render/art.h"

#include <QPainter>

namespace cairn {

QPen screenPen(const QColor& colour, double width, Qt::PenStyle style) {
    QPen pen(colour, width, style);
    pen.setCosmetic(true);
    return pen;
}

void outline(QPainter& painter, const Piece& piece, QColor colour, int fill, Qt::PenStyle style) {
    painter.setPen(screenPen(colour, 2, style));
    colour.setAlpha(fill);
    painter.setBrush(colour);
    painter.drawPolygon(toQPolygon(outlineOf(piece)));
}

void paintLabel(QPainter& painter, Point at, const QString& text, const QColor& plate) {
    const QPointF anchor = painter.transform().map(QPointF(at.x, at.y));
    painter.save();
    painter.resetTransform();
    QRectF box(0, 0, painter.fontMetrics().horizontalAdvance(text) + 12, painter.fontMetrics().height() + 4);
    box.moveLeft(std::max(2.0, std::min(anchor.x() - box.width() / 2, painter.window().width() - box.width() - 2)));
    box.moveTop(std::max(2.0, anchor.y() - box.height()));
    painter.setPen(Qt::NoPen);
    painter.setBrush(plate);
    painter.drawRoundedRect(box, 4, 4);
    painter.setPen(Qt::white);
    painter.drawText(box, Qt::AlignCenter, text);
    painter.restore();
}

} // namespace cairn
