#pragma once

#include "common/files.h"
#include "raster/image.h"

#include <array>

class QImage;

/// PNG and JPEG files.
namespace cairn {

using Colour = std::array<std::uint8_t, 3>;
using Picture = Grid<Colour>;

/// Cairn's colours, by Ink: white, brown, grey, light blue and green.
constexpr std::array<Colour, InkCount> kInkColours = {
    {{255, 255, 255}, {200, 140, 60}, {110, 114, 124}, {120, 200, 240}, {80, 190, 60}}};

/// Upright as its camera meant it, at most 2,000 pixels a side, and with paper behind what is transparent.
[[nodiscard]] Picture readPicture(const Path& file);

/// One pixel for each label, in Cairn's colours.
[[nodiscard]] QImage toQImage(const Labels& inks);
void writePng(const Path& file, const QImage& image);
void writePng(const Path& file, const Labels& inks);

} // namespace cairn
