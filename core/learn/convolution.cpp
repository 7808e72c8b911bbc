#include "learn/convolution.h"

#include "common/system.h"

#include <algorithm>
#include <array>

// The sums of a tile, a few pixels by a band of outputs, stay in registers while the kernel's weights stream past.
namespace cairn {
namespace {

using Lanes = float __attribute__((vector_size(32), aligned(4), may_alias));
constexpr std::size_t kLanes = sizeof(Lanes) / sizeof(float);
/// With the weights and one input, a tile fills the 16 registers of AVX2.
constexpr std::size_t kBand = 2 * kLanes;
constexpr std::size_t kTilePixels = 4;

struct Pass {
    const float* padded;
    /// Where each pixel's window begins. The last is repeated to fill a tile.
    std::span<const std::size_t> windows;
    /// A window has `rows` runs of `run` values, `pitch` apart.
    std::size_t rows;
    std::size_t run;
    std::size_t pitch;
};

/// Writes the band's outputs for each window, `outputPitch` apart.
CAIRN_FUSED_FOR_EACH_PROCESSOR void sumBand(const Pass pass, const float* band, float* output,
                                            std::size_t outputPitch) {
    for (std::size_t first = 0; first < pass.windows.size(); first += kTilePixels) {
        const auto* weights = reinterpret_cast<const Lanes*>(band);
        std::array<const float*, kTilePixels> windows{};
        // NOLINTNEXTLINE(modernize-avoid-c-arrays): a template would drop the attributes of Lanes.
        Lanes sums[kTilePixels][2];
        for (std::size_t pixel = 0; pixel < kTilePixels; ++pixel) {
            windows[pixel] = pass.padded + pass.windows[first + pixel];
            sums[pixel][0] = weights[0];
            sums[pixel][1] = weights[1];
        }
        for (std::size_t row = 0; row < pass.rows; ++row) {
            for (std::size_t i = row * pass.pitch; i < row * pass.pitch + pass.run; ++i) {
                weights += 2;
#pragma GCC unroll 4
                for (std::size_t pixel = 0; pixel < kTilePixels; ++pixel) {
                    sums[pixel][0] += weights[0] * windows[pixel][i];
                    sums[pixel][1] += weights[1] * windows[pixel][i];
                }
            }
        }
        for (std::size_t pixel = 0; pixel < kTilePixels; ++pixel) {
            auto* lanes = reinterpret_cast<Lanes*>(output + (first + pixel) * outputPitch);
            lanes[0] = sums[pixel][0];
            lanes[1] = sums[pixel][1];
        }
    }
}

} // namespace

std::vector<float> paddedImage(std::span<const float> image, std::size_t rows, std::size_t channels,
                               std::size_t margin) {
    const std::size_t row = image.size() / rows;
    const std::size_t pitch = row + 2 * margin * channels;
    std::vector<float> padded((rows + 2 * margin) * pitch);
    for (std::size_t i = 0; i < rows; ++i)
        std::copy_n(&image[i * row], row, &padded[(i + margin) * pitch + margin * channels]);
    return padded;
}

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
    const std::vector<float> padded = margin > 0 ? paddedImage(input, height, m_inputs, margin) : std::vector<float>();
    std::vector<std::size_t> windows;
    windows.reserve(pixels + kTilePixels);
    for (std::size_t row = 0; row < height / m_stride; ++row)
        for (std::size_t column = 0; column < across; ++column)
            windows.push_back((row * pitch + column * m_inputs) * m_stride);
    while (windows.size() % kTilePixels != 0)
        windows.push_back(windows.back());
    const Pass pass{margin > 0 ? padded.data() : input.data(), windows, m_side, m_side * m_inputs, pitch};

    const std::size_t bandSize = (1 + m_side * m_side * m_inputs) * kBand;
    for (std::size_t channel = 0; channel < m_outputs; channel += kBand) {
        const float* band = &m_bands[channel / kBand * bandSize];
        if (channel + kBand <= m_outputs && windows.size() == pixels) {
            sumBand(pass, band, &output[channel], m_outputs);
            continue;
        }
        std::vector<float> whole(windows.size() * kBand);
        sumBand(pass, band, whole.data(), kBand);
        for (std::size_t pixel = 0; pixel < pixels; ++pixel)
            std::copy_n(&whole[pixel * kBand], std::min(kBand, m_outputs - channel),
                        &output[pixel * m_outputs + channel]);
    }
}

} // namespace cairn
