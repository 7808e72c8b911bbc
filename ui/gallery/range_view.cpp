#include "gallery/range_view.h"

#include "games/range_picture.h"
#include "widgets/qt_text.h"

#include <QMouseEvent>
#include <QPainter>

namespace cairn::ui {

RangeView::RangeView() {
    setObjectName("range map");
    setMouseTracking(true);
    setMinimumSize(520, 360);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
}

void RangeView::showMap(RangeMap map, std::vector<QImage> thumbnails) {
    if (map.evaluations <= m_map.evaluations)
        m_hovered.reset();
    m_map = std::move(map);
    m_thumbnails = std::move(thumbnails);
    update();
}

void RangeView::setThumbnailsShown(bool shown) {
    m_thumbnailsShown = shown;
    update();
}

QRectF RangeView::rectOf(std::size_t cell) const {
    return RangeLayout(m_map, rect(), fontMetrics().height()).rectOf(cell);
}

std::optional<std::size_t> RangeView::filledCellAt(QPointF place) const {
    for (std::size_t cell = 0; cell < m_map.cells.size(); ++cell)
        if (m_map.cells[cell].level && rectOf(cell).contains(place))
            return cell;
    return std::nullopt;
}

void RangeView::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    if (m_map.cells.empty()) {
        painter.drawText(rect(), Qt::AlignCenter,
                         Tr::tr("Choose two measures, and press Explore.\nA click on a level opens it."));
        return;
    }
    drawRangeMap(painter, rect(), m_map, m_thumbnailsShown ? m_thumbnails : std::vector<QImage>());
    if (!m_hovered)
        return;
    // The level at full size, beside its cell and towards the middle.
    const QRectF cell = rectOf(*m_hovered);
    const QImage& picture = m_thumbnails[*m_hovered];
    QRectF large({}, QSizeF(picture.width(), picture.height() + fontMetrics().height() + 4));
    large.moveLeft(cell.center().x() < width() / 2.0 ? cell.right() + 4 : cell.left() - 4 - large.width());
    large.moveTop(std::clamp(cell.center().y() - large.height() / 2, 0.0, height() - large.height() - 1));
    painter.fillRect(large, palette().base());
    painter.drawImage(large.topLeft(), picture);
    QStringList values;
    for (std::size_t side = 0; side < 2; ++side)
        values << toQt(m_map.scales[side]->name) + " " +
                      QString::number(std::round(100 * m_map.cells[*m_hovered].values[side]) / 100);
    painter.drawText(large.adjusted(0, 0, 0, -2), Qt::AlignHCenter | Qt::AlignBottom, values.join(", "));
    painter.drawRects({large, cell});
}

void RangeView::mouseMoveEvent(QMouseEvent* event) {
    const std::optional<std::size_t> cell = filledCellAt(event->position());
    setCursor(cell ? Qt::PointingHandCursor : Qt::ArrowCursor);
    if (std::exchange(m_hovered, cell) != cell)
        update();
}

void RangeView::mousePressEvent(QMouseEvent* event) {
    if (const std::optional<std::size_t> cell = filledCellAt(event->position());
        cell && event->button() == Qt::LeftButton)
        onClick(*m_map.cells[*cell].level);
}

void RangeView::leaveEvent(QEvent* /*event*/) {
    m_hovered.reset();
    update();
}

} // namespace cairn::ui
