#pragma once

#include "birds/raster/ink_picture.h"

#include <optional>

namespace cairn {

constexpr double kNarrowestSketch = 0.5;
constexpr double kWidestSketch = 30;

struct SketchOptions {
    /// The width of what is drawn, in game units. Without it, an image that Cairn wrote keeps its pixels, and
    /// anything else is scaled to the size of a usual structure.
    std::optional<double> width;
    double pixelSize = kPixelSize;
};

/// Inks from a filled silhouette, a painting in Cairn's colours or a pen drawing, centred and on the ground.
/// Throws an Error if nothing is drawn.
[[nodiscard]] Labels sketchFrom(const Picture& picture, const SketchOptions& options = {});

} // namespace cairn
