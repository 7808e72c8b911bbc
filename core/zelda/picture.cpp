#include "zelda/picture.h"

#include <QPainter>

namespace cairn::zelda {
namespace {

const QColor kInk(0x24, 0x22, 0x2C);

void paintEnemy(QPainter& painter, Tile tile) {
    painter.setBrush(tile == QuickEnemy    ? QColor(0xF0, 0x80, 0x28)
                     : tile == NormalEnemy ? QColor(0xD8, 0x38, 0x40)
                                           : QColor(0x90, 0x48, 0xC0));
    painter.drawPolygon(QPolygonF({{0.16, 0.84},
                                   {0.16, 0.14},
                                   {0.36, 0.3},
                                   {0.64, 0.3},
                                   {0.84, 0.14},
                                   {0.84, 0.84},
                                   {0.67, 0.74},
                                   {0.5, 0.84},
                                   {0.33, 0.74}}));
    painter.setPen(Qt::NoPen);
    painter.setBrush(Qt::white);
    for (const double x : {0.36, 0.64})
        painter.drawEllipse(QPointF(x, 0.5), 0.08, 0.08);
}

void paintFigure(QPainter& painter, Tile tile) {
    painter.setPen(QPen(kInk, 0.04));
    if (isEnemy(tile)) {
        paintEnemy(painter, tile);
    } else if (tile == Player) {
        painter.setBrush(QColor(0x30, 0xA8, 0x50));
        painter.drawPolygon(QPolygonF({{0.16, 0.9}, {0.5, 0.26}, {0.84, 0.9}}));
        painter.setBrush(QColor(0xFF, 0xD8, 0xA8));
        painter.drawEllipse(QPointF(0.5, 0.3), 0.19, 0.19);
    } else if (tile == Key) {
        painter.setBrush(QColor(0xFF, 0xC8, 0x18));
        painter.drawPolygon(
            QPolygonF({{0.4, 0.4}, {0.92, 0.4}, {0.92, 0.74}, {0.74, 0.74}, {0.74, 0.58}, {0.4, 0.58}}));
        painter.drawEllipse(QPointF(0.3, 0.5), 0.22, 0.22);
        painter.drawEllipse(QPointF(0.28, 0.5), 0.05, 0.05);
    } else {
        painter.setBrush(QColor(0x30, 0x78, 0xD8));
        painter.drawRoundedRect(QRectF(0.16, 0.08, 0.68, 0.84), 0.14, 0.14);
        painter.setBrush(Qt::white);
        painter.drawEllipse(QPointF(0.66, 0.54), 0.07, 0.07);
    }
}

} // namespace

void paintDungeon(QPainter& painter, const Dungeon& dungeon, const std::vector<Pixel>& path) {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing, false);
    forEachPixel(dungeon, [&](int x, int y) {
        const bool wall = dungeon.at(x, y) == Wall;
        // It reaches under its later neighbours, so that rounding leaves no seam.
        painter.fillRect(
            QRectF(x, y, x + 1 < dungeon.width ? 2 : 1, y + 1 < dungeon.height ? 2 : 1),
            (wall ? QColor(0x4E, 0x52, 0x66) : QColor(0xEA, 0xDE, 0xC2)).darker((x + y) % 2 == 0 ? 100 : 104));
        if (wall && valueAt(dungeon, x, y + 1, Wall) != Wall)
            painter.fillRect(QRectF(x, y + 0.78, 1, 0.5), QColor(0x36, 0x38, 0x48));
    });
    painter.setRenderHint(QPainter::Antialiasing);
    QPolygonF line;
    for (const Pixel p : path)
        line << QPointF(p.x + 0.5, p.y + 0.5);
    painter.setPen(QPen(QColor(0x30, 0xA8, 0x50, 150), 0.12, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.drawPolyline(line);
    const QTransform whole = painter.transform();
    forEachPixel(dungeon, [&](int x, int y) {
        if (dungeon.at(x, y) > Wall) {
            painter.setTransform(QTransform::fromTranslate(x, y) * whole);
            paintFigure(painter, dungeon.at(x, y));
        }
    });
    painter.restore();
}

QImage pictureOf(const Dungeon& dungeon, QSize size) {
    QImage image(size, QImage::Format_RGB32);
    image.fill(kInk);
    const double fit = std::min(1.0 * size.width() / dungeon.width, 1.0 * size.height() / dungeon.height);
    QPainter painter(&image);
    painter.translate(std::round((size.width() - fit * dungeon.width) / 2),
                      std::round((size.height() - fit * dungeon.height) / 2));
    painter.scale(fit, fit);
    paintDungeon(painter, dungeon);
    return image;
}

} // namespace cairn::zelda
