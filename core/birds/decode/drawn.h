#pragma once

#include "birds/decode/decoder.h"
#include "birds/drawing/build.h"
#include "birds/raster/reading.h"

/// How pictures and painted images reach the planner of birds/drawing.
namespace cairn {

[[nodiscard]] DrawingOptions drawingOptionsOf(const DecodeOptions& options, const Progress& progress);

/// Where decoders put the image, lowered to the ground. Its pigs become occupants.
[[nodiscard]] Drawing drawingOf(const Labels& inks, const DecodeOptions& options);

/// The picture at `width`, or else at each size that is worth a try.
[[nodiscard]] std::vector<Drawing> drawingsOf(const Reading& reading, std::optional<double> width);

struct DecodedDrawing {
    Decoded decoded;
    Drawing drawing;
    /// Whether each figure became one piece, which fixes the size.
    bool blockByBlock = false;
};

[[nodiscard]] Decoded decodeDrawing(const Drawing& drawing, const DecodeOptions& options, const Progress& progress);
/// Block by block if it is drawn so, and otherwise at the size that comes out best.
[[nodiscard]] DecodedDrawing decodeReading(const Reading& reading, std::optional<double> width,
                                           const DecodeOptions& options, const Progress& progress);

} // namespace cairn
