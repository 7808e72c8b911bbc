#pragma once

#include "birds/decode/options.h"
#include "birds/raster/encoding.h"

namespace cairn {

/// A piece at the centre of each marked pixel of a one-element or one-hot image. They may overlap.
/// Throws an Error for a visual encoding, or for more pieces than a level can have.
[[nodiscard]] std::vector<Piece> decodeElements(const Image& image, const Encoding& encoding,
                                                const DecodeOptions& options);

} // namespace cairn
