#pragma once

#include "birds/raster/inks.h"
#include "image/picture_file.h"

namespace cairn {

/// Cairn's colours, by Ink: white, brown, grey, light blue and green.
constexpr std::array<Colour, InkCount> kInkColours = {
    {{255, 255, 255}, {200, 140, 60}, {110, 114, 124}, {120, 200, 240}, {80, 190, 60}}};

/// One pixel for each label, in Cairn's colours.
[[nodiscard]] QImage toQImage(const Labels& inks);
void writePng(const Path& file, const Labels& inks);

} // namespace cairn
