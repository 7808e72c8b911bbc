#include "birds/render/level_picture.h"

#include "birds/level/foreign.h"
#include "birds/level/stage.h"
#include "birds/render/art.h"

namespace cairn {

Box frameOf(const Level& level, bool wholeLevel, double leastHeight) {
    Box box = boundsOf(level.pieces);
    for (const Point place : placeholdersOf(level))
        box.include(Box{place.x, place.y, place.x, place.y}.grown(0.3));
    // Platforms may reach under the ground, where they do not show.
    box.bottom =
        box.empty() ? box.bottom : std::max(box.bottom, std::min(kGroundY, structureBounds(level.pieces).bottom));
    if (wholeLevel || box.empty())
        box.include(launchSiteOf(level));
    box.include(Point{box.left, kGroundY});
    box = box.grown(0.3);
    box.top = std::max(box.top, box.bottom + leastHeight);
    return box;
}

void paintStage(QPainter& painter, const QRect& area, const Box& frame) {
    const double scale = std::min(area.width() / frame.width(), area.height() / frame.height());
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setClipRect(area);
    painter.translate(area.left() + area.width() / 2.0, area.top() + area.height());
    painter.scale(scale, -scale);
    painter.translate(-frame.centre().x, -frame.bottom);
    paintScenery(painter, painter.transform().inverted().mapRect(QRectF(area.adjusted(-1, -1, 1, 1))));
}

QImage renderLevel(const Level& level, const PictureOptions& options) {
    QImage image(options.size, QImage::Format_RGB32);
    Box frame = options.frame.value_or(frameOf(level, options.wholeLevel, options.leastHeight));
    if (options.asInGame && options.wholeLevel)
        frame.include(openingViewOf(level).grown(0.2));
    QPainter painter(&image);
    paintStage(painter, image.rect(), frame);
    if (options.wholeLevel) {
        paintSlingshot(painter, level.slingshot);
        paintWaitingBirds(painter, level);
    }
    (options.asInGame ? paintPiecesAsInGame : paintPieces)(painter, level.pieces);
    if (options.asInGame)
        paintOpeningView(painter, level);
    paintPlaceholders(painter, level);
    return image;
}

} // namespace cairn
