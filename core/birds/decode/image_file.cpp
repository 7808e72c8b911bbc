#include "birds/decode/image_file.h"

#include "birds/decode/drawn.h"
#include "common/error.h"
#include "image/npy.h"

namespace cairn {
namespace {

/// Whether most of its marks stand alone, as the centres of pieces do. A picture's marks come in blocks.
bool isSparse(const Image& image, const Encoding& encoding) {
    const Labels labels = toLabels(image, encoding, -0.8F);
    int marks = 0;
    int inBlocks = 0;
    for (int y = 0; y < labels.height; ++y) {
        for (int x = 0; x < labels.width; ++x) {
            marks += labels.at(x, y) != 0 ? 1 : 0;
            inBlocks +=
                x > 0 && y > 0 && labels.at(x, y) != 0 && labels.at(x - 1, y) != 0 && labels.at(x, y - 1) != 0 ? 1 : 0;
        }
    }
    return inBlocks * 5 < marks;
}

const Encoding& likeliestEncoding(const Image& image, std::string_view decoder) {
    const Encoding& visual = guessEncoding(image);
    for (const Encoding& other : encodingTable())
        if (!other.visual() && other.layerCount() == image.layers &&
            (decoder == "elements" || (visual.placement != Placement::Cells && isSparse(image, other))))
            return other;
    return visual;
}

} // namespace

const std::vector<std::string>& imageExtensions() {
    static const std::vector<std::string> extensions = [] {
        std::vector<std::string> all = pictureExtensions();
        all.insert(all.begin(), ".npy");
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
        if (extensionOf(file) != ".npy")
            return {toImage(sketchFrom(readPicture(file), sketch), defaultEncoding())};
        return encodedAs(readNpy(file), encoding, decoder);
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
        if (extensionOf(file) != ".npy" && plans)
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
