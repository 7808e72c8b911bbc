#include "learn/torch/losses.h"

#include <torch/autograd.h>

namespace cairn::nets {
namespace {

torch::Tensor squaredGradientLengths(const torch::Tensor& scores, const torch::Tensor& images) {
    const torch::Tensor gradient = torch::autograd::grad({scores.sum()}, {images}, {}, true, true)[0];
    return gradient.square().flatten(1).sum(1);
}

} // namespace

torch::Tensor criticLoss(const std::string& loss, const torch::Tensor& real, const torch::Tensor& fake) {
    if (loss == "relativistic")
        return torch::softplus(fake - real).mean();
    if (loss == "original")
        return torch::softplus(-real).mean() + torch::softplus(fake).mean();
    if (loss == "hinge")
        return torch::relu(1 - real).mean() + torch::relu(1 + fake).mean();
    return fake.mean() - real.mean();
}

torch::Tensor generatorLoss(const std::string& loss, const torch::Tensor& real, const torch::Tensor& fake) {
    if (loss == "relativistic")
        return torch::softplus(real - fake).mean();
    if (loss == "original")
        return torch::softplus(-fake).mean();
    return -fake.mean();
}

torch::Tensor diversityOf(const torch::Tensor& images) {
    return (images.slice(0, 1) - images.slice(0, 0, -1)).abs().mean() / 2;
}

torch::Tensor klLoss(const torch::Tensor& means, const torch::Tensor& logVariances) {
    return ((means.square() + logVariances.exp() - logVariances - 1) / 2).sum(1).mean();
}

torch::Tensor r1Penalty(const torch::Tensor& scores, const torch::Tensor& images) {
    return squaredGradientLengths(scores, images).mean();
}

torch::Tensor gradientPenalty(const std::function<torch::Tensor(const torch::Tensor&)>& critic,
                              const torch::Tensor& realImages, const torch::Tensor& fakeImages,
                              const torch::Tensor& mix) {
    const torch::Tensor between =
        torch::lerp(fakeImages, realImages, mix.view({-1, 1, 1, 1})).detach().requires_grad_();
    // The root of zero has no gradient.
    constexpr double kTiny = 1e-12;
    return ((squaredGradientLengths(critic(between), between) + kTiny).sqrt() - 1).square().mean();
}

} // namespace cairn::nets
