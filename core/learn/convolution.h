#pragma once

#include "learn/model.h"

#include <array>
#include <span>

namespace cairn {

/// An image of rows x columns x channels, with `margin` pixels of zeros on each side.
[[nodiscard]] std::vector<float> paddedImage(std::span<const float> image, std::size_t rows, std::size_t channels,
                                             std::size_t margin);

/// A convolution for one small image at a time, where a BLAS spends most of its time on laying out its operands. As in
/// Dense, the sums always run in one order.
class Convolution {
public:
    static constexpr std::size_t kBand = 16;

    /// `weights` are outputs x inputs x side x side. Images are padded so that only the stride changes their size.
    Convolution(const Weights& weights, std::span<const float> bias, int stride);

    /// Both images are rows x columns x channels. The stride must divide the rows and columns.
    void apply(std::span<const float> input, int rows, int columns, std::span<float> output) const;

private:
    /// One line of the cache.
    struct alignas(kBand * sizeof(float)) Row {
        std::array<float, kBand> lanes{};
    };

    std::size_t m_outputs;
    std::size_t m_inputs;
    std::size_t m_side;
    std::size_t m_stride;
    /// For each band of outputs: its biases, and then its weights for each kernel row, kernel column and input.
    std::vector<Row> m_bands;
};

} // namespace cairn
