#include "birds/decode/confidences.h"

#include "birds/raster/rasterize.h"
#include "birds/raster/stamps.h"
#include "birds/statics/workmanship.h"

#include <cmath>

namespace cairn {

Confidences confidencesOf(const Image& image, const Encoding& encoding, const DecodeOptions& options) {
    const bool ready = encoding.layout == Layout::Materials && encoding.air && encoding.visual() &&
                       encoding.placement != Placement::Cells;
    requireLayers(image, encoding);
    const Image converted = ready ? Image{} : toVisual(image, encoding);
    const Image& visual = ready ? image : converted;
    const bool thresholded = !encoding.air && encoding.layout == Layout::Materials;
    const auto threshold = static_cast<float>(options.threshold);

    Confidences result{Labels(visual.width, visual.height), {}, Grid<float>(visual.width, visual.height)};
    result.materials.fill(result.solid);
    if (encoding.layout == Layout::Rich) {
        result.stamped = stampedPieces(toLabels(image, encoding));
        result.layerGap = kLeastRoomForSkin;
    }
    const float* pixel = visual.values.data();
    for (std::size_t i = 0; i < result.inks.values.size(); ++i, pixel += InkCount) {
        const float air = thresholded ? threshold : pixel[AirInk];
        const float* strongest = std::max_element(pixel + WoodInk, pixel + InkCount);
        result.inks.values[i] = static_cast<std::uint8_t>(*strongest > air ? strongest - pixel : 0);
        const float rival = std::max(air, pixel[PigInk]);
        for (std::size_t material = 0; material < kMaterialCount; ++material) {
            const float confidence = std::clamp(0.5F + (pixel[WoodInk + material] - rival) / 2, 0.0F, 1.0F);
            // Against another material, a layer is only as sure as its own value says.
            result.materials[material].values[i] = strongest == pixel + WoodInk + material
                                                       ? confidence
                                                       : std::min(confidence, (pixel[WoodInk + material] + 1) / 2);
            result.solid.values[i] = std::max(result.solid.values[i], confidence);
        }
    }
    return result;
}

std::vector<Point> findPigs(const Labels& inks, const DecodeOptions& options) {
    const int size = pixelsOf(kPigSize, options.pixelSize);
    Labels disc(size, size);
    fillSpan(disc, {0, 0, size, size}, 1, true);
    // Each pig pixel votes for every disc that would cover it; discs are known by their upper left corner.
    Grid<int> votes(inks.width + size, inks.height + size);
    for (int y = 0; y < inks.height; ++y)
        for (int x = 0; x < inks.width; ++x)
            for (int at = 0; at < size * size && inks.at(x, y) == PigInk; ++at)
                votes.at(x + size - at % size, y + size - at / size) += disc.values[static_cast<std::size_t>(at)];

    const double needed = options.pigThreshold * static_cast<double>(std::ranges::count(disc.values, 1));
    std::vector<std::pair<int, int>> candidates;
    for (std::size_t i = 0; i < votes.values.size(); ++i)
        if (votes.values[i] >= needed)
            candidates.emplace_back(-votes.values[i], static_cast<int>(i));
    std::ranges::sort(candidates);

    const int apart = std::max(1, size * 6 / 7);
    std::vector<Point> pigs;
    for (const auto& [score, index] : candidates) {
        const int x = index % votes.width;
        const int y = index / votes.width;
        if (votes.at(x, y) == 0)
            continue;
        // A pig of even size fits two discs equally well, and its centre is between them.
        const double tieX = votes.contains(x + 1, y) && votes.at(x + 1, y) == -score ? 0.5 : 0;
        const double tieY = votes.contains(x, y + 1) && votes.at(x, y + 1) == -score ? 0.5 : 0;
        pigs.push_back({x + tieX - size / 2.0, inks.height - (y + tieY - size / 2.0)});
        for (int row = std::max(0, y - apart + 1); row < std::min(votes.height, y + apart); ++row)
            for (int column = std::max(0, x - apart + 1); column < std::min(votes.width, x + apart); ++column)
                votes.at(column, row) = 0;
    }
    return pigs;
}

std::vector<Piece> decodePigs(const Labels& inks, const DecodeOptions& options) {
    const Point origin = decodingOrigin(inks.width, options.pixelSize);
    std::vector<Piece> pigs;
    for (const Point centre : findPigs(inks, options))
        pigs.push_back(makePig({origin.x + centre.x * options.pixelSize, origin.y + centre.y * options.pixelSize}));
    return pigs;
}

Piece blockAt(const Span& pixels, std::size_t shape, Material material, int imageWidth, double pixelSize) {
    const Point origin = decodingOrigin(imageWidth, pixelSize);
    return makeBlock(blockShapes()[shape], material,
                     {origin.x + (pixels.column + pixels.width / 2.0) * pixelSize,
                      origin.y + (pixels.row + pixels.height / 2.0) * pixelSize});
}

} // namespace cairn
