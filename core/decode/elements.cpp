#include "decode/elements.h"

#include "raster/rasterize.h"

namespace cairn {

std::vector<Piece> decodeElements(const Image& image, const Encoding& encoding, const DecodeOptions& options) {
    if (encoding.visual())
        throw Error("the elements decoder cannot read the " + std::string(encoding.name) +
                    " encoding; name a one-element or one-hot encoding");
    const auto threshold = static_cast<float>(options.threshold);
    const bool oneHot = encoding.layout == Layout::OneHot || encoding.layout == Layout::WoodOneHot;
    const Labels labels = toLabels(image, encoding, threshold);
    const Point origin = decodingOrigin(image.width, options.pixelSize);
    std::vector<Piece> pieces;
    for (int y = image.height - 1; y >= 0; --y) {
        for (int x = 0; x < image.width; ++x) {
            const std::size_t label = labels.at(x, y);
            const float* pixel = image.at(x, y);
            if (label == 0 || (oneHot && *std::max_element(pixel, pixel + image.layers) <= threshold))
                continue;
            if (pieces.size() == kMaxPieces)
                throw Error("the image marks more than " + std::to_string(kMaxPieces) + " pieces; raise the threshold");
            const Point centre{origin.x + (x + 0.5) * options.pixelSize,
                               origin.y + (image.height - y - 0.5) * options.pixelSize};
            pieces.push_back(label == kPigElement
                                 ? makePig(centre)
                                 : makeBlock(blockShapes()[(label - 1) % kBlockShapeCount],
                                             static_cast<Material>((label - 1) / kBlockShapeCount), centre));
        }
    }
    return pieces;
}

} // namespace cairn
