#include "widgets/raster_view.h"

#include <QMouseEvent>
#include <QPainter>

namespace cairn::ui {

RasterView::RasterView(const QString& name) {
    setObjectName(name);
    setMouseTracking(true);
    setMinimumSize(96, 96);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
}

void RasterView::setImage(QImage image) {
    m_image = std::move(image);
    update();
}

void RasterView::setOutlines(std::vector<Span> outlines) {
    m_outlines = std::move(outlines);
    update();
}

QTransform RasterView::placement() const {
    const QSizeF size = m_image.size().expandedTo({1, 1});
    const double scale = m_zoom * std::min(width() / size.width(), height() / size.height());
    const QPointF corner = QRectF(rect()).center() + m_pan - QPointF(size.width(), size.height()) * scale / 2;
    return {scale, 0, 0, scale, corner.x(), corner.y()};
}

QPoint RasterView::pixelAt(QPointF position) const {
    const QPointF exact = placement().inverted().map(position);
    return {qFloor(exact.x()), qFloor(exact.y())};
}

void RasterView::paintOver(QPainter& painter) {
    for (const Span& span : m_outlines) {
        const bool last = &span == &m_outlines.back();
        QPen pen(last ? QColor(0xE0, 0x28, 0x50) : QColor(0x50, 0x50, 0x58), last ? 2 : 1);
        pen.setCosmetic(true);
        painter.setPen(pen);
        painter.drawRect(QRectF(span.column, m_image.height() - span.top(), span.width, span.height));
    }
}

void RasterView::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setTransform(placement());
    painter.setRenderHint(QPainter::SmoothPixmapTransform, placement().m11() < 1);
    painter.drawImage(0, 0, m_image);
    paintOver(painter);
}

void RasterView::mouseMoveEvent(QMouseEvent* event) {
    if (event->buttons().testFlag(Qt::MiddleButton) && m_zoom > 1) {
        m_pan += event->position() - m_lastPosition;
        update();
    }
    m_lastPosition = event->position();
    emit hovered(pixelAt(event->position()));
}

void RasterView::wheelEvent(QWheelEvent* event) {
    const QPointF anchor = placement().inverted().map(event->position());
    m_zoom = std::clamp(m_zoom * std::pow(1.0015, event->angleDelta().y()), 1.0, 16.0);
    m_pan = m_zoom > 1 ? m_pan + event->position() - placement().map(anchor) : QPointF();
    update();
}

} // namespace cairn::ui
