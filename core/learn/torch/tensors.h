#pragma once

#include "learn/torch/networks.h"

#include <span>

/// Between Cairn's plain numbers and LibTorch.
namespace cairn::nets {

[[nodiscard]] torch::Tensor tensorOf(std::span<const float> values, at::IntArrayRef shape, torch::Device device);
[[nodiscard]] torch::Tensor imagesOf(std::span<const float> values, const NetworkSpec& spec, torch::Device device);
[[nodiscard]] Weights weightsOf(const torch::Tensor& tensor);

[[nodiscard]] bool hasWeights(const WeightMap& weights, const std::string& prefix);
/// Copies `from[name]` into `tensor`. Throws an Error if it is missing or has another shape.
void restore(const torch::Tensor& tensor, const WeightMap& from, const std::string& name);
/// All of a network's parameters and buffers, under names that begin with `prefix`.
void restore(Net& net, const WeightMap& from, const std::string& prefix);
void store(const Net& net, WeightMap& into, const std::string& prefix);

/// Moves the network, and lays its kernels out with the channels last, which the CPU convolves quickest.
[[nodiscard]] NetPointer placed(NetPointer net, torch::Device device);

/// How many cores LibTorch uses for calls from this thread; 0 for all.
void useThreads(int threads);

} // namespace cairn::nets
