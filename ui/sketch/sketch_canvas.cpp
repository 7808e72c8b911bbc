#include "sketch/sketch_canvas.h"

#include "raster/picture_file.h"

#include <QMouseEvent>
#include <QPainter>

namespace cairn::ui {

SketchCanvas::SketchCanvas(Workspace& workspace) : RasterView("sketch"), m_workspace(workspace) {
    setCursor(Qt::CrossCursor);
    setFocusPolicy(Qt::ClickFocus);
    connect(&workspace, &Workspace::switched, this, [this] { m_stroke.reset(); });
    connect(&workspace, &Workspace::changed, this, [this] {
        if (const Labels& sketch = m_workspace.current().project().sketch; sketch != m_shown) {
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
    if (m_cursor && (mode == Mode::Brush || mode == Mode::Eraser))
        painter.drawRect(QRectF(pen.dabAt(m_shown, *m_cursor)));
    const QRect page = placement().mapRect(image().rect()).intersected(rect()).adjusted(6, 6, -6, -6);
    painter.resetTransform();
    hairline(QColor(0x60, 0x64, 0x6C));
    if (m_workspace.current().state().edited)
        painter.drawText(page, Qt::AlignHCenter | Qt::TextWordWrap, "Painting rebuilds the blocks from this sketch.");
    else if (std::ranges::all_of(m_shown.values, [](std::uint8_t ink) { return ink == AirInk; }))
        painter.drawText(page, Qt::AlignCenter, "Draw here, from the ground up.\nKeys 1 to 4: wood, stone, ice, pig.");
}

void SketchCanvas::mousePressEvent(QMouseEvent* event) {
    if (m_stroke || (event->button() != Qt::LeftButton && event->button() != Qt::RightButton))
        return;
    m_cursor = pixelAt(event->position());
    m_stroke = {pen, m_shown, *m_cursor};
    if (mode == Mode::Eraser || event->button() == Qt::RightButton)
        m_stroke->pen.ink = AirInk;
    strokeTo(m_stroke->start);
}

void SketchCanvas::strokeTo(QPoint point) {
    if (!m_stroke)
        return;
    const Pen& used = m_stroke->pen;
    // A pig is one dab that follows the pen. It, a rectangle and a fill start afresh at each move.
    const bool trail = used.ink != PigInk && (mode == Mode::Brush || mode == Mode::Eraser);
    Labels sketch = trail ? m_shown : m_stroke->before;
    if (trail)
        used.drawLine(sketch, m_cursor.value_or(point), point);
    else if (used.ink == PigInk)
        used.stamp(sketch, used.dabAt(sketch, point));
    else if (mode == Mode::Rectangle)
        used.stamp(sketch, used.rectangleBetween(sketch, m_stroke->start, point));
    else
        used.floodFill(sketch, m_stroke->start);
    m_workspace.current().previewSketch(std::move(sketch));
}

void SketchCanvas::mouseMoveEvent(QMouseEvent* event) {
    RasterView::mouseMoveEvent(event);
    strokeTo(pixelAt(event->position()));
    m_cursor = pixelAt(event->position());
    update();
}

void SketchCanvas::mouseReleaseEvent(QMouseEvent* /*event*/) {
    if (const std::optional<Stroke> stroke = std::exchange(m_stroke, std::nullopt))
        m_workspace.current().commit(stroke->pen.ink == AirInk ? "Erase" : "Paint");
}

void SketchCanvas::leaveEvent(QEvent* /*event*/) {
    m_cursor.reset();
    update();
}

} // namespace cairn::ui
