#pragma once

#include "document/workspace.h"
#include "raster/regions.h"
#include "widgets/raster_view.h"

namespace cairn::ui {

/// A grid of the current document to paint on. A stroke is one undo step, and the right button erases.
class TileCanvas : public RasterView {
public:
    TileCanvas(const QString& name, Workspace& workspace);

    /// Changes one place, which may lie outside the grid.
    std::function<void(Project& project, Pixel place, bool erasing)> dab;
    /// The painter is in tiles.
    std::function<void(QPainter& painter)> draw;
    /// Tiles a side.
    int brushSize = 1;
    /// Whether a drag fills a rectangle, rather than leaving a trail.
    bool rectangles = false;
    /// Whether a drag carries one dab along instead.
    bool single = false;

protected:
    void paintOver(QPainter& painter) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    struct Stroke {
        QPoint start;
        bool erasing;
        Project before;
    };

    [[nodiscard]] QRect brushAt(QPoint point) const;
    void strokeTo(QPoint point);

    Workspace& m_workspace;
    std::optional<Stroke> m_stroke;
    std::optional<QPoint> m_cursor;
};

} // namespace cairn::ui
