#pragma once

#include <torch/types.h>

#include <functional>
#include <string>

/// `real` and `fake` are a critic's scores, one for each image. `loss` is a name from lossTable().
namespace cairn::nets {

[[nodiscard]] torch::Tensor criticLoss(const std::string& loss, const torch::Tensor& real, const torch::Tensor& fake);
/// Only the relativistic loss reads `real`.
[[nodiscard]] torch::Tensor generatorLoss(const std::string& loss, const torch::Tensor& real,
                                          const torch::Tensor& fake);

/// The mean difference between each image and the next, on a scale of 0 to 1.
[[nodiscard]] torch::Tensor diversityOf(const torch::Tensor& images);
/// The mean divergence of the rows' normal distributions from the standard one.
[[nodiscard]] torch::Tensor klLoss(const torch::Tensor& means, const torch::Tensor& logVariances);

/// The mean squared length of the gradient of `scores` with respect to `images`.
[[nodiscard]] torch::Tensor r1Penalty(const torch::Tensor& scores, const torch::Tensor& images);
/// The mean of (gradient length - 1) squared, at a point between each real and fake image. `mix` is the real's share.
[[nodiscard]] torch::Tensor gradientPenalty(const std::function<torch::Tensor(const torch::Tensor&)>& critic,
                                            const torch::Tensor& realImages, const torch::Tensor& fakeImages,
                                            const torch::Tensor& mix);

} // namespace cairn::nets
