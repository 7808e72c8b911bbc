#pragma once

#include "learn/convolution.h"

namespace cairn {

/// A 3 x 3 Convolution of stride 1 that multiplies 16 times for each square of four pixels, in place of 36.
class WinogradConvolution {
public:
    WinogradConvolution(const Weights& weights, std::span<const float> bias);

    /// Both images are rows x columns x channels. The rows and columns must be even.
    void apply(std::span<const float> input, int rows, int columns, std::span<float> output) const;

private:
    std::size_t m_outputs;
    std::size_t m_inputs;
    /// One of 1 x 1 for each place in a transformed window.
    std::vector<Convolution> m_products;
};

} // namespace cairn
