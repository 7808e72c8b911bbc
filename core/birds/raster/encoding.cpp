#include "birds/raster/encoding.h"

#include "birds/raster/cells.h"
#include "birds/raster/stamps.h"
#include "common/table.h"

#include <cmath>

namespace cairn {
namespace {

constexpr int kShapes = kBlockShapeCount;

int highestLabel(const Encoding& encoding) {
    return encoding.layout == Layout::Rich ? int{RoundInk} : encoding.visual() ? int{PigInk} : kPigElement;
}

/// Where a label other than air is stored, not counting the air layer, and as what share of the range.
struct Slot {
    int layer;
    float share;
};

Slot slotOf(int label, const Encoding& encoding) {
    if (encoding.layout == Layout::Flat)
        return {0, static_cast<float>(label) / static_cast<float>(highestLabel(encoding))};
    if (encoding.visual() || encoding.layout == Layout::OneHot)
        return {label - 1, 1};
    const int shape = (label - 1) % kShapes;
    if (encoding.layout == Layout::WoodOneHot)
        return {label == kPigElement ? kShapes : shape, 1};
    return {(label - 1) / kShapes, label == kPigElement ? 1 : static_cast<float>(shape + 1) / kShapes};
}

int stepOf(float value, int steps) {
    return static_cast<int>(std::lround(std::clamp((value + 1) / 2, 0.0F, 1.0F) * static_cast<float>(steps)));
}

int labelOf(const float* pixel, int layers, const Encoding& encoding, float threshold) {
    if (encoding.layout == Layout::Flat)
        return stepOf(pixel[0], highestLabel(encoding));
    const float* first = pixel + (encoding.air ? 1 : 0);
    const float* strongest = std::max_element(first, pixel + layers);
    const int layer = static_cast<int>(strongest - first);
    if (!encoding.visual() && encoding.layout == Layout::Materials) {
        // These layers hold numbers, not confidences, so air is judged by itself.
        if (encoding.air && pixel[0] > threshold)
            return 0;
        if (layer == kMaterialCount)
            return *strongest > threshold ? kPigElement : 0;
        const int shape = stepOf(*strongest, kShapes);
        return shape == 0 ? 0 : layer * kShapes + shape;
    }
    if (*strongest <= (encoding.air ? pixel[0] : threshold))
        return 0;
    return encoding.layout == Layout::WoodOneHot && layer == kShapes ? kPigElement : layer + 1;
}

} // namespace

const std::vector<Encoding>& encodingTable() {
    using enum Placement;
    using enum Layout;
    static const std::vector<Encoding> table = {
        {"calculated-air", Calculated, Materials, true, "Blocks at a fixed size; air, wood, stone, ice and pig layers"},
        {"calculated-layers", Calculated, Materials, false, "Blocks at a fixed size; a layer for each material"},
        {"calculated-flat", Calculated, Flat, false, "Blocks at a fixed size; one layer"},
        {"dot-air", Dot, Materials, true, "What covers each pixel's centre; material and air layers"},
        {"dot-layers", Dot, Materials, false, "What covers each pixel's centre; a layer for each material"},
        {"dot-flat", Dot, Flat, false, "What covers each pixel's centre; one layer"},
        {"one-hot-air", Element, OneHot, true, "A pixel for each piece; 40 layers and air"},
        {"one-hot", Element, OneHot, false, "A pixel for each piece; 40 layers"},
        {"one-hot-wood-air", Element, WoodOneHot, true, "A pixel for each piece; air, 13 wooden shapes and pig"},
        {"one-hot-wood", Element, WoodOneHot, false, "A pixel for each piece; 13 wooden shapes and pig"},
        {"element-air", Element, Materials, true, "A number at each piece's centre; material and air layers"},
        {"element-layers", Element, Materials, false, "A number at each piece's centre; a layer for each material"},
        {"element-flat", Element, Flat, false, "A number at each piece's centre; one layer"},
        {"cells", Cells, Materials, true, "32 x 32 cells of 3 x 3 pixels, with rectangles and small pigs"},
        {"rich-cells", Cells, Rich, true,
         "As cells, with TNT, triangles, round blocks and all pigs; the shipped GAN's"},
    };
    return table;
}

int Encoding::layerCount() const {
    return slotOf(highestLabel(*this), *this).layer + (air ? 2 : 1);
}

std::vector<std::string> Encoding::layerNames() const {
    if (layout == Layout::Flat)
        return {"all"};
    std::vector<std::string> names;
    if (air)
        names.emplace_back("air");
    for (const MaterialInfo& material : materialTable()) {
        if (layout == Layout::Materials || layout == Layout::Rich)
            names.emplace_back(material.name);
        else if (layout == Layout::OneHot || material.material == Material::Wood)
            for (const BlockShape& shape : blockShapes())
                names.push_back(std::string(material.name) + " " + nameOf(shape));
    }
    names.emplace_back("pig");
    if (layout == Layout::Rich)
        names.insert(names.end(), {"TNT", "triangle", "round"});
    return names;
}

const Encoding& defaultEncoding() {
    return encodingTable().front();
}

const Encoding& encodingNamed(std::string_view name) {
    return rowNamed(encodingTable(), name, "encoding");
}

const Encoding& guessEncoding(const Image& image) {
    if (image.width == kCellCount && image.height == kCellCount && image.layers == InkCount)
        return encodingNamed("cells");
    for (const Encoding& encoding : encodingTable())
        if (encoding.layerCount() == image.layers)
            return encoding;
    throw Error("no encoding has " + std::to_string(image.layers) + " layers; an image is height x width x layers");
}

void requireLayers(const Image& image, const Encoding& encoding) {
    if (image.layers != encoding.layerCount())
        throw Error("the image has " + counted(static_cast<std::size_t>(image.layers), "layer") + ", and the " +
                    std::string(encoding.name) + " encoding has " + std::to_string(encoding.layerCount()));
}

Image toImage(const Labels& labels, const Encoding& encoding) {
    Image image = Image::filled(labels.width, labels.height, encoding.layerCount());
    float* pixel = image.values.data();
    for (const std::uint8_t label : labels.values) {
        if (label != 0) {
            const Slot slot = slotOf(label, encoding);
            pixel[slot.layer + (encoding.air ? 1 : 0)] = 2 * slot.share - 1;
        } else if (encoding.air) {
            pixel[0] = 1;
        }
        pixel += image.layers;
    }
    return image;
}

Labels toLabels(const Image& image, const Encoding& encoding, float threshold) {
    requireLayers(image, encoding);
    Labels labels(image.width, image.height);
    const float* pixel = image.values.data();
    for (std::uint8_t& label : labels.values) {
        label = static_cast<std::uint8_t>(labelOf(pixel, image.layers, encoding, threshold));
        pixel += image.layers;
    }
    return labels;
}

Image toVisual(const Image& image, const Encoding& encoding) {
    requireLayers(image, encoding);
    if (!encoding.visual())
        throw Error("the " + std::string(encoding.name) + " encoding is not a picture; use the elements decoder");
    if (encoding.placement == Placement::Cells)
        return encoding.layout == Layout::Rich ? pictureOfRichCells(image) : enlargeCells(image);
    if (encoding.layout == Layout::Flat)
        return toImage(toLabels(image, encoding), defaultEncoding());
    if (encoding.air)
        return image;
    Image visual = Image::filled(image.width, image.height, InkCount);
    for (int y = 0; y < image.height; ++y) {
        for (int x = 0; x < image.width; ++x) {
            const float* pixel = image.at(x, y);
            std::copy_n(pixel, image.layers, visual.at(x, y) + 1);
            visual.at(x, y)[AirInk] = -*std::max_element(pixel, pixel + image.layers);
        }
    }
    return visual;
}

} // namespace cairn
