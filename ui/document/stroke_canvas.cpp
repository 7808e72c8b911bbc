#include "document/stroke_canvas.h"
#include "widgets/tr.h"

#include <QMouseEvent>

namespace cairn::ui {

StrokeCanvas::StrokeCanvas(const QString& name, Workspace& workspace) : RasterView(name), m_workspace(workspace) {
    setCursor(Qt::CrossCursor);
    setFocusPolicy(Qt::ClickFocus);
    connect(&workspace, &Workspace::switched, this, [this] { m_stroke.reset(); });
}

void StrokeCanvas::mousePressEvent(QMouseEvent* event) {
    if (m_stroke || (event->button() != Qt::LeftButton && event->button() != Qt::RightButton))
        return;
    m_pointer = pixelAt(event->position());
    m_stroke = {*m_pointer, *m_pointer, event->button() == Qt::RightButton, m_workspace.current().project()};
    strokeTo(*m_stroke, *m_pointer);
}

void StrokeCanvas::mouseMoveEvent(QMouseEvent* event) {
    RasterView::mouseMoveEvent(event);
    m_pointer = pixelAt(event->position());
    if (m_stroke) {
        strokeTo(*m_stroke, *m_pointer);
        m_stroke->last = *m_pointer;
    }
    update();
}

void StrokeCanvas::mouseReleaseEvent(QMouseEvent* /*event*/) {
    if (const std::optional<Stroke> stroke = std::exchange(m_stroke, std::nullopt))
        m_workspace.current().commit(stroke->erasing ? Tr::tr("Erase") : Tr::tr("Paint"));
}

void StrokeCanvas::leaveEvent(QEvent* /*event*/) {
    m_pointer.reset();
    update();
}

} // namespace cairn::ui
