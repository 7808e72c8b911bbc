#include "birds/decode/decoder.h"

#include "birds/decode/confidence.h"
#include "birds/decode/elements.h"
#include "birds/decode/rectangles.h"
#include "birds/decode/stable.h"
#include "birds/raster/rasterize.h"
#include "common/table.h"

namespace cairn {
namespace {

Decoded runStable(const Image& image, const Encoding& encoding, const DecodeOptions& options,
                  const Progress& progress) {
    if (encoding.visual())
        return decodeStable(confidencesOf(image, encoding, options), options, progress);
    return decodeStable(
        confidencesOf(toImage(inksOf(image, encoding, options), defaultEncoding()), defaultEncoding(), {}), options,
        progress);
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
        {"stable", "Builds from the ground up with support in mind, and proves the result in Box2D", true, runStable},
        {"confidence", "The paper's Confidence Decoding: the best-fitting block first, with no physics", true,
         runConfidence},
        {"rectangles", "The thesis's Recursive Rectangle Decoding: exact on clean images", true, runRectangles},
        {"elements", "A piece for each marked pixel of a one-element or one-hot image", false, runElements}};
    return table;
}

Decoded decode(const Image& image, const Encoding& encoding, const DecodeOptions& options, const Progress& progress) {
    options.validate();
    return rowNamed(decoderTable(), options.decoder, "decoder").run(image, encoding, options, progress);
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
