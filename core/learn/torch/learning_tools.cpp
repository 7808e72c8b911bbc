#include "learn/torch/learning_tools.h"

#include <torch/utils.h>

namespace cairn::nets {
namespace {

/// Adam finds a parameter's state by its address: as text in LibTorch 1.13, and as a pointer in 2.6.
template <class State>
typename State::key_type stateKeyOf(const State& /*state*/, const torch::Tensor& parameter) {
    void* address = parameter.unsafeGetTensorImpl();
    if constexpr (std::is_pointer_v<typename State::key_type>)
        return address;
    else
        return c10::str(address);
}

/// As LibTorch's clip_grad_norm_(), which waits for the GPU in order to return the length.
void clipGradient(const std::vector<torch::Tensor>& parameters, double longest) {
    std::vector<torch::Tensor> gradients;
    std::vector<torch::Tensor> lengths;
    for (const torch::Tensor& parameter : parameters)
        if (parameter.grad().defined())
            lengths.push_back(gradients.emplace_back(parameter.grad().detach()).norm(2));
    const torch::Tensor factor = (longest / (torch::stack(lengths).norm(2) + 1e-6)).clamp_max(1);
    for (const torch::Tensor& gradient : gradients)
        gradient.mul_(factor);
}

} // namespace

Optimiser::Optimiser(const torch::nn::Module& net, double beta1, double beta2)
    : m_parameters(net.named_parameters()),
      m_adam(net.parameters(), torch::optim::AdamOptions().betas({beta1, beta2})) {}

Optimiser::Optimiser(const torch::nn::Module& net, const TrainingSettings& settings)
    : Optimiser(net, settings.beta1, settings.beta2) {
    if (settings.optimiser == "sgd")
        m_sgd = std::make_unique<torch::optim::SGD>(net.parameters(), settings.learningRate);
}

void Optimiser::descend(const torch::Tensor& loss, double rate, double longest, Optimiser* partner) {
    std::vector<torch::Tensor> parameters = m_parameters.values();
    if (partner != nullptr)
        std::ranges::copy(partner->m_parameters.values(), std::back_inserter(parameters));
    for (const torch::Tensor& parameter : parameters)
        parameter.mutable_grad().reset();
    loss.backward({}, false, false, parameters);
    if (longest > 0)
        clipGradient(parameters, longest);
    for (Optimiser* each : {this, partner}) {
        if (each != nullptr) {
            torch::optim::Optimizer& own =
                each->m_sgd ? static_cast<torch::optim::Optimizer&>(*each->m_sgd) : each->m_adam;
            own.param_groups().front().options().set_lr(rate);
            own.step();
        }
    }
}

void Optimiser::store(WeightMap& into, const std::string& prefix) {
    for (const auto& parameter : m_parameters) {
        if (const auto found = m_adam.state().find(stateKeyOf(m_adam.state(), *parameter));
            found != m_adam.state().end()) {
            const auto& state = dynamic_cast<const torch::optim::AdamParamState&>(*found->second);
            into[prefix + "updates"] = {{1}, {static_cast<float>(state.step())}};
            into[prefix + "mean." + parameter.key()] = weightsOf(state.exp_avg());
            into[prefix + "square." + parameter.key()] = weightsOf(state.exp_avg_sq());
        }
    }
}

void Optimiser::restore(const WeightMap& from, const std::string& prefix, std::int64_t updates) {
    if (m_sgd)
        return;
    if (const auto stored = from.find(prefix + "updates"); stored != from.end())
        updates = std::llround(std::clamp(stored->second.values.front(), 0.0F, 1e12F));
    for (const auto& parameter : m_parameters) {
        auto state = std::make_unique<torch::optim::AdamParamState>();
        state->step(updates).exp_avg(torch::zeros_like(*parameter)).exp_avg_sq(torch::zeros_like(*parameter));
        nets::restore(state->exp_avg(), from, prefix + "mean." + parameter.key());
        nets::restore(state->exp_avg_sq(), from, prefix + "square." + parameter.key());
        m_adam.state()[stateKeyOf(m_adam.state(), *parameter)] = std::move(state);
    }
}

double meanOverBatches(const Examples& examples, const std::function<torch::Tensor(std::size_t, std::size_t)>& lossOf) {
    constexpr std::size_t kBatch = 32;
    // A few examples are seen several times, each time varied in another way.
    const std::size_t batches = std::clamp<std::size_t>(examples.count / kBatch, 1, 32);
    const torch::NoGradGuard noGradients;
    torch::manual_seed(0);
    std::vector<torch::Tensor> losses;
    losses.reserve(batches);
    for (std::size_t batch = 0; batch < batches; ++batch)
        losses.push_back(lossOf(batch * kBatch, kBatch));
    return torch::stack(losses).to(torch::kCPU, torch::kDouble).mean().item<double>();
}

void updateAverage(Net& average, const Net& current, double decay, std::int64_t step) {
    // Early on, a long average would be mostly the random start.
    const double keep = std::min(decay, static_cast<double>(step) / static_cast<double>(step + 10));
    const torch::NoGradGuard noGradients;
    const std::vector<torch::Tensor> from = current.parameters();
    const std::vector<torch::Tensor> to = average.parameters();
    for (std::size_t i = 0; i < from.size(); ++i)
        to[i].lerp_(from[i], 1 - keep);
}

} // namespace cairn::nets
