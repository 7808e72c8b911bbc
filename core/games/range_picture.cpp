#include "games/range_picture.h"

#include <QPainter>

namespace cairn {
namespace {

constexpr QRgb kExamplesLine = 0xFFE8590C;

/// From pale to deep blue. The root keeps rare cells in sight.
QColor heatOf(std::size_t samples, std::size_t most) {
    if (samples == 0)
        return {128, 128, 128, 24};
    const double share = std::sqrt(static_cast<double>(samples) / static_cast<double>(most));
    return {qRound(std::lerp(205, 8, share)), qRound(std::lerp(226, 60, share)), qRound(std::lerp(245, 140, share))};
}

void drawExamplesRange(QPainter& painter, const RangeLayout& layout, const RangeMap& map) {
    const int columns = map.axes[0].cells;
    const auto has = [&](int x, int y) {
        return x >= 0 && y >= 0 && x < columns && y < map.axes[1].cells &&
               map.cells[static_cast<std::size_t>(y) * columns + x].examples > 0;
    };
    for (std::size_t cell = 0; cell < map.cells.size(); ++cell) {
        const int x = static_cast<int>(cell) % columns;
        const int y = static_cast<int>(cell) / columns;
        const QRectF box = layout.rectOf(cell);
        for (const auto& [beyond, edge] : {std::pair(has(x - 1, y), QLineF(box.topLeft(), box.bottomLeft())),
                                           {has(x + 1, y), QLineF(box.topRight(), box.bottomRight())},
                                           {has(x, y + 1), QLineF(box.topLeft(), box.topRight())},
                                           {has(x, y - 1), QLineF(box.bottomLeft(), box.bottomRight())}})
            if (has(x, y) && !beyond)
                painter.drawLine(edge);
    }
}

/// The value at which a cell begins.
QString labelOf(const RangeMap& map, std::size_t side, int cell) {
    const double edge = map.axes[side].edgeOf(cell);
    return map.scales[side]->whole || std::abs(edge) >= 100 ? QString::number(std::ceil(edge))
                                                            : QString::number(tidy(edge), 'g', 3);
}

void drawRangeAxes(QPainter& painter, const RangeLayout& layout, const RangeMap& map, double line) {
    const QRectF grid = layout.grid();
    const auto nameOf = [&](std::size_t side) { return QString::fromStdString(std::string(map.scales[side]->name)); };
    const QSizeF cell = layout.rectOf(0).size();
    // A count's label stands at the middle of its cell, and a length's at its edge.
    for (int i = 0; i < map.axes[0].cells; i += cell.width() < 2.2 * line ? 2 : 1)
        painter.drawText(QRectF(grid.left() + cell.width() * (i + (map.scales[0]->whole ? 0.5 : 0)) - 2 * line,
                                grid.bottom() + 2, 4 * line, line),
                         Qt::AlignCenter, labelOf(map, 0, i));
    for (int i = 0; i < map.axes[1].cells; i += cell.height() < line ? 2 : 1)
        painter.drawText(QRectF(grid.left() - 4 * line - 5,
                                grid.bottom() - cell.height() * (i + (map.scales[1]->whole ? 0.5 : 0)) - line / 2,
                                4 * line, line),
                         Qt::AlignRight | Qt::AlignVCenter, labelOf(map, 1, i));
    painter.drawText(QRectF(grid.left(), grid.bottom() + 1.2 * line, grid.width(), line), Qt::AlignCenter, nameOf(0));
    painter.save();
    painter.translate(grid.left() - 3.6 * line, grid.bottom());
    painter.rotate(-90);
    painter.drawText(QRectF(0, 0, grid.height(), line), Qt::AlignCenter, nameOf(1));
    painter.restore();
}

} // namespace

RangeLayout::RangeLayout(const RangeMap& map, QRectF frame, double lineHeight)
    : m_columns(map.axes[0].cells), m_rows(map.axes[1].cells),
      m_grid(frame.adjusted(4 * lineHeight, 1.8 * lineHeight, -lineHeight, -2.6 * lineHeight)) {}

QRectF RangeLayout::rectOf(std::size_t cell) const {
    const QSizeF size(m_grid.width() / m_columns, m_grid.height() / m_rows);
    const auto [row, column] = std::div(static_cast<int>(cell), m_columns);
    return {{m_grid.left() + column * size.width(), m_grid.bottom() - (row + 1) * size.height()}, size};
}

void drawRangeMap(QPainter& painter, QRectF frame, const RangeMap& map, const std::vector<QImage>& thumbnails) {
    const double line = painter.fontMetrics().height();
    const RangeLayout layout(map, frame, line);
    const std::size_t most = std::ranges::max(map.cells, {}, &RangeMap::Cell::samples).samples;
    painter.save();
    painter.setRenderHint(QPainter::SmoothPixmapTransform);
    for (std::size_t cell = 0; cell < map.cells.size(); ++cell) {
        const QRectF box = layout.rectOf(cell).adjusted(0.5, 0.5, -0.5, -0.5);
        painter.fillRect(box, heatOf(map.cells[cell].samples, most));
        if (cell < thumbnails.size() && !thumbnails[cell].isNull()) {
            QRectF place({}, QSizeF(thumbnails[cell].size()).scaled(box.size() - QSizeF(6, 6), Qt::KeepAspectRatio));
            place.moveCenter(box.center());
            painter.drawImage(place, thumbnails[cell]);
        }
    }
    drawRangeAxes(painter, layout, map, line);
    const QRectF legend(layout.grid().left(), frame.top() + 0.3 * line, layout.grid().width(), line);
    painter.drawText(legend, Qt::AlignLeft,
                     thumbnails.empty() ? QString("Darker: more of the model's plain samples")
                                        : QString("Levels for %1 of %2 cells").arg(map.filled()).arg(map.cells.size()));
    painter.setPen(QPen(QColor(kExamplesLine), 2.5));
    painter.drawText(legend, Qt::AlignRight,
                     map.hasExamples() ? "Line: its examples' range" : "Its examples' range is not known");
    drawExamplesRange(painter, layout, map);
    painter.restore();
}

QImage pictureOf(const RangeMap& map) {
    constexpr QSize kThumbnail(124, 96);
    constexpr int kHeatWidth = 720;
    std::vector<QImage> thumbnails(map.cells.size());
    parallelFor(thumbnails.size(), [&](std::size_t i) {
        if (const auto& level = map.cells[i].level)
            thumbnails[i] = gameOf(level->content).picture(level->content, kThumbnail);
    });
    QFont font;
    font.setPixelSize(16);
    const int line = QFontMetrics(font).height();
    const QSize levels(std::max(kHeatWidth, map.axes[0].cells * (kThumbnail.width() + 7) + 5 * line),
                       map.axes[1].cells * (kThumbnail.height() + 7) + qRound(4.4 * line));
    QImage picture(kHeatWidth + levels.width(), levels.height(), QImage::Format_RGB32);
    picture.fill(Qt::white);
    QPainter painter(&picture);
    painter.setFont(font);
    drawRangeMap(painter, QRectF(0, 0, kHeatWidth, std::min(levels.height(), kHeatWidth)), map);
    drawRangeMap(painter, QRectF({kHeatWidth, 0}, levels), map, thumbnails);
    painter.end();
    return picture;
}

} // namespace cairn
