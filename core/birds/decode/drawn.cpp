#include "birds/decode/drawn.h"

#include "birds/drawing/discs.h"
#include "birds/drawing/pen_blocks.h"
#include "birds/drawing/strokes.h"
#include "birds/raster/rasterize.h"

#include <opencv2/imgproc.hpp>

namespace cairn {
namespace {

/// Of a picture's longer side, in game units. Larger is closer to the picture, and takes more blocks.
constexpr std::array kSizes{4.5, 5.5, 6.3, 7.0, 7.5, 8.0, 8.4, 8.8};
constexpr double kUsualSize = 7.5;
/// A long, low drawing may be this much longer, and is tried so if it is this much longer than high.
constexpr double kMostStretch = 1.8;
constexpr double kLong = 2;
/// A picture is read at this many pixels along its longer side at most.
constexpr double kFinest = 500;
/// A block costs this much in the planner for each pixel that it costs in the search from the ground up.
constexpr double kBlockCostPerPixel = 0.03 / 3.5;

/// The pixel sizes at which the largest disc is about a round block, unless the picture gets too small or too large.
std::vector<double> pixelSizesForDiscs(const Labels& inks, double largest) {
    constexpr double kLeastSize = 2.6;
    const std::vector<drawing::Disc> discs = drawing::discsIn({inks, {}, 1});
    std::vector<double> sizes;
    for (const double diameter : discs.empty() ? std::vector<double>() : std::vector{0.76, 0.85})
        if (const double size = diameter / discs.front().diameter;
            size <= largest && size * std::max(inks.width, inks.height) >= kLeastSize)
            sizes.push_back(size);
    return sizes;
}

Decoded decodedOf(BuiltDrawing built) {
    return {levelOf(std::move(built.pieces)), {}, std::move(built.fidelity)};
}

} // namespace

DrawingOptions drawingOptionsOf(const DecodeOptions& options, const Progress& progress) {
    const StableOptions& stable = options.stable;
    return {stable.beamWidth,
            stable.blockCost * kBlockCostPerPixel,
            stable.keepSymmetry,
            stable.addProps,
            stable.hang,
            stable.addPig,
            progress};
}

bool isClean(const Image& image) {
    return std::ranges::all_of(image.values, [](float value) { return std::abs(value) == 1; });
}

Drawing drawingOf(const Labels& inks, const DecodeOptions& options) {
    Drawing drawing{inks, decodingOrigin(inks.width, options.pixelSize), options.pixelSize};
    drawing.guests = guestsIn(drawing);
    Box all = drawing.bounds();
    all.include(boundsOf(drawing.guests));
    const double drop = all.empty() ? 0 : std::max(0.0, all.bottom - kGroundY);
    drawing.origin.y -= drop;
    translate(drawing.guests, 0, -drop);
    return drawing;
}

std::vector<Drawing> drawingsOf(const Reading& reading, std::optional<double> width) {
    const double shrink = std::min(1.0, kFinest / std::max(reading.inks.cols, reading.inks.rows));
    Labels inks(std::max(1, cvRound(reading.inks.cols * shrink)), std::max(1, cvRound(reading.inks.rows * shrink)));
    cv::Mat1b view(inks.height, inks.width, inks.values.data());
    cv::resize(reading.inks, view, view.size(), 0, 0, cv::INTER_NEAREST_EXACT);
    std::vector<double> pixelSizes;
    const double stretch = std::clamp(inks.width / (kLong * inks.height), 1.0, kMostStretch);
    if (width)
        pixelSizes.push_back(*width / inks.width);
    else
        std::ranges::transform(kSizes, std::back_inserter(pixelSizes),
                               [&](double size) { return size * stretch / std::max(inks.width, inks.height); });
    if (!width)
        std::ranges::copy(pixelSizesForDiscs(inks, pixelSizes.back()), std::back_inserter(pixelSizes));
    std::vector<Drawing> drawings;
    for (const double pixelSize : pixelSizes) {
        Drawing& drawing = drawings.emplace_back(Drawing{inks, decodingOrigin(inks.width, pixelSize), pixelSize});
        drawing.guests = guestsIn(drawing);
    }
    return drawings;
}

Decoded decodeDrawing(const Drawing& drawing, const DecodeOptions& options, const Progress& progress) {
    return decodedOf(buildDrawing(drawing, {}, drawingOptionsOf(options, progress)));
}

DecodedDrawing decodeReading(const Reading& reading, std::optional<double> width, const DecodeOptions& options,
                             const Progress& progress) {
    DrawingOptions planning = drawingOptionsOf(options, progress);
    if (const auto pieces = reading.shapes ? piecesDrawnAs(*reading.shapes, width) : std::nullopt)
        return {decodedOf(buildPieces(*pieces, planning)), drawingOf(*pieces)};
    std::vector<Drawing> drawings = drawingsOf(reading, width);
    // A picture that must be small gets its detail from smaller blocks.
    if (const Box bounds = drawings.front().bounds(); width)
        planning.blockCost *= std::min(1.0, std::pow(std::max(bounds.width(), bounds.height()) / kUsualSize, 2));
    BuiltDrawing built = buildBestOf(drawings, {}, planning);
    Drawing chosen = std::move(drawings[built.choice]);
    return {decodedOf(std::move(built)), std::move(chosen)};
}

} // namespace cairn
