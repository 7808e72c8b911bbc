#include "render/level_picture.h"

#include "common/error.h"
#include "render/art.h"

#include <cmath>

namespace cairn {

Box frameOf(const Level& level, bool wholeLevel, double leastHeight) {
    Box box = boundsOf(level.pieces);
    if (wholeLevel || box.empty())
        box.include(Box{level.slingshot.x - 1 - 0.7 * static_cast<double>(level.birds.size()), level.slingshot.y,
                        level.slingshot.x + 1, level.slingshot.y + 1});
    box.include(Point{box.left, kGroundY});
    box = box.grown(0.3);
    box.top = std::max(box.top, box.bottom + leastHeight);
    return box;
}

QImage renderLevel(const Level& level, const PictureOptions& options) {
    QImage image(options.size, QImage::Format_RGB32);
    const Box frame = frameOf(level, options.wholeLevel, options.leastHeight);
    const double scale = std::min(image.width() / frame.width(), image.height() / frame.height());
    QPainter painter(&image);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.translate(image.width() / 2.0, image.height());
    painter.scale(scale, -scale);
    painter.translate(-frame.centre().x, -frame.bottom);
    paintScenery(painter, painter.transform().inverted().mapRect(QRectF(image.rect().adjusted(-1, -1, 1, 1))));
    if (options.wholeLevel) {
        paintSlingshot(painter, level.slingshot);
        paintWaitingBirds(painter, level);
    }
    for (const Piece& piece : level.pieces)
        paintPiece(painter, piece);
    return image;
}

QImage renderContactSheet(const std::vector<SheetEntry>& entries, const PictureOptions& options, int columns,
                          const Progress& progress) {
    constexpr int kGap = 4;
    constexpr int kCaptionHeight = 16;
    constexpr double kMostPixels = 3e8;
    const int count = std::max(1, static_cast<int>(entries.size()));
    const QSize cell = options.size + QSize(kGap, kGap + kCaptionHeight);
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
        painter.drawImage(corner, renderLevel(entry.level, options));
        const QRect below(corner + QPoint(0, options.size.height()), QSize(options.size.width(), kCaptionHeight));
        painter.drawText(
            below, Qt::AlignCenter,
            painter.fontMetrics().elidedText(QString::fromStdString(entry.caption), Qt::ElideLeft, below.width()));
        progress.advance(static_cast<std::size_t>(i) + 1, entries.size());
    }
    return sheet;
}

} // namespace cairn
