#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace cairn {

/// Game units a pixel. Every block is close to a whole number of these.
constexpr double kPixelSize = 0.07;
constexpr int kImageSize = 128;

/// One value for each pixel. Row 0 is at the top, and the ground is at the bottom edge.
template <class T>
struct Grid {
    int width = 0;
    int height = 0;
    std::vector<T> values;

    Grid() = default;
    Grid(int columns, int rows, T fill = {})
        : width(columns), height(rows), values(static_cast<std::size_t>(columns) * rows, fill) {}

    [[nodiscard]] bool contains(int x, int y) const { return x >= 0 && y >= 0 && x < width && y < height; }
    [[nodiscard]] T& at(int x, int y) { return values[static_cast<std::size_t>(y) * width + x]; }
    [[nodiscard]] const T& at(int x, int y) const { return values[static_cast<std::size_t>(y) * width + x]; }
    bool operator==(const Grid&) const = default;
};

/// What each pixel shows: an Ink in a visual encoding, an element's number in the others.
using Labels = Grid<std::uint8_t>;

/// The labels of the visual encodings, which are also the layers of the default one.
enum Ink : std::uint8_t { AirInk, WoodInk, StoneInk, IceInk, PigInk, InkCount };

[[nodiscard]] constexpr bool isSolid(std::uint8_t ink) {
    return ink >= WoodInk && ink <= IceInk;
}

/// Height x width x layers, from -1 (off) to +1 (on). Row 0 is at the top.
struct Image {
    int width = 0;
    int height = 0;
    int layers = 0;
    std::vector<float> values;

    [[nodiscard]] static Image filled(int width, int height, int layers, float value = -1) {
        return {width, height, layers, std::vector<float>(static_cast<std::size_t>(width) * height * layers, value)};
    }
    /// The layers of one pixel.
    [[nodiscard]] float* at(int x, int y) { return &values[(static_cast<std::size_t>(y) * width + x) * layers]; }
    [[nodiscard]] const float* at(int x, int y) const {
        return &values[(static_cast<std::size_t>(y) * width + x) * layers];
    }
    bool operator==(const Image&) const = default;
};

} // namespace cairn
