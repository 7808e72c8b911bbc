#pragma once

#include "birds/level/level.h"
#include "birds/raster/inks.h"

#include <string>
#include <string_view>

/// The ways to store a structure as an image. docs/research.md describes each.
namespace cairn {

/// How pieces become labels.
enum class Placement : std::uint8_t {
    /// A pixel shows what covers its centre.
    Dot,
    /// Each block covers the same number of pixels wherever it is.
    Calculated,
    /// Each piece is one pixel at its centre, which holds its number.
    Element,
    /// As Calculated, on cells of 3 x 3 pixels.
    Cells
};

/// How labels become layers.
enum class Layout : std::uint8_t {
    Flat,
    Materials,
    OneHot,
    WoodOneHot,
    /// As Materials, and then TNT, triangles and round blocks.
    Rich
};

struct Encoding {
    std::string_view name;
    Placement placement;
    Layout layout;
    /// Whether the first layer is air.
    bool air;
    std::string_view summary;

    [[nodiscard]] bool visual() const { return placement != Placement::Element; }
    [[nodiscard]] int layerCount() const;
    [[nodiscard]] std::vector<std::string> layerNames() const;
    /// Whether exactly one layer is on in every pixel, so that a softmax can produce it.
    [[nodiscard]] bool categorical() const { return air && (visual() || layout != Layout::Materials); }
};

/// The element encodings number shapes from 1, add 13 for stone and 26 for ice, and end with the pig.
constexpr int kPigElement = 40;

[[nodiscard]] const std::vector<Encoding>& encodingTable();
/// The calculated visual encoding in five layers: air, wood, stone, ice, pig.
[[nodiscard]] const Encoding& defaultEncoding();
[[nodiscard]] const Encoding& encodingNamed(std::string_view name);
/// The likeliest encoding of an image whose encoding was not named. Throws an Error if none has that many layers.
[[nodiscard]] const Encoding& guessEncoding(const Image& image);

[[nodiscard]] Image toImage(const Labels& labels, const Encoding& encoding);
/// The strongest label of each pixel. Where there is no air layer, values up to `threshold` are air.
[[nodiscard]] Labels toLabels(const Image& image, const Encoding& encoding, float threshold = 0);
/// An image in any visual encoding, in the five layers and the pixels of the default one. Confidences are kept.
[[nodiscard]] Image toVisual(const Image& image, const Encoding& encoding);
/// Throws an Error unless the image has the encoding's layers.
void requireLayers(const Image& image, const Encoding& encoding);

} // namespace cairn
