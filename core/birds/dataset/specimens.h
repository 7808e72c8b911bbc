#pragma once

#include "birds/level/level.h"
#include "birds/raster/inks.h"
#include "learn/specimen.h"

namespace cairn {

/// Of the solid inks, with the bottom row on the ground.
[[nodiscard]] Outline outlineOf(const Labels& inks);
/// Its silhouette; and its width, height, and numbers of blocks, pigs, TNT and blocks that are not straight rectangles.
[[nodiscard]] Specimen specimenOf(const std::vector<Piece>& pieces);

} // namespace cairn
