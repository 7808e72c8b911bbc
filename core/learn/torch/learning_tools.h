#pragma once

#include "learn/backend.h"
#include "learn/torch/tensors.h"

#include <torch/optim/adam.h>

/// What the learners share.
namespace cairn::nets {

/// Adam, with state that can be stored as plain weights.
class Optimiser {
public:
    Optimiser(const Net& net, double beta1, double beta2);

    void descend(const torch::Tensor& loss, double rate);
    void store(WeightMap& into, const std::string& prefix);
    void restore(const WeightMap& from, const std::string& prefix, std::int64_t updates);

private:
    torch::OrderedDict<std::string, torch::Tensor> m_parameters;
    torch::optim::Adam m_adam;
};

[[nodiscard]] torch::Tensor drawBatch(const Examples& examples, Random& random, const NetworkSpec& spec, int count,
                                      torch::Device device);

/// Moves `average` towards `current`. At step 0 it becomes a copy.
void updateAverage(Net& average, const Net& current, double decay, std::int64_t step);

} // namespace cairn::nets
