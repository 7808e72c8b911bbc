#include "learn/dense.h"

#include "common/system.h"

#include <Eigen/Core>
#include <array>
#include <bit>
#include <cmath>
#include <numeric>

namespace cairn {
namespace {

const std::vector<float>& valuesOf(const WeightMap& weights, const std::string& name,
                                   const std::vector<std::int64_t>& shape) {
    const auto found = weights.find(name);
    if (found == weights.end() || found->second.shape != shape)
        throw Error("the weights " + name + " are missing, or do not fit the architecture");
    return found->second.values;
}

/// By which the exponents of a half and of a float are biased differently.
constexpr int kBiasGap = 112;

/// The half's value times 2 to the power of -kBiasGap. Unlike a true conversion, any processor does this in vectors.
inline float widened(std::int16_t half) {
    return std::bit_cast<float>(static_cast<std::uint32_t>(half * 8192) & 0x8FFFFFFFU);
}

/// Four rows at a time spare most loads and stores of the output, and leave the order of each sum as it is.
CAIRN_FOR_EACH_PROCESSOR void addRows(const std::int16_t* rows, float scale, std::span<const float> input,
                                      float* __restrict output, std::size_t outputs) {
    std::array<const std::int16_t*, 4> row{};
    std::array<float, 4> factor{};
    std::size_t held = 0;
    for (std::size_t i = 0; i < input.size(); ++i) {
        row[held] = rows + i * outputs;
        factor[held] = input[i] * scale;
        held += input[i] != 0 ? 1 : 0;
        if (held < row.size())
            continue;
        for (std::size_t j = 0; j < outputs; ++j)
            output[j] = output[j] + factor[0] * widened(row[0][j]) + factor[1] * widened(row[1][j]) +
                        factor[2] * widened(row[2][j]) + factor[3] * widened(row[3][j]);
        held = 0;
    }
    for (std::size_t i = 0; i < held; ++i)
        for (std::size_t j = 0; j < outputs; ++j)
            output[j] += factor[i] * widened(row[i][j]);
}

} // namespace

Dense::Dense(const WeightMap& weights, const std::string& name, int inputs, int outputs)
    : m_bias(valuesOf(weights, name + ".bias", {outputs})) {
    const std::span<const float> values = valuesOf(weights, name + ".weight", {outputs, inputs});
    // The largest weight is scaled to near the top of a half's range, since subnormal numbers are slow.
    constexpr int kTopExponent = 14;
    float largest = 1;
    for (const float value : values)
        largest = std::max(largest, std::abs(value));
    const int exponent = kTopExponent - std::min(std::ilogb(largest), kTopExponent);
    m_scale = std::ldexp(1.0F, kBiasGap - exponent);
    m_rows.resize(values.size());
    for (std::size_t i = 0; i < values.size(); ++i)
        m_rows[i % inputs * outputs + i / inputs] =
            std::bit_cast<std::int16_t>(Eigen::half(std::ldexp(values[i], exponent)));
}

std::vector<float> Dense::operator()(std::span<const float> input) const {
    if (input.size() * m_bias.size() != m_rows.size())
        throw Error("the network was trained on other inputs");
    std::vector<float> output = m_bias;
    addRows(m_rows.data(), m_scale, input, output.data(), output.size());
    return output;
}

float dot(std::span<const float> a, std::span<const float> b) {
    std::array<float, 8> lanes{};
    std::size_t i = 0;
    for (; i + lanes.size() <= a.size(); i += lanes.size())
        for (std::size_t lane = 0; lane < lanes.size(); ++lane)
            lanes[lane] += a[i + lane] * b[i + lane];
    return std::inner_product(a.begin() + static_cast<long>(i), a.end(), b.begin() + static_cast<long>(i),
                              std::accumulate(lanes.begin(), lanes.end(), 0.0F));
}

} // namespace cairn
