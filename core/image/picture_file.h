#pragma once

#include "common/files.h"
#include "image/image.h"

#include <array>

class QImage;

/// PNG and JPEG files.
namespace cairn {

using Colour = std::array<std::uint8_t, 3>;
using Picture = Grid<Colour>;

/// Upright as its camera meant it, at most 2,000 pixels a side, and with paper behind what is transparent.
[[nodiscard]] Picture readPicture(const Path& file);

void writePng(const Path& file, const QImage& image);

} // namespace cairn
