#include "learn/convolution.h"

#include "common/system.h"

#include <algorithm>
#include <array>
#include <cstring>

// The sums of a tile, a few pixels by a band of outputs, stay in registers while the kernel's weights stream past.
namespace cairn {
namespace {

using Lanes = float __attribute__((vector_size(32), aligned(4), may_alias));
constexpr std::size_t kLanes = sizeof(Lanes) / sizeof(float);
/// With the weights and one input, a tile fills the 16 registers of AVX2.
constexpr std::size_t kBand = 2 * kLanes;
constexpr std::size_t kTilePixels = 4;

struct Tile {
    /// The top left of each pixel's window, in the padded image.
    std::array<const float*, kTilePixels> windows{};
    std::array<float, kTilePixels * kBand> sums{};
};

/// A window has `rows` runs of `run` values, `pitch` apart.
CAIRN_FOR_EACH_PROCESSOR void sumTile(Tile& tile, const float* band, std::size_t rows, std::size_t run,
                                      std::size_t pitch) {
    const auto* weights = reinterpret_cast<const Lanes*>(band);
    // NOLINTNEXTLINE(modernize-avoid-c-arrays): a template would drop the attributes of Lanes.
    Lanes sums[kTilePixels][2];
    for (auto& pair : sums) {
        pair[0] = weights[0];
        pair[1] = weights[1];
    }
    for (std::size_t row = 0; row < rows; ++row) {
        for (std::size_t i = row * pitch; i < row * pitch + run; ++i) {
            weights += 2;
#pragma GCC unroll 4
            for (std::size_t pixel = 0; pixel < kTilePixels; ++pixel) {
                sums[pixel][0] += weights[0] * tile.windows[pixel][i];
                sums[pixel][1] += weights[1] * tile.windows[pixel][i];
            }
        }
    }
    for (std::size_t pixel = 0; pixel < kTilePixels; ++pixel) {
        *reinterpret_cast<Lanes*>(&tile.sums[pixel * kBand]) = sums[pixel][0];
        *reinterpret_cast<Lanes*>(&tile.sums[pixel * kBand + kLanes]) = sums[pixel][1];
    }
}

} // namespace

Convolution::Convolution(const Weights& weights, std::span<const float> bias, int stride)
    : m_outputs(static_cast<std::size_t>(weights.shape.at(0))), m_inputs(static_cast<std::size_t>(weights.shape.at(1))),
      m_side(static_cast<std::size_t>(weights.shape.at(2))), m_stride(static_cast<std::size_t>(stride)) {
    const std::size_t taps = m_side * m_side;
    const std::size_t bandSize = (1 + taps * m_inputs) * kBand;
    m_bands.resize((m_outputs + kBand - 1) / kBand * bandSize);
    for (std::size_t output = 0; output < m_outputs; ++output) {
        float* lane = &m_bands[output / kBand * bandSize + output % kBand];
        *lane = bias[output];
        for (std::size_t i = 0; i < taps * m_inputs; ++i)
            lane[(1 + i % taps * m_inputs + i / taps) * kBand] = weights.values.at(output * taps * m_inputs + i);
    }
}

void Convolution::apply(std::span<const float> input, int rows, int columns, std::span<float> output) const {
    const auto height = static_cast<std::size_t>(rows);
    const auto width = static_cast<std::size_t>(columns);
    const std::size_t across = width / m_stride;
    const std::size_t pixels = height / m_stride * across;
    if (input.size() != height * width * m_inputs || output.size() != pixels * m_outputs)
        throw Error("the network was trained on other inputs");
    const std::size_t margin = (m_side - 1) / 2;
    const std::size_t pitch = (width + 2 * margin) * m_inputs;
    std::vector<float> padded((height + 2 * margin) * pitch);
    for (std::size_t row = 0; row < height; ++row)
        std::copy_n(&input[row * width * m_inputs], width * m_inputs,
                    &padded[(row + margin) * pitch + margin * m_inputs]);

    const std::size_t bandSize = (1 + m_side * m_side * m_inputs) * kBand;
    Tile tile;
    for (std::size_t channel = 0; channel < m_outputs; channel += kBand) {
        for (std::size_t first = 0; first < pixels; first += kTilePixels) {
            for (std::size_t i = 0; i < kTilePixels; ++i) {
                const std::size_t pixel = std::min(first + i, pixels - 1);
                tile.windows[i] = &padded[(pixel / across * pitch + pixel % across * m_inputs) * m_stride];
            }
            sumTile(tile, &m_bands[channel / kBand * bandSize], m_side, m_side * m_inputs, pitch);
            for (std::size_t i = 0; i < std::min(kTilePixels, pixels - first); ++i)
                std::copy_n(&tile.sums[i * kBand], std::min(kBand, m_outputs - channel),
                            &output[(first + i) * m_outputs + channel]);
        }
    }
}

} // namespace cairn
