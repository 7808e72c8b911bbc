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

EncodedImage readImage(const Path& file, const Encoding* encoding, const SketchOptions& sketch,
                       std::string_view decoder) {
    return namingFile(file, [&]() -> EncodedImage {
        if (extensionOf(file) != ".npy")
            return {toImage(sketchFrom(readPicture(file), sketch), defaultEncoding())};
        Image image = readNpy(file);
        encoding = encoding != nullptr ? encoding : &likeliestEncoding(image, decoder);
        requireLayers(image, *encoding);
        return {std::move(image), encoding};
    });
}

DecodedFile decodeFile(const Path& file, const DecodeOptions& options, std::optional<double> width,
                       const Encoding* encoding, const Progress& progress) {
    options.validate();
    const SketchOptions sketch{width, options.pixelSize};
    return namingFile(file, [&]() -> DecodedFile {
        if (extensionOf(file) != ".npy" && (options.decoder == "stable" || options.decoder == "drawing")) {
            if (const Picture picture = readPicture(file); width || !exactInks(picture)) {
                const Reading reading = readingOf(picture, sketch);
                // First, since it refuses a size that is beyond the limits.
                EncodedImage source{toImage(sketchFrom(reading, sketch), defaultEncoding())};
                DecodedDrawing built = decodeReading(reading, width, options, progress);
                return {std::move(built.decoded), std::move(source), std::move(built.drawing)};
            }
        }
        DecodedFile result{{}, readImage(file, encoding, sketch, options.decoder)};
        result.decoded = decode(result.source.image, *result.source.encoding, options, progress);
        if (result.decoded.fidelity)
            result.drawing = drawingOf(inksOf(result.source.image, *result.source.encoding, options), options);
        return result;
    });
}

} // namespace cairn
