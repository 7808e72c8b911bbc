#pragma once

#include "birds/level/level.h"
#include "birds/raster/inks.h"

namespace cairn {

/// The pixels whose centres a block covers, as WoodInk, in a grid with its lower left corner at `origin`.
[[nodiscard]] Labels silhouetteOf(const std::vector<Piece>& pieces, Point origin, int width, int height,
                                  double pixelSize = kPixelSize);
/// The same, in a grid that stands on the ground and just holds the blocks.
[[nodiscard]] Labels silhouetteOf(const std::vector<Piece>& pieces, double pixelSize = kPixelSize);

/// Intersection over union of the solid pixels, from 0 to 1, with both on the ground and at the best sideways
/// shift of up to `reach` pixels from lining up their middles. Pigs, TNT and platforms do not count.
[[nodiscard]] double likeness(const Labels& a, const Labels& b, int reach = 24);

/// The likeness of the solid pixels to their mirror image.
[[nodiscard]] double symmetryOf(const Labels& labels);

[[nodiscard]] Labels mirrored(Labels labels);

} // namespace cairn
