#include "birds/decode/drawn.h"

#include "birds/design/architect.h"
#include "birds/drawing/discs.h"
#include "birds/drawing/pen_blocks.h"
#include "birds/drawing/strokes.h"
#include "birds/raster/morphology.h"
#include "birds/raster/rasterize.h"
#include "common/error.h"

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
/// A page with more figures shows a texture, such as bricks or a grid, and not single blocks.
constexpr std::size_t kMostFigures = 250;
/// What reaches under the figures by this share of their height carries them.
constexpr double kStilts = 0.08;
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

/// Where a part of a picture comes to lie if its part `anchor` lies at `place`.
Box placeOf(const cv::Rect& part, const cv::Rect& anchor, const Box& place) {
    const double across = place.width() / anchor.width;
    const double up = place.height() / anchor.height;
    return Box{part.x * across, -part.br().y * up, part.br().x * across, -part.y * up}.moved(
        place.left - anchor.x * across, place.top + anchor.y * up);
}

void noteLeftOut(BuiltDrawing& built, const Reading& reading, const cv::Rect& anchor, const Box& place) {
    for (const cv::Rect& stroke : reading.leftOut)
        built.fidelity.lost.push_back({placeOf(stroke, anchor, place), LostPart::Reason::Apart});
}

/// The mask as wood at that place, with its strokes no thinner than planks. Nothing if it is empty.
std::optional<Drawing> woodAt(const cv::Mat1b& mask, const Box& place) {
    constexpr double kPlank = 0.22;
    if (cv::countNonZero(mask) == 0)
        return std::nullopt;
    const double pixelSize = std::max({kPixelSize / 2, place.width() / kFinest, place.height() / kFinest});
    const int plank = cvRound(kPlank / pixelSize);
    cv::Mat1b wood;
    cv::resize(mask, wood, {cvCeil(place.width() / pixelSize), cvCeil(place.height() / pixelSize)}, 0, 0,
               cv::INTER_NEAREST_EXACT);
    cv::copyMakeBorder(wood, wood, plank, 0, plank, plank, cv::BORDER_CONSTANT, 0);
    const cv::Mat1b thin = wood & ~reshapedBy(wood, cv::MORPH_OPEN, plank, plank);
    const double thickness =
        2.0 * cv::countNonZero(thin) / std::max(1, cv::countNonZero(thin - reshapedBy(thin, cv::MORPH_ERODE, 3, 3)));
    wood |= reshapedBy(thin, cv::MORPH_DILATE, plank + 1 - thickness, plank + 1 - thickness);
    Drawing drawing{{wood.cols, wood.rows}, {place.left - plank * pixelSize, place.bottom}, pixelSize};
    cv::Mat1b(wood.rows, wood.cols, drawing.inks.values.data()).setTo(WoodInk, wood);
    return drawing;
}

/// A piece for each figure, and then what else is drawn, such as a mast, among those.
DecodedDrawing decodeBlocks(const Reading& reading, const std::vector<Piece>& pieces, const DrawingOptions& options) {
    const Box place = structureBounds(pieces);
    const std::optional<Drawing> rest =
        woodAt(reading.rest, placeOf({{}, reading.rest.size()}, reading.shapesBounds, place));
    DrawingOptions first = options;
    first.addPig = options.addPig && !rest;
    BuiltDrawing built = buildPieces(pieces, first);
    Drawing drawing = drawingOf(pieces);
    if (rest) {
        const BuiltDrawing more = buildDrawing(*rest, built.pieces, options);
        // A stray stroke may come to nothing, and then brings no pig either.
        if (more.pieces.empty())
            built = buildPieces(pieces, options);
        built.pieces.insert(built.pieces.end(), more.pieces.begin(), more.pieces.end());
        Drawing both = strokesOf(pieces);
        overlay(both, *rest);
        drawing = std::move(both);
        built.fidelity = fidelityOf(drawing, built.pieces);
    }
    noteLeftOut(built, reading, reading.shapesBounds, place);
    return {decodedOf(std::move(built)), std::move(drawing), true, DrawingStyle::Blocks};
}

DecodedDrawing decodeSolid(const Reading& reading, std::optional<double> width, DrawingOptions planning) {
    std::vector<Drawing> drawings = drawingsOf(reading, width);
    // A picture that must be small gets its detail from smaller blocks.
    if (const Box bounds = drawings.front().bounds(); width)
        planning.blockCost *= std::min(1.0, std::pow(std::max(bounds.width(), bounds.height()) / kUsualSize, 2));
    BuiltDrawing built = buildBestOf(drawings, {}, planning);
    Drawing chosen = std::move(drawings[built.choice]);
    noteLeftOut(built, reading, {{}, reading.inks.size()}, extentOf(chosen));
    return {decodedOf(std::move(built)), std::move(chosen)};
}

double usualWidthOf(cv::Size picture) {
    return kUsualSize * picture.width / std::max(picture.width, picture.height);
}

/// A filled shape's lines are its edges.
DecodedDrawing decodeTrace(const Reading& reading, std::optional<double> width, const DrawingOptions& planning) {
    const cv::Mat1b filled = reading.inks > 0;
    const cv::Mat1b lines =
        reading.strokes.empty() ? filled & ~reshapedBy(filled, cv::MORPH_ERODE, 5, 5) : reading.strokes > 0;
    const double across = width.value_or(usualWidthOf(lines.size()));
    Drawing drawing =
        woodAt(lines, Box{0, 0, across, across * lines.rows / lines.cols}.moved(kStructureX - across / 2, kGroundY))
            .value_or(Drawing());
    return {decodedOf(buildDrawing(drawing, {}, planning)), std::move(drawing), false, DrawingStyle::Trace};
}

std::vector<DecodedDrawing> decodeBuildings(const Reading& reading, const StyleOptions& picture,
                                            const Progress& progress) {
    const cv::Rect bounds = reading.strokes.empty() ? cv::Rect({}, reading.inks.size()) : reading.strokesBounds;
    const Architect architect(strokesOf(reading, picture.width.value_or(0.8 * usualWidthOf(bounds.size()))));
    DesignOptions options{.wishes = picture.wishes,
                          .keepColours = reading.coloured,
                          .progress = picture.ways == 1 ? progress : progress.silent()};
    options.wishes.width = picture.width ? picture.width : picture.wishes.width;
    std::vector<DecodedDrawing> ways;
    while (ways.size() < picture.ways) {
        Design design = architect.design(picture.seed, ways.size(), options);
        options.unlike.push_back(design.pieces);
        for (const cv::Rect& caption : reading.captions)
            design.fidelity.lost.push_back({placeOf(caption, bounds, design.place), LostPart::Reason::Apart});
        ways.push_back({decodedOf({std::move(design.pieces), std::move(design.fidelity)}),
                        strokesOf(reading, design.place.width()), false, DrawingStyle::Building,
                        std::move(design.misses)});
        progress.advance(ways.size(), picture.ways);
    }
    return ways;
}

/// Nothing unless its figures are like pieces, and do not stand on stilts.
std::optional<std::vector<Piece>> blocksIn(const Reading& reading, std::optional<double> width) {
    if (!reading.shapes || reading.shapes->size() > kMostFigures ||
        cv::boundingRect(reading.rest).br().y - reading.shapesBounds.br().y >= kStilts * reading.shapesBounds.height)
        return std::nullopt;
    return piecesDrawnAs(*reading.shapes, width);
}

/// What the planner was given is Cairn's own reading of a line drawing. The figures are against the lines.
void judgeAgainstStrokes(DecodedDrawing& built, const Reading& reading) {
    const Box place = built.style == DrawingStyle::Trace
                          ? built.drawing.bounds()
                          : placeOf(reading.strokesBounds, {{}, reading.inks.size()},
                                    built.style == DrawingStyle::Solid ? extentOf(built.drawing)
                                                                       : structureBounds(built.decoded.level.pieces));
    if (std::optional<Fidelity>& fidelity = built.decoded.fidelity; fidelity && !place.empty()) {
        const Fidelity shown =
            Architect(strokesOf(reading, place.width())).fidelityOf(built.decoded.level.pieces, place);
        std::tie(fidelity->kept, fidelity->likeness, fidelity->ofLines) =
            std::tie(shown.kept, shown.likeness, shown.ofLines);
    }
}

std::vector<DecodedDrawing> withNotesOn(const Reading& reading, std::vector<DecodedDrawing> ways) {
    for (DecodedDrawing& way : ways) {
        if (reading.writing)
            way.warnings.insert(way.warnings.begin(), kWritingWarning);
        for (const cv::Rect& part : reading.background)
            if (const Box place = way.drawing.bounds(); way.decoded.fidelity && !place.empty())
                way.decoded.fidelity->lost.push_back(
                    {placeOf(part, {{}, reading.inks.size()}, place), LostPart::Reason::Background});
    }
    return ways;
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
            progress,
            Effort::Thorough,
            stable.propMaterial};
}

Drawing drawingOf(const Labels& inks, const DecodeOptions& options) {
    Drawing drawing{inks, decodingOrigin(inks.width, options.pixelSize), options.pixelSize};
    drawing.guests = occupantsIn(drawing);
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
        drawing.guests = occupantsIn(drawing);
    }
    return drawings;
}

Decoded decodeDrawing(const Drawing& drawing, const DecodeOptions& options, const Progress& progress) {
    return decodedOf(buildDrawing(drawing, {}, drawingOptionsOf(options, progress)));
}

Drawing asThickAsPlanks(const Drawing& drawing) {
    return woodAt(cv::Mat1b(drawing.inks.values).reshape(1, drawing.inks.height) > 0, extentOf(drawing))
        .value_or(Drawing());
}

DrawingStyle styleOf(const Reading& reading, std::optional<double> width) {
    if (reading.strokes.empty())
        return DrawingStyle::Solid;
    return reading.blockByBlock && blocksIn(reading, width) ? DrawingStyle::Blocks : DrawingStyle::Building;
}

Drawing strokesOf(const Reading& reading, double width) {
    const cv::Mat1b& own = reading.strokes.empty() ? reading.inks : reading.strokes;
    Drawing drawing{{own.cols, own.rows}, decodingOrigin(own.cols, width / own.cols), width / own.cols};
    own.copyTo(cv::Mat1b(own.rows, own.cols, drawing.inks.values.data()));
    drawing.guests = occupantsIn(drawing);
    return drawing;
}

std::vector<DecodedDrawing> decodeReading(const Reading& reading, const StyleOptions& picture,
                                          const DecodeOptions& options, const Progress& progress) {
    const DrawingStyle style = picture.style ? *picture.style : styleOf(reading, picture.width);
    if (style == DrawingStyle::Building)
        return withNotesOn(reading, decodeBuildings(reading, picture, progress));
    const DrawingOptions planning = drawingOptionsOf(options, progress);
    const auto blocks = style == DrawingStyle::Blocks ? blocksIn(reading, picture.width) : std::nullopt;
    if (style == DrawingStyle::Blocks && !blocks)
        throw Error("is no sketch of up to " + std::to_string(kMostFigures) + " single blocks; choose another style");
    DecodedDrawing built = blocks                         ? decodeBlocks(reading, *blocks, planning)
                           : style == DrawingStyle::Trace ? decodeTrace(reading, picture.width, planning)
                                                          : decodeSolid(reading, picture.width, planning);
    if (!reading.strokes.empty())
        judgeAgainstStrokes(built, reading);
    if (picture.ways > 1 || picture.wishes != Wishes())
        built.warnings.push_back("the style " + std::string(nameOf(style)) +
                                 " has one way and takes no wishes; the style building does");
    return withNotesOn(reading, {std::move(built)});
}

} // namespace cairn
