#pragma once

#include "learn/backend.h"
#include "learn/torch/batches.h"
#include "learn/torch/tensors.h"

#include <torch/optim/adam.h>
#include <torch/optim/sgd.h>

/// What the learners share.
namespace cairn::nets {

/// Adam or SGD, with state that can be stored as plain weights.
class Optimiser {
public:
    /// Adam.
    Optimiser(const torch::nn::Module& net, double beta1, double beta2);
    Optimiser(const torch::nn::Module& net, const TrainingSettings& settings);

    /// A gradient longer than `longest` is shortened to that; 0 for no limit. `partner` takes the same step with
    /// its own network.
    void descend(const torch::Tensor& loss, double rate, double longest = 0, Optimiser* partner = nullptr);
    void forget() { m_adam.state().clear(); }
    void store(WeightMap& into, const std::string& prefix);
    /// `updates` stands in for a count that was not stored.
    void restore(const WeightMap& from, const std::string& prefix, std::int64_t updates);

private:
    torch::OrderedDict<std::string, torch::Tensor> m_parameters;
    torch::optim::Adam m_adam;
    /// If set, it takes the steps instead. It has no state.
    std::unique_ptr<torch::optim::SGD> m_sgd;
};

/// The mean of `lossOf(first, count)` over batches of up to 1,024 examples, without gradients and with fixed noise.
[[nodiscard]] double meanOverBatches(const Examples& examples,
                                     const std::function<torch::Tensor(std::size_t first, std::size_t count)>& lossOf);

/// Moves `average` towards `current`. At step 0 it becomes a copy.
void updateAverage(Net& average, const Net& current, double decay, std::int64_t step);

} // namespace cairn::nets
