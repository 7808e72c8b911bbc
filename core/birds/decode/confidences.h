#pragma once

#include "birds/decode/options.h"
#include "birds/raster/cells.h"
#include "birds/raster/encoding.h"

namespace cairn {

/// A picture as the visual decoders read it. Row 0 is at the top.
struct Confidences {
    /// The strongest layer of each pixel.
    Labels inks;
    /// From 0 to 1, by material. Half is where the material and air are equally strong.
    std::array<Grid<float>, kMaterialCount> materials;
    /// The same for any material; above half exactly where `inks` is solid.
    Grid<float> solid;
    /// What rich cells show besides rectangles: triangles, round blocks, TNT and pigs. Nothing for another encoding.
    std::optional<std::vector<Piece>> stamped;
    /// The room between layers of blocks that its heights allow for.
    double layerGap = 0;
};

[[nodiscard]] Confidences confidencesOf(const Image& image, const Encoding& encoding, const DecodeOptions& options);

/// The centre of each pig, in pixels from the lower left corner. The most complete one comes first.
[[nodiscard]] std::vector<Point> findPigs(const Labels& inks, const DecodeOptions& options);

/// The same pigs as pieces, where decoders put them.
[[nodiscard]] std::vector<Piece> decodePigs(const Labels& inks, const DecodeOptions& options);

/// The block with that index in blockShapes() that covers `pixels`, where decoders put it.
[[nodiscard]] Piece blockAt(const Span& pixels, std::size_t shape, Material material, int imageWidth, double pixelSize);

} // namespace cairn
