#include "birds/decode/elements.h"

#include "birds/raster/rasterize.h"

namespace cairn {
namespace {

/// Whether a marked neighbour is stronger. A network smears a mark over the pixels around it.
bool isSmear(const Image& image, const Encoding& encoding, const Labels& labels, int x, int y) {
    const auto strengthAt = [&](int column, int row) {
        const float* pixel = image.at(column, row);
        return *std::max_element(pixel + (encoding.air ? 1 : 0), pixel + image.layers);
    };
    for (int row = y - 1; row <= y + 1; ++row)
        for (int column = x - 1; column <= x + 1; ++column)
            if (labels.contains(column, row) && labels.at(column, row) != 0 &&
                strengthAt(column, row) > strengthAt(x, y))
                return true;
    return false;
}

} // namespace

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
            // On a coarser raster, the centres of two small blocks can be neighbours.
            if (options.pixelSize <= 0.1 && isSmear(image, encoding, labels, x, y))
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
