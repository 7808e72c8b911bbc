#include "birds/decode/drawn.h"

#include "birds/decode/confidences.h"
#include "birds/drawing/pen_blocks.h"
#include "birds/raster/rasterize.h"
#include "image/regions.h"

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

Decoded decodedOf(BuiltDrawing built) {
    return {levelOf(std::move(built.pieces)), {}, std::move(built.fidelity)};
}

/// A pig for each round patch of pig's ink, of the nearest size.
std::vector<Piece> pigsIn(const Drawing& drawing) {
    const Regions regions =
        regionsOf(gridLike<std::uint8_t>(drawing.inks, [&](int x, int y) { return drawing.inks.at(x, y) == PigInk; }));
    std::vector<Box> boxes(regions.areas.size());
    forEachPixel(drawing.inks, [&](int x, int y) {
        if (const int number = regions.numbers.at(x, y); number > 0)
            boxes[number - 1].include(drawing.centreOf(x, y));
    });
    std::vector<Piece> pigs;
    for (const Box& centres : boxes) {
        const Box box = centres.grown(drawing.pixelSize / 2);
        const double side = std::min(box.width(), box.height());
        if (side < kPigSize / 3)
            continue;
        const PieceType type = side < 0.65  ? PieceType::BasicSmall
                               : side < 0.9 ? PieceType::BasicMedium
                                            : PieceType::BasicBig;
        // Pigs that touch make one long patch.
        const int count = std::max(1, static_cast<int>(box.width() / std::max(side, kPigSize) + 0.4));
        for (int i = 0; i < count; ++i)
            pigs.push_back({type, Material::None, box.left + (i + 0.5) * box.width() / count,
                            box.bottom - infoOf(type).bounds.bottom});
    }
    return pigs;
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
    drawing.guests = pigsIn(drawing);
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
    std::vector<Drawing> drawings;
    for (const double pixelSize : pixelSizes) {
        Drawing& drawing = drawings.emplace_back(Drawing{inks, decodingOrigin(inks.width, pixelSize), pixelSize});
        drawing.guests = pigsIn(drawing);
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
