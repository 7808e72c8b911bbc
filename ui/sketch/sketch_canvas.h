#pragma once

#include "document/workspace.h"
#include "sketch/painting.h"
#include "widgets/raster_view.h"

namespace cairn::ui {

/// The current document's sketch, to paint on. The right button erases.
class SketchCanvas : public RasterView {
public:
    enum class Mode : std::uint8_t { Brush, Rectangle, Fill, Eraser };

    explicit SketchCanvas(Workspace& workspace);

    Pen pen;
    Mode mode = Mode::Brush;

protected:
    void paintOver(QPainter& painter) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    struct Stroke {
        Pen pen;
        Labels before;
        QPoint start;
    };

    void strokeTo(QPoint point);

    Workspace& m_workspace;
    std::optional<Stroke> m_stroke;
    std::optional<QPoint> m_cursor;
    Labels m_shown;
};

} // namespace cairn::ui
