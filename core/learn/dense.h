#pragma once

#include "learn/model.h"

#include <cstdint>
#include <span>

namespace cairn {

/// A dense layer for one input at a time. A BLAS would be no quicker at that, and would round differently on each
/// processor; these sums always run in one order, so a seed gives the same level on every machine of a cluster.
class Dense {
public:
    /// From NAME.weight and NAME.bias. Throws an Error if they are missing, or have another shape.
    Dense(const WeightMap& weights, const std::string& name, int inputs, int outputs);

    [[nodiscard]] std::vector<float> operator()(std::span<const float> input) const;

private:
    /// A row for each input, so that the many inputs that are 0 cost nothing. Reading them takes most of the time, so
    /// they stay in half precision, as in a model's file.
    std::vector<std::int16_t> m_rows;
    /// A power of two, which undoes the scale of the rows.
    float m_scale = 1;
    std::vector<float> m_bias;
};

[[nodiscard]] float dot(std::span<const float> a, std::span<const float> b);

} // namespace cairn
