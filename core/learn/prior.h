#pragma once

#include "common/random.h"
#include "learn/model.h"

namespace cairn {

/// A normal distribution of inputs that evolution has found. A model that has one is sampled from it.
struct Prior {
    /// For the noise, and then the conditions.
    std::vector<float> mean;
    double deviation = 1;

    /// Nothing for a model as it was trained. Throws an Error if it does not fit the network.
    [[nodiscard]] static std::optional<Prior> of(const Model& model);
    void storeIn(Model& model) const;
    static void removeFrom(Model& model);

    [[nodiscard]] std::vector<float> draw(Random random) const;
};

} // namespace cairn
