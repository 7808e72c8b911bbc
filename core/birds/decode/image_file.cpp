#include "birds/decode/image_file.h"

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
    static const std::vector<std::string> extensions = {".npy", ".png", ".jpg", ".jpeg"};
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

} // namespace cairn
