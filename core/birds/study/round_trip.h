#pragma once

#include "birds/dataset/level_set.h"
#include "birds/decode/decoder.h"
#include "birds/raster/rasterize.h"

/// How well encoding and then decoding gives a level back, from section 4.3.1.1 of Abraham's thesis.
namespace cairn {

/// All but the counts are means over the levels that fit the raster.
struct RoundTrip {
    std::string encoding;
    std::string decoder;
    std::size_t levels = 0;
    std::size_t tooLarge = 0;
    double likeness = 0;
    /// The share of the blocks that come back in the same shape and material, within 0.15 of their place.
    double sameBlocks = 0;
    /// How far from its place such a block is, in game units.
    double offset = 0;
    double stoodBefore = 0;
    double stands = 0;
    double sound = 0;
    /// To decode one image, on one core.
    double milliseconds = 0;
};

/// One row for each of `encodings` with each of `decoders` that can read it. An empty list stands for all.
[[nodiscard]] std::vector<RoundTrip> roundTrips(const std::vector<NamedLevel>& levels,
                                                std::vector<std::string> encodings, std::vector<std::string> decoders,
                                                const RasterOptions& raster = {}, const Progress& progress = {});
[[nodiscard]] Json toJson(const RoundTrip& row);

} // namespace cairn
