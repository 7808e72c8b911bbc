#pragma once

#include "birds/level/level.h"

#include <QImage>

namespace cairn {

struct PictureOptions {
    QSize size{960, 720};
    /// Whether the slingshot and the birds are in the frame, and not only the pieces.
    bool wholeLevel = false;
    /// The frame is at least this high, in game units, so that a hut and a tower keep their proportions.
    double leastHeight = 7.4;
    /// Whether platforms are stretched cobbles and not one smooth ground, and the opening view is framed.
    bool asInGame = false;
    /// The part of the world to show, for pictures that must all show the same.
    std::optional<Box> frame;
};

/// The part of the world that shows the level well, before it is fitted to a picture's shape.
[[nodiscard]] Box frameOf(const Level& level, bool wholeLevel, double leastHeight);
/// Paints the scenery over `area`, and leaves the painter in game units, with `frame` in view and clipped to the area.
void paintStage(QPainter& painter, const QRect& area, const Box& frame);

/// Safe on any thread.
[[nodiscard]] QImage renderLevel(const Level& level, const PictureOptions& options = {});

} // namespace cairn
