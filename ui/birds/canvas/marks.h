#pragma once

#include "birds/model/level_document.h"
#include "birds/render/marks.h"
#include "birds/statics/construction.h"

#include <QColor>
#include <QImage>

class QPainter;

/// What the canvas draws over a level. The painter is in game units.
namespace cairn::ui {

constexpr QColor kChosenColour(0x20, 0x70, 0xE0);

void paintLostParts(QPainter& painter, const std::vector<LostPart>& lost);

[[nodiscard]] QColor colourOfInk(std::uint8_t ink);
/// Air is transparent.
[[nodiscard]] QImage pictureOfInks(const Labels& inks);
void paintInks(QPainter& painter, const Drawing& drawing, const QImage& picture, double opacity);

/// What falls, overlaps, was repaired, could not be built, and is selected.
void paintMarks(QPainter& painter, const LevelDocument& document);
/// Shades what the game's camera never shows.
void paintCameraRange(QPainter& painter, const Level& level);
/// In the widget's pixels: the whole level in a strip, with the part that is in view.
void paintOverview(QPainter& painter, const QRectF& strip, const Level& level, Interval inView);
/// The stretch of the level that the strip shows.
[[nodiscard]] Interval overviewRangeOf(const Level& level);

} // namespace cairn::ui
