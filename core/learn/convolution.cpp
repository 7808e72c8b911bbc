#include "learn/convolution.h"

#include "common/system.h"

#include <algorithm>
#include <array>

// The sums of a tile, a few pixels by a band of outputs, stay in registers while the kernel's weights stream past.
namespace cairn {
namespace {

/// The outputs whose weights lie together.
constexpr std::size_t kBand = Convolution::kBand;
/// Images are filled up to a multiple of it.
constexpr std::size_t kTilePixels = 4;

struct Pass {
    const float* padded;
    /// Where each pixel's window begins. The last is repeated to fill a tile.
    std::span<const std::size_t> windows;
    /// A window has `rows` runs of `run` values, `pitch` apart.
    std::size_t rows;
    std::size_t run;
    std::size_t pitch;

    [[nodiscard]] std::size_t bandSize() const { return (1 + rows * run) * kBand; }
};

/// Writes `Vectors` vectors of outputs for each window, `outputPitch` apart. Their weights lie `weightPitch` apart.
template <std::size_t Width, std::size_t Vectors, std::size_t Pixels>
[[gnu::always_inline]] inline void sumTiles(const Pass& pass, const float* weights, std::size_t weightPitch,
                                            float* output, std::size_t outputPitch) {
    // NOLINTNEXTLINE(modernize-use-using): GCC drops the attributes of an alias that depends on a parameter.
    typedef float Lanes __attribute__((vector_size(Width * sizeof(float)), aligned(4), may_alias));
    for (std::size_t first = 0; first < pass.windows.size(); first += Pixels) {
        std::array<const float*, Pixels> windows{};
        // NOLINTNEXTLINE(modernize-avoid-c-arrays): a template would drop the attributes of Lanes.
        Lanes sums[Pixels][Vectors];
        for (std::size_t pixel = 0; pixel < Pixels; ++pixel) {
            windows[pixel] = pass.padded + pass.windows[first + pixel];
            for (std::size_t vector = 0; vector < Vectors; ++vector)
                sums[pixel][vector] = *reinterpret_cast<const Lanes*>(weights + vector * weightPitch);
        }
        const float* next = weights;
        for (std::size_t row = 0; row < pass.rows; ++row) {
            for (std::size_t i = row * pass.pitch; i < row * pass.pitch + pass.run; ++i) {
                next += kBand;
#pragma GCC unroll 8
                for (std::size_t pixel = 0; pixel < Pixels; ++pixel)
#pragma GCC unroll 4
                    for (std::size_t vector = 0; vector < Vectors; ++vector)
                        sums[pixel][vector] +=
                            *reinterpret_cast<const Lanes*>(next + vector * weightPitch) * windows[pixel][i];
            }
        }
        for (std::size_t pixel = 0; pixel < Pixels; ++pixel)
            for (std::size_t vector = 0; vector < Vectors; ++vector)
                *reinterpret_cast<Lanes*>(output + (first + pixel) * outputPitch + vector * Width) =
                    sums[pixel][vector];
    }
}

/// With the weights and one input, a tile fills the 16 registers of AVX2.
CAIRN_FUSED_FOR_EACH_PROCESSOR void sumNarrow(const Pass pass, const float* bands, std::size_t count, float* output,
                                              std::size_t outputPitch) {
    for (std::size_t band = 0; band < count; ++band)
        sumTiles<kBand / 2, 2, kTilePixels>(pass, bands + band * pass.bandSize(), kBand / 2, output + band * kBand,
                                            outputPitch);
}

/// The same sums in the same order, for the 32 registers of AVX-512.
CAIRN_FOR_WIDE_VECTORS void sumWide(const Pass pass, const float* bands, std::size_t count, float* output,
                                    std::size_t outputPitch) {
    const bool many = pass.windows.size() % (2 * kTilePixels) == 0;
    for (std::size_t band = 0, taken = 0; band < count; band += taken) {
        const float* weights = bands + band * pass.bandSize();
        float* own = output + band * kBand;
        const std::size_t left = count - band;
        taken = left == 4 && many ? 2 : std::min<std::size_t>(left, many ? 3 : 4);
        if (many && taken == 3)
            sumTiles<kBand, 3, 2 * kTilePixels>(pass, weights, pass.bandSize(), own, outputPitch);
        else if (many && taken == 2)
            sumTiles<kBand, 2, 2 * kTilePixels>(pass, weights, pass.bandSize(), own, outputPitch);
        else if (taken == 4)
            sumTiles<kBand, 4, kTilePixels>(pass, weights, pass.bandSize(), own, outputPitch);
        else
            sumNarrow(pass, weights, taken, own, outputPitch);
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
    const std::size_t bandRows = 1 + taps * m_inputs;
    m_bands.resize((m_outputs + kBand - 1) / kBand * bandRows);
    for (std::size_t output = 0; output < m_outputs; ++output) {
        Row* band = &m_bands[output / kBand * bandRows];
        band->lanes[output % kBand] = bias[output];
        for (std::size_t i = 0; i < taps * m_inputs; ++i)
            band[1 + i % taps * m_inputs + i / taps].lanes[output % kBand] =
                weights.values.at(output * taps * m_inputs + i);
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

    const auto sum = system::hasWideVectors() ? sumWide : sumNarrow;
    const std::size_t bands = (m_outputs + kBand - 1) / kBand;
    const auto* weights = reinterpret_cast<const float*>(m_bands.data());
    if (m_outputs % kBand == 0 && windows.size() == pixels) {
        sum(pass, weights, bands, output.data(), m_outputs);
        return;
    }
    std::vector<float> whole(windows.size() * bands * kBand);
    sum(pass, weights, bands, whole.data(), bands * kBand);
    for (std::size_t pixel = 0; pixel < pixels; ++pixel)
        std::copy_n(&whole[pixel * bands * kBand], m_outputs, &output[pixel * m_outputs]);
}

} // namespace cairn
