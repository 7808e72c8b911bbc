#pragma once

#include "learn/torch/networks.h"

#include <ATen/Parallel.h>
#include <torch/utils.h>

#include <span>

/// Between Cairn's plain numbers and LibTorch.
namespace cairn::nets {

[[nodiscard]] torch::Tensor tensorOf(std::span<const float> values, at::IntArrayRef shape, torch::Device device);
/// Cairn's images, which have their layers last, as the networks take them.
[[nodiscard]] torch::Tensor layersFirst(const torch::Tensor& values, const NetworkSpec& spec);
[[nodiscard]] Weights weightsOf(const torch::Tensor& tensor);

[[nodiscard]] bool hasWeights(const WeightMap& weights, const std::string& prefix);
/// Copies `from[name]` into `tensor`. Throws an Error if it is missing or has another shape.
void restore(const torch::Tensor& tensor, const WeightMap& from, const std::string& name);
/// All of a network's parameters and buffers, under names that begin with `prefix`.
void restore(torch::nn::Module& net, const WeightMap& from, const std::string& prefix);
void store(const torch::nn::Module& net, WeightMap& into, const std::string& prefix);

/// Moves the network, and lays its kernels out with the channels last, which the CPU convolves quickest.
[[nodiscard]] NetPointer placed(NetPointer net, torch::Device device);

/// How many cores LibTorch uses for calls from this thread; 0 for all.
void useThreads(int threads);

/// LibTorch's own errors end in a long stack trace, which helps no user.
template <class Work>
auto plainErrors(Work work) {
    constexpr const char* kNoMemory =
        "there is not enough memory for this network; try a smaller batch size, or fewer channels";
    try {
        return work();
    } catch (const c10::Error& error) {
        const std::string cause = error.what_without_backtrace();
        if (cause.find("can't allocate memory") != std::string::npos ||
            cause.find("out of memory") != std::string::npos)
            throw Error(kNoMemory);
        throw Error("LibTorch: " + cause);
    } catch (const std::bad_alloc&) {
        throw Error(kNoMemory);
    }
}

/// While it lives, this thread records no gradients and uses one core: sums in another order would round
/// differently, and callers are parallel already.
class Inference {
public:
    Inference() { useThreads(1); }
    ~Inference() { useThreads(m_threadsBefore); }
    Inference(const Inference&) = delete;
    Inference& operator=(const Inference&) = delete;

private:
    int m_threadsBefore = at::get_num_threads();
    torch::NoGradGuard m_noGradients;
};

} // namespace cairn::nets
