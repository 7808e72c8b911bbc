#include "birds/sketch/sketch_canvas.h"

#include "birds/raster/ink_picture.h"

#include <QMouseEvent>
#include <QPainter>

namespace cairn::ui {

SketchCanvas::SketchCanvas(LevelDesk& desk) : StrokeCanvas("sketch", desk.workspace()), m_desk(desk) {
    connect(&desk, &LevelDesk::changed, this, [this] {
        if (const Labels& sketch = m_desk.current().project().sketch; sketch != m_shown) {
            m_shown = sketch;
            setImage(toQImage(sketch));
        }
        update();
    });
}

void SketchCanvas::paintOver(QPainter& painter) {
    const auto hairline = [&](const QColor& colour, Qt::PenStyle style = Qt::SolidLine) {
        painter.setPen(QPen(colour, 0, style));
    };
    if (pen.snap && placement().m11() > 1.5) {
        hairline(QColor(0, 30, 60, 16));
        for (int x = gridOriginOf(m_shown); x < m_shown.width; x += kPixelsPerCell)
            painter.drawLine(QLineF(x, 0, x, m_shown.height));
        for (int y = m_shown.height; y > 0; y -= kPixelsPerCell)
            painter.drawLine(QLineF(0, y, m_shown.width, y));
    }
    painter.fillRect(QRectF(0, m_shown.height - 0.4, m_shown.width, 2), QColor(0x6F, 0xA8, 0x48));
    hairline(QColor(0x30, 0x70, 0xD0), Qt::DashLine);
    if (pen.mirror)
        painter.drawLine(QLineF(m_shown.width / 2.0, 0, m_shown.width / 2.0, m_shown.height));
    hairline(Qt::black);
    if (pointer() && (mode == Mode::Brush || mode == Mode::Eraser))
        painter.drawRect(QRectF(pen.dabAt(m_shown, *pointer())));
    const QRect page = placement().mapRect(image().rect()).intersected(rect()).adjusted(6, 6, -6, -6);
    painter.resetTransform();
    hairline(QColor(0x60, 0x64, 0x6C));
    if (m_desk.current().state().edited)
        painter.drawText(page, Qt::AlignHCenter | Qt::TextWordWrap, "Painting rebuilds the blocks from this sketch.");
    else if (std::ranges::all_of(m_shown.values, [](std::uint8_t ink) { return ink == AirInk; }))
        painter.drawText(page, Qt::AlignCenter, "Draw here, from the ground up.\nKeys 1 to 4: wood, stone, ice, pig.");
}

void SketchCanvas::strokeTo(const Stroke& stroke, QPoint point) {
    Pen used = pen;
    if (mode == Mode::Eraser || stroke.erasing)
        used.ink = AirInk;
    // A pig is one dab that follows the pen. It, a rectangle and a fill start afresh at each move.
    const bool trail = used.ink != PigInk && (mode == Mode::Brush || mode == Mode::Eraser);
    Labels sketch = trail ? m_shown : stroke.before.sketch;
    if (trail)
        used.drawLine(sketch, stroke.last, point);
    else if (used.ink == PigInk)
        used.stamp(sketch, used.dabAt(sketch, point));
    else if (mode == Mode::Rectangle)
        used.stamp(sketch, used.rectangleBetween(sketch, stroke.start, point));
    else
        used.floodFill(sketch, stroke.start);
    m_desk.current().previewSketch(std::move(sketch));
}

} // namespace cairn::ui
