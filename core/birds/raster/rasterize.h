#pragma once

#include "birds/raster/cells.h"
#include "birds/raster/encoding.h"

namespace cairn {

/// Where decoders put the middle of an image: well within the slingshot's reach.
constexpr double kStructureX = 2;
/// The diameter at which a small pig is drawn.
constexpr double kPigSize = 0.5;

struct RasterOptions {
    /// Game units a pixel. Smaller keeps more detail, and needs a larger image. The cells encoding ignores it.
    double pixelSize = kPixelSize;
    /// Pixels a side. The cells encoding ignores it.
    int size = kImageSize;
};

struct Rasterized {
    Labels labels;
    /// The image's lower left corner in the level.
    Point origin;
    /// What the encoding could not hold as it is, one sentence for each kind of loss.
    std::vector<std::string> losses;
    /// The pieces that those count.
    std::size_t alteredPieces = 0;
};

/// Draws the structure, centred and on the ground. Throws an Error if it does not fit.
[[nodiscard]] Rasterized rasterize(const std::vector<Piece>& pieces, const Encoding& encoding,
                                   const RasterOptions& options = {});

/// The whole pixels that stand for a length.
[[nodiscard]] int pixelsOf(double length, double pixelSize = kPixelSize);
[[nodiscard]] std::uint8_t inkOf(Material material);
/// Of a solid ink.
[[nodiscard]] inline Material materialOf(std::uint8_t ink) {
    return static_cast<Material>(ink - WoodInk);
}
/// Where decoders put the lower left corner of an image of that width.
[[nodiscard]] Point decodingOrigin(int imageWidth, double pixelSize = kPixelSize);
/// Sets the part of `span` that is inside the grid; with `round`, only the disc within it.
void fillSpan(Labels& labels, const Span& span, std::uint8_t label, bool round = false);

} // namespace cairn
