#include "learn/winograd.h"

#include "common/system.h"

#include <array>
#include <memory>

// F(2 x 2, 3 x 3) of Lavin and Gray, "Fast Algorithms for Convolutional Neural Networks". The kernel, and the 4 x 4
// window around each square of four pixels, go into a basis where the convolution is 16 separate products. The way
// there and back takes only sums, first down the columns and then along the rows.
namespace cairn {
namespace {

constexpr std::size_t kWindow = 4;
constexpr std::size_t kPlaces = kWindow * kWindow;
/// The one product that each of the four pixels takes once, so it carries the bias.
constexpr std::size_t kSharedPlace = kWindow + 1;
constexpr std::array<std::array<float, 3>, kWindow> kKernelBasis{
    {{1, 0, 0}, {0.5F, 0.5F, 0.5F}, {0.5F, -0.5F, 0.5F}, {0, 0, 1}}};

/// The floats in a line of the cache.
constexpr std::size_t kLine = 16;

/// Begins on a line of the cache, and is not cleared: that would cost a tenth of the work.
std::span<float> alignedIn(std::vector<float>& store, std::size_t count) {
    store.resize(std::max(store.size(), count + kLine));
    void* first = store.data();
    std::size_t bytes = store.size() * sizeof(float);
    return {static_cast<float*>(std::align(kLine * sizeof(float), count * sizeof(float), first, bytes)), count};
}

/// Runs of values that lie `pitch` apart, and never overlap.
template <typename Value>
struct Runs {
    Value* first;
    std::size_t pitch;

    Value* operator[](std::size_t run) const { return first + run * pitch; }
};

[[gnu::always_inline]] inline void intoBasis(Runs<const float> from, Runs<float> to, std::size_t length) {
#pragma GCC ivdep
    for (std::size_t i = 0; i < length; ++i) {
        const std::array values{from[0][i], from[1][i], from[2][i], from[3][i]};
        to[0][i] = values[0] - values[2];
        to[1][i] = values[1] + values[2];
        to[2][i] = values[2] - values[1];
        to[3][i] = values[1] - values[3];
    }
}

[[gnu::always_inline]] inline void outOfBasis(Runs<const float> from, Runs<float> to, std::size_t length) {
#pragma GCC ivdep
    for (std::size_t i = 0; i < length; ++i) {
        const std::array values{from[0][i], from[1][i], from[2][i], from[3][i]};
        to[0][i] = values[0] + values[1] + values[2];
        to[1][i] = values[1] - values[2] - values[3];
    }
}

/// In squares of four pixels.
struct Grid {
    std::size_t down;
    std::size_t across;
    std::size_t channels;

    [[nodiscard]] std::size_t values() const { return down * across * channels; }
    /// From one place to the next. With a power of two, all places would share a few lines of the cache.
    [[nodiscard]] std::size_t placePitch() const { return (values() / kLine + 3) * kLine; }
    [[nodiscard]] std::size_t paddedRow() const { return (2 * across + 2) * channels; }
};

/// `places` gets an image of squares for each place.
CAIRN_FOR_EACH_PROCESSOR void transformWindows(const float* padded, const Grid& grid, float* places) {
    const std::size_t pitch = grid.paddedRow();
    thread_local std::vector<float> store;
    const std::span halfway = alignedIn(store, kWindow * pitch);
    for (std::size_t row = 0; row < grid.down; ++row) {
        intoBasis({padded + 2 * row * pitch, pitch}, {halfway.data(), pitch}, pitch);
        for (std::size_t line = 0; line < kWindow; ++line)
            for (std::size_t column = 0; column < grid.across; ++column)
                intoBasis({&halfway[line * pitch + 2 * column * grid.channels], grid.channels},
                          {places + line * kWindow * grid.placePitch() + (row * grid.across + column) * grid.channels,
                           grid.placePitch()},
                          grid.channels);
    }
}

CAIRN_FOR_EACH_PROCESSOR void gatherPixels(const float* places, const Grid& grid, float* image) {
    const std::size_t pitch = 2 * grid.across * grid.channels;
    thread_local std::vector<float> store;
    const std::span halfway = alignedIn(store, kWindow * pitch);
    for (std::size_t row = 0; row < grid.down; ++row) {
        for (std::size_t line = 0; line < kWindow; ++line)
            for (std::size_t column = 0; column < grid.across; ++column)
                outOfBasis({places + line * kWindow * grid.placePitch() + (row * grid.across + column) * grid.channels,
                            grid.placePitch()},
                           {&halfway[line * pitch + 2 * column * grid.channels], grid.channels}, grid.channels);
        outOfBasis({halfway.data(), pitch}, {image + 2 * row * pitch, pitch}, pitch);
    }
}

} // namespace

WinogradConvolution::WinogradConvolution(const Weights& weights, std::span<const float> bias)
    : m_outputs(static_cast<std::size_t>(weights.shape.at(0))),
      m_inputs(static_cast<std::size_t>(weights.shape.at(1))) {
    constexpr std::size_t kTaps = 9;
    const std::vector<float> noBias(m_outputs);
    for (std::size_t place = 0; place < kPlaces; ++place) {
        Weights product{{weights.shape[0], weights.shape[1], 1, 1}, std::vector<float>(m_outputs * m_inputs)};
        for (std::size_t tap = 0; tap < kTaps; ++tap) {
            const float share = kKernelBasis[place / kWindow][tap / 3] * kKernelBasis[place % kWindow][tap % 3];
            for (std::size_t i = 0; i < product.values.size(); ++i)
                product.values[i] += share * weights.values.at(i * kTaps + tap);
        }
        m_products.emplace_back(product, place == kSharedPlace ? bias : noBias, 1);
    }
}

void WinogradConvolution::apply(std::span<const float> input, int rows, int columns, std::span<float> output) const {
    const Grid from{static_cast<std::size_t>(rows / 2), static_cast<std::size_t>(columns / 2), m_inputs};
    const Grid to{from.down, from.across, m_outputs};
    if (input.size() != 4 * from.values() || output.size() != 4 * to.values())
        throw Error("the network was trained on other inputs");
    thread_local std::vector<float> store;
    const std::span scratch = alignedIn(store, kPlaces * (from.placePitch() + to.placePitch()));
    const std::span windows = scratch.first(kPlaces * from.placePitch());
    const std::span products = scratch.subspan(windows.size());

    transformWindows(paddedImage(input, 2 * from.down, m_inputs, 1).data(), from, windows.data());
    for (std::size_t place = 0; place < kPlaces; ++place)
        m_products[place].apply(windows.subspan(place * from.placePitch(), from.values()), rows / 2, columns / 2,
                                products.subspan(place * to.placePitch(), to.values()));
    gatherPixels(products.data(), to, output.data());
}

} // namespace cairn
