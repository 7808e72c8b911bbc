#include "birds/decode/decoder.h"

#include "birds/decode/confidence.h"
#include "birds/decode/drawn.h"
#include "birds/decode/elements.h"
#include "birds/decode/rectangles.h"
#include "birds/decode/stable.h"
#include "birds/raster/rasterize.h"
#include "birds/statics/workmanship.h"
#include "common/table.h"

namespace cairn {
namespace {

/// A search that needs more tiny blocks has found rubble, and wins only if it is clearly more like the picture.
constexpr double kMostTiny = 0.2;
constexpr double kClearlyBetter = 0.08;

double tinyShareOf(const std::vector<Piece>& pieces) {
    return static_cast<double>(std::ranges::count_if(pieces, isTiny, &Piece::type)) /
           std::max(1.0, static_cast<double>(pieces.size()));
}

Decoded runDrawing(const Image& image, const Encoding& encoding, const DecodeOptions& options,
                   const Progress& progress) {
    return decodeDrawing(drawingOf(inksOf(image, encoding, options), options), options, progress);
}

Decoded searchFromTheGroundUp(const Image& image, const Encoding& encoding, const DecodeOptions& options,
                              const Progress& progress) {
    return decodeStable(encoding.visual() ? confidencesOf(image, encoding, options)
                                          : confidencesOf(toImage(inksOf(image, encoding, options), defaultEncoding()),
                                                          defaultEncoding(), {}),
                        options, progress);
}

Decoded buildPainted(const Image& image, const Encoding& encoding, const DecodeOptions& options,
                     const Progress& progress) {
    // If it is the picture of a structure, the search from the ground up finds that again, block for block.
    constexpr double kFoundAgain = 0.8;
    const Drawing drawing = drawingOf(inksOf(image, encoding, options), options);
    Decoded searched = searchFromTheGroundUp(image, encoding, options, progress);
    searched.fidelity = fidelityOf(drawing, searched.level.pieces);
    const bool whole =
        searched.fidelity->lost.empty() && searched.fidelity->props == 0 && searched.fidelity->likeness > kFoundAgain;
    if (whole && searched.judge(progress).firmAndClear() && tinyShareOf(searched.level.pieces) < kMostTiny)
        return searched;
    Decoded planned = decodeDrawing(drawing, options, progress);
    return whole && searched.judge(progress).firmAndClear() &&
                   searched.fidelity->likeness > planned.fidelity->likeness + kClearlyBetter
               ? searched
               : planned;
}

Decoded runStable(const Image& image, const Encoding& encoding, const DecodeOptions& options,
                  const Progress& progress) {
    return (likelyOriginOf(image, encoding) == ImageOrigin::Painted ? buildPainted : searchFromTheGroundUp)(
        image, encoding, options, progress);
}

Decoded runConfidence(const Image& image, const Encoding& encoding, const DecodeOptions& options,
                      const Progress& progress) {
    return {levelOf(decodeConfidence(confidencesOf(image, encoding, options), options, progress))};
}

Decoded runRectangles(const Image& image, const Encoding& encoding, const DecodeOptions& options,
                      const Progress& progress) {
    return {levelOf(decodeRectangles(confidencesOf(image, encoding, options), options, progress))};
}

Decoded runElements(const Image& image, const Encoding& encoding, const DecodeOptions& options,
                    const Progress& /*progress*/) {
    return {levelOf(decodeElements(image, encoding, options))};
}

} // namespace

const Outcome& Decoded::judge(const Progress& progress) {
    return outcome ? *outcome : outcome.emplace(judgeFully(level, progress));
}

const std::vector<Decoder>& decoderTable() {
    static const std::vector<Decoder> table = {
        {"stable", "Plans a drawing, builds any other image from the ground up, and proves the result in Box2D", true,
         runStable},
        {"confidence", "The paper's Confidence Decoding: the best-fitting block first, with no physics", true,
         runConfidence},
        {"rectangles", "The thesis's Recursive Rectangle Decoding: exact on clean images", true, runRectangles},
        {"elements", "A piece for each marked pixel of a one-element or one-hot image", false, runElements},
        {"drawing", "Builds every part of any image as if it were a drawing, with as few props as possible", true,
         runDrawing}};
    return table;
}

ImageOrigin likelyOriginOf(const Image& image, const Encoding& encoding) {
    const bool paintable =
        encoding.visual() && encoding.placement != Placement::Cells && encoding.layout != Layout::Flat;
    return paintable && std::ranges::all_of(image.values, [](float value) { return std::abs(value) == 1; })
               ? ImageOrigin::Painted
               : ImageOrigin::Network;
}

Decoded decode(ImageOrigin origin, const Image& image, const Encoding& encoding, const DecodeOptions& options,
               const Progress& progress) {
    options.validate();
    const auto run = rowNamed(decoderTable(), options.decoder, "decoder").run;
    return (run != runStable                 ? run
            : origin == ImageOrigin::Painted ? buildPainted
                                             : searchFromTheGroundUp)(image, encoding, options, progress);
}

Decoded decode(const Image& image, const Encoding& encoding, const DecodeOptions& options, const Progress& progress) {
    return decode(likelyOriginOf(image, encoding), image, encoding, options, progress);
}

Labels inksOf(const Image& image, const Encoding& encoding, const DecodeOptions& options) {
    if (encoding.visual())
        return confidencesOf(image, encoding, options).inks;
    Labels inks(image.width, image.height);
    const Point origin = decodingOrigin(image.width, options.pixelSize);
    for (const Piece& piece : decodeElements(image, encoding, options)) {
        const bool pig = piece.kind() == PieceKind::Pig;
        const Box box = boundsOf(piece);
        const int width = pixelsOf(pig ? kPigSize : box.width(), options.pixelSize);
        const int height = pixelsOf(pig ? kPigSize : box.height(), options.pixelSize);
        const auto edge = [&](double centre, int size) {
            return static_cast<int>(centre / options.pixelSize) - size / 2;
        };
        fillSpan(inks, {edge(piece.x - origin.x, width), edge(piece.y - origin.y, height), width, height},
                 pig ? std::uint8_t{PigInk} : inkOf(piece.material), pig);
    }
    return inks;
}

} // namespace cairn
