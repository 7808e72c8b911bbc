#pragma once

#include "document/stroke_canvas.h"
#include "image/regions.h"

namespace cairn::ui {

/// Paints whole tiles, in trails or rectangles.
class TileCanvas : public StrokeCanvas {
public:
    TileCanvas(const QString& name, Workspace& workspace);

    /// Changes one place, which may lie outside the grid.
    std::function<void(GameProject& project, Pixel place, bool erasing)> dab;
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
    void strokeTo(const Stroke& stroke, QPoint point) override;

private:
    [[nodiscard]] QRect brushAt(QPoint point) const;

    Workspace& m_workspace;
};

} // namespace cairn::ui
