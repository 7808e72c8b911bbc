#include "document/tile_canvas.h"

#include <QPainter>

namespace cairn::ui {

TileCanvas::TileCanvas(const QString& name, Workspace& workspace)
    : StrokeCanvas(name, workspace), m_workspace(workspace) {}

QRect TileCanvas::brushAt(QPoint point) const {
    return {point - QPoint(brushSize / 2, brushSize / 2), QSize(brushSize, brushSize)};
}

void TileCanvas::paintOver(QPainter& painter) {
    if (draw)
        draw(painter);
    painter.setPen(QPen(QColor(0xE0, 0x28, 0x50), 0));
    painter.setBrush(Qt::NoBrush);
    if (pointer() && image().rect().contains(*pointer()))
        painter.drawRect(QRectF(brushAt(*pointer())));
}

void TileCanvas::strokeTo(const Stroke& stroke, QPoint point) {
    m_workspace.current().previewChange([&](GameProject& project) {
        const auto fill = [&](const QRect& area) {
            for (int y = area.top(); y <= area.bottom(); ++y)
                for (int x = area.left(); x <= area.right(); ++x)
                    dab(project, {x, y}, stroke.erasing);
        };
        if (const bool carried = single && !stroke.erasing; carried || rectangles) {
            project = stroke.before;
            fill(brushAt(carried ? point : stroke.start).united(brushAt(point)));
            return;
        }
        const QPoint from = stroke.last;
        const int steps = std::max(1, (point - from).manhattanLength());
        for (int step = 1; step <= steps; ++step)
            fill(brushAt(from + (point - from) * (1.0 * step / steps)));
    });
}

} // namespace cairn::ui
