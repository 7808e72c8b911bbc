#pragma once

#include "document/workspace.h"
#include "widgets/raster_view.h"

namespace cairn::ui {

/// A grid of the current document to paint on. A stroke is one undo step, and the right button erases.
class StrokeCanvas : public RasterView {
public:
    StrokeCanvas(const QString& name, Workspace& workspace);

protected:
    struct Stroke {
        QPoint start;
        /// Where the pen was before this move.
        QPoint last;
        bool erasing;
        GameProject before;
    };

    /// Previews the stroke's next step in the document.
    virtual void strokeTo(const Stroke& stroke, QPoint point) = 0;
    [[nodiscard]] const std::optional<QPoint>& pointer() const { return m_pointer; }

    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    Workspace& m_workspace;
    std::optional<Stroke> m_stroke;
    std::optional<QPoint> m_pointer;
};

} // namespace cairn::ui
