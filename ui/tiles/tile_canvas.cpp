#include "tiles/tile_canvas.h"

#include <QMouseEvent>
#include <QPainter>

namespace cairn::ui {

TileCanvas::TileCanvas(const QString& name, Workspace& workspace) : RasterView(name), m_workspace(workspace) {
    setCursor(Qt::CrossCursor);
    setFocusPolicy(Qt::ClickFocus);
    connect(&workspace, &Workspace::switched, this, [this] { m_stroke.reset(); });
}

QRect TileCanvas::brushAt(QPoint point) const {
    return {point - QPoint(brushSize / 2, brushSize / 2), QSize(brushSize, brushSize)};
}

void TileCanvas::paintOver(QPainter& painter) {
    if (draw)
        draw(painter);
    painter.setPen(QPen(QColor(0xE0, 0x28, 0x50), 0));
    painter.setBrush(Qt::NoBrush);
    if (m_cursor && image().rect().contains(*m_cursor))
        painter.drawRect(QRectF(brushAt(*m_cursor)));
}

void TileCanvas::mousePressEvent(QMouseEvent* event) {
    if (m_stroke || (event->button() != Qt::LeftButton && event->button() != Qt::RightButton))
        return;
    m_cursor = pixelAt(event->position());
    m_stroke = {*m_cursor, event->button() == Qt::RightButton, m_workspace.current().project()};
    strokeTo(*m_cursor);
}

void TileCanvas::strokeTo(QPoint point) {
    m_workspace.current().previewChange([&](Project& project) {
        const auto fill = [&](const QRect& area) {
            for (int y = area.top(); y <= area.bottom(); ++y)
                for (int x = area.left(); x <= area.right(); ++x)
                    dab(project, {x, y}, m_stroke->erasing);
        };
        if (const bool carried = single && !m_stroke->erasing; carried || rectangles) {
            project = m_stroke->before;
            fill(brushAt(carried ? point : m_stroke->start).united(brushAt(point)));
            return;
        }
        const QPoint from = m_cursor.value_or(point);
        const int steps = std::max(1, (point - from).manhattanLength());
        for (int step = 1; step <= steps; ++step)
            fill(brushAt(from + (point - from) * (1.0 * step / steps)));
    });
}

void TileCanvas::mouseMoveEvent(QMouseEvent* event) {
    RasterView::mouseMoveEvent(event);
    if (m_stroke)
        strokeTo(pixelAt(event->position()));
    m_cursor = pixelAt(event->position());
    update();
}

void TileCanvas::mouseReleaseEvent(QMouseEvent* /*event*/) {
    if (const std::optional<Stroke> stroke = std::exchange(m_stroke, std::nullopt))
        m_workspace.current().commit(stroke->erasing ? "Erase" : "Paint");
}

void TileCanvas::leaveEvent(QEvent* /*event*/) {
    m_cursor.reset();
    update();
}

} // namespace cairn::ui
