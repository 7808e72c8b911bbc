#pragma once

#include "common/files.h"
#include "image/image.h"

#include <array>

class QImage;

/// PNG, JPEG, BMP, GIF, WebP, TIFF and SVG files.
namespace cairn {

using Colour = std::array<std::uint8_t, 3>;
using Picture = Grid<Colour>;

/// With their dots.
[[nodiscard]] const std::vector<std::string>& pictureExtensions();

/// Upright as its camera meant it, at most 2,000 pixels a side, and with paper behind what is transparent.
[[nodiscard]] Picture readPicture(const Path& file);

void writePng(const Path& file, const QImage& image);
/// In the format that the extension names. Throws a UsageError for one that cannot be written.
void writePicture(const Path& file, const QImage& image);

} // namespace cairn
