#include "image/contact_sheet.h"

#include "common/error.h"

#include <QPainter>

#include <cmath>

namespace cairn {

QImage renderContactSheet(const std::vector<SheetEntry>& entries, QSize size, int columns, const Progress& progress) {
    constexpr int kGap = 4;
    constexpr int kCaptionHeight = 16;
    constexpr double kMostPixels = 3e8;
    const int count = std::max(1, static_cast<int>(entries.size()));
    const QSize cell = size + QSize(kGap, kGap + kCaptionHeight);
    if (columns <= 0)
        columns = static_cast<int>(std::ceil(std::sqrt(count * 1.4 * cell.height() / cell.width())));
    columns = std::min(columns, count);
    const int rows = (count + columns - 1) / columns;
    if (1.0 * rows * columns * cell.width() * cell.height() > kMostPixels ||
        std::max(rows * cell.height(), columns * cell.width()) > 32000)
        throw Error("a sheet of " + std::to_string(count) +
                    " levels is too large; render fewer, smaller, or into a folder");
    QImage sheet(columns * cell.width() + kGap, rows * cell.height() + kGap, QImage::Format_RGB32);
    sheet.fill(Qt::white);
    QPainter painter(&sheet);
    QFont font = painter.font();
    font.setPixelSize(11);
    painter.setFont(font);
    painter.setPen(QColor(0x44, 0x48, 0x50));
    for (int i = 0; i < static_cast<int>(entries.size()); ++i) {
        progress.throwIfCancelled();
        const SheetEntry& entry = entries[static_cast<std::size_t>(i)];
        const QPoint corner(kGap + i % columns * cell.width(), kGap + i / columns * cell.height());
        painter.drawImage(corner, entry.draw());
        const QRect below(corner + QPoint(0, size.height()), QSize(size.width(), kCaptionHeight));
        painter.drawText(
            below, Qt::AlignCenter,
            painter.fontMetrics().elidedText(QString::fromStdString(entry.caption), Qt::ElideLeft, below.width()));
        progress.advance(static_cast<std::size_t>(i) + 1, entries.size());
    }
    return sheet;
}

} // namespace cairn
