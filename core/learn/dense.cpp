#include "learn/dense.h"

#include "common/system.h"

#include <array>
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

CAIRN_FOR_EACH_PROCESSOR void addRows(const float* rows, std::span<const float> input, float* __restrict output,
                                      std::size_t outputs) {
    for (std::size_t i = 0; i < input.size(); ++i) {
        const float factor = input[i];
        const float* row = rows + i * outputs;
        for (std::size_t j = 0; factor != 0 && j < outputs; ++j)
            output[j] += factor * row[j];
    }
}

} // namespace

Dense::Dense(const WeightMap& weights, const std::string& name, int inputs, int outputs)
    : m_bias(valuesOf(weights, name + ".bias", {outputs})) {
    const std::vector<float>& values = valuesOf(weights, name + ".weight", {outputs, inputs});
    m_rows.resize(values.size());
    for (std::size_t i = 0; i < values.size(); ++i)
        m_rows[i % inputs * outputs + i / inputs] = values[i];
}

std::vector<float> Dense::operator()(std::span<const float> input) const {
    if (input.size() * m_bias.size() != m_rows.size())
        throw Error("the network was trained on other inputs");
    std::vector<float> output = m_bias;
    addRows(m_rows.data(), input, output.data(), output.size());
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
