#pragma once

#include "birds/decode/decoder.h"
#include "birds/decode/style.h"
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
    DrawingStyle style = DrawingStyle::Solid;
    /// A sentence for each option or wish that it does not meet.
    std::vector<std::string> warnings;
};

[[nodiscard]] Decoded decodeDrawing(const Drawing& drawing, const DecodeOptions& options, const Progress& progress);
constexpr const char* kWritingWarning = "it looks like writing, and not like a drawing of a structure";

/// The style that suits a picture.
[[nodiscard]] DrawingStyle styleOf(const Reading& reading, std::optional<double> width);

/// A line drawing's strokes, or else the picture's inks, on the ground at that width.
[[nodiscard]] Drawing strokesOf(const Reading& reading, double width);

/// In wood, with its strokes widened until planks can follow them.
[[nodiscard]] Drawing asThickAsPlanks(const Drawing& drawing);

/// One for each way of a building, and one in any other style.
[[nodiscard]] std::vector<DecodedDrawing> decodeReading(const Reading& reading, const StyleOptions& picture,
                                                        const DecodeOptions& options, const Progress& progress);

} // namespace cairn
