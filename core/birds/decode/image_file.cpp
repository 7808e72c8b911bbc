#include "birds/decode/image_file.h"

#include "birds/decode/drawn.h"
#include "common/error.h"
#include "image/array_file.h"
#include "image/npy.h"
#include "image/regions.h"

namespace cairn {
namespace {

/// Whether enough marks lie amid others, as those of a picture's blocks do. Noise and the centres of pieces do not.
bool showsBlocks(const Labels& labels) {
    constexpr int kAmid = 8;
    constexpr double kLeastShare = 0.002;
    int marks = 0;
    int inside = 0;
    forEachPixel(labels, [&](int x, int y) {
        int around = 0;
        for (int i = 0; i < 9; ++i)
            around += valueAt(labels, x + i % 3 - 1, y + i / 3 - 1) != 0 ? 1 : 0;
        marks += labels.at(x, y) != 0 ? 1 : 0;
        inside += around >= kAmid ? 1 : 0;
    });
    return inside * 10 >= marks || inside > kLeastShare * static_cast<double>(labels.values.size());
}

double shareOf(const Labels& labels, const std::function<bool(std::uint8_t)>& test) {
    return static_cast<double>(std::ranges::count_if(labels.values, test)) / static_cast<double>(labels.values.size());
}

const Encoding& likeliestEncoding(const Image& image, std::string_view decoder) {
    /// No level has a piece in a larger share of the pixels.
    constexpr double kMostCentres = 0.03;
    const Encoding& visual = guessEncoding(image);
    if (!visual.visual())
        return visual;
    const Labels labels = toLabels(image, visual);
    if (visual.air && shareOf(labels, [&](std::uint8_t ink) { return ink == image.layers - 1; }) > 0.6)
        throw Error("seems to have air as its last layer; put it first, or name the encoding with --encoding");
    for (const Encoding& other : encodingTable()) {
        if (other.visual() || other.layerCount() != image.layers)
            continue;
        if (decoder == "elements")
            return other;
        const double centres = shareOf(toLabels(image, other), [](std::uint8_t label) { return label != 0; });
        const bool blank = std::ranges::count(labels.values, 0) == std::ssize(labels.values);
        if (visual.placement == Placement::Cells || (blank ? centres == 0 : showsBlocks(labels)))
            break;
        if (centres > kMostCentres)
            throw Error("shows neither blocks nor single pieces, so it could be " + std::string(visual.name) + " or " +
                        std::string(other.name) + "; name its encoding with --encoding");
        return other;
    }
    return visual;
}

} // namespace

const std::vector<std::string>& imageExtensions() {
    static const std::vector<std::string> extensions = [] {
        std::vector<std::string> all = pictureExtensions();
        all.insert(all.begin(), {".npy", ".npz"});
        return all;
    }();
    return extensions;
}

EncodedImage encodedAs(Image image, const Encoding* encoding, std::string_view decoder) {
    encoding = encoding != nullptr ? encoding : &likeliestEncoding(image, decoder);
    requireLayers(image, *encoding);
    return {std::move(image), encoding};
}

EncodedImage readImage(const Path& file, const Encoding* encoding, const SketchOptions& sketch,
                       std::string_view decoder) {
    return namingFile(file, [&]() -> EncodedImage {
        if (!isArrayPath(file))
            return {toImage(sketchFrom(readPicture(file), sketch), defaultEncoding())};
        return encodedAs(readArray(file), encoding, decoder);
    });
}

DecodedFile decodeFile(const Path& file, const DecodeOptions& options, std::optional<double> width,
                       const Encoding* encoding, const Progress& progress) {
    return decodeWays(file, options, {.width = width}, encoding, progress).front();
}

std::vector<DecodedFile> decodeWays(const Path& file, const DecodeOptions& options, const StyleOptions& picture,
                                    const Encoding* encoding, const Progress& progress) {
    options.validate();
    const SketchOptions sketch{picture.width, options.pixelSize};
    const bool plans = options.decoder == "stable" || options.decoder == "drawing";
    if (picture.style && !plans)
        throw UsageError("a style needs the decoder stable or drawing");
    return namingFile(file, [&]() -> std::vector<DecodedFile> {
        const auto waysOf = [&](const Reading& reading) {
            // First, since it refuses a size that is beyond the limits.
            const EncodedImage source{toImage(sketchFrom(reading, sketch), defaultEncoding())};
            std::vector<DecodedFile> ways;
            for (DecodedDrawing& built : decodeReading(reading, picture, options, progress))
                ways.push_back({std::move(built.decoded), source, std::move(built.drawing), built.style,
                                std::move(built.warnings)});
            return ways;
        };
        const bool restyled = picture.style && picture.style != DrawingStyle::Solid;
        if (!isArrayPath(file) && plans)
            if (const Picture read = readPicture(file); picture.width || restyled || !exactInks(read))
                return waysOf(readingOf(read, sketch));
        DecodedFile result{{}, readImage(file, encoding, sketch, options.decoder)};
        if (restyled)
            return waysOf(readingOf(inksOf(result.source.image, *result.source.encoding, options)));
        result.decoded = decode(result.source.image, *result.source.encoding, options, progress);
        if (result.decoded.fidelity) {
            result.drawing = drawingOf(inksOf(result.source.image, *result.source.encoding, options), options);
            result.style = DrawingStyle::Solid;
        }
        if (picture.ways > 1 || picture.wishes != Wishes())
            result.warnings.emplace_back("an image has one way and takes no wishes, unless its style is building");
        return {std::move(result)};
    });
}

} // namespace cairn
