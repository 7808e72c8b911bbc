#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace cairn {

/// One value for each pixel. Row 0 is at the top.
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

/// What each pixel shows, by numbers that its game gives a meaning. 0 is nothing.
using Labels = Grid<std::uint8_t>;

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
