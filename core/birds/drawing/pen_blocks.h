#pragma once

#include "birds/drawing/build.h"
#include "birds/raster/pen_shapes.h"

namespace cairn {

/// One piece for each figure, of the nearest shape, each resting on what is drawn under it. Without `width`, the scale
/// is the one at which the figures are most like pieces. Nothing if they are like pieces at no scale, or not at that
/// width.
[[nodiscard]] std::optional<std::vector<Piece>> piecesDrawnAs(const std::vector<PenShape>& shapes,
                                                              std::optional<double> width);

/// The pieces, changed as little as it takes for them to be firm.
[[nodiscard]] BuiltDrawing buildPieces(const std::vector<Piece>& drawn, const DrawingOptions& options);

/// Blocks as ink, and pigs and TNT as occupants.
[[nodiscard]] Drawing drawingOf(const std::vector<Piece>& pieces, double pixelSize = kPixelSize / 2);

} // namespace cairn
