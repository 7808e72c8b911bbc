#include "birds/canvas/piece_icon.h"

#include "birds/render/art.h"

namespace cairn::ui {
namespace {

QIcon paintedIcon(double side, const std::function<void(QPainter&)>& paint) {
    constexpr int kPixels = 96;
    QPixmap picture(kPixels, kPixels);
    picture.fill(Qt::transparent);
    QPainter painter(&picture);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.translate(kPixels / 2.0, kPixels / 2.0);
    painter.scale(kPixels / side, -kPixels / side);
    paint(painter);
    painter.end();
    return picture;
}

} // namespace

QIcon pieceIcon(const Piece& piece, double side) {
    return paintedIcon(side, [&](QPainter& painter) { paintPiece(painter, piece); });
}

QIcon birdIcon(BirdType type) {
    return paintedIcon(infoOf(type).width * 1.4, [&](QPainter& painter) { paintBird(painter, type, {}); });
}

} // namespace cairn::ui
