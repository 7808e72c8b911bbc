#include "learn/torch/tensors.h"

#include <ATen/Parallel.h>
#include <omp.h>
#include <torch/utils.h>

namespace cairn::nets {

torch::Tensor tensorOf(std::span<const float> values, at::IntArrayRef shape, torch::Device device) {
    const torch::Tensor flat = torch::empty({static_cast<std::int64_t>(values.size())});
    std::copy(values.begin(), values.end(), flat.data_ptr<float>());
    return flat.view(shape).to(device);
}

torch::Tensor layersFirst(const torch::Tensor& values, const NetworkSpec& spec) {
    return values.reshape({-1, spec.rows(), spec.size, spec.layers}).permute({0, 3, 1, 2}).contiguous();
}

Weights weightsOf(const torch::Tensor& tensor) {
    const torch::Tensor plain = tensor.detach().to(torch::kCPU, torch::kFloat).contiguous();
    return {plain.sizes().vec(), {plain.data_ptr<float>(), plain.data_ptr<float>() + plain.numel()}};
}

bool hasWeights(const WeightMap& weights, const std::string& prefix) {
    const auto found = weights.lower_bound(prefix);
    return found != weights.end() && found->first.starts_with(prefix);
}

void restore(const torch::Tensor& tensor, const WeightMap& from, const std::string& name) {
    const auto found = from.find(name);
    if (found == from.end() || tensor.sizes() != at::IntArrayRef(found->second.shape))
        throw Error("the weights " + name + " are missing, or do not fit the architecture");
    const torch::NoGradGuard noGradients;
    tensor.copy_(tensorOf(found->second.values, found->second.shape, tensor.device()));
}

void restore(torch::nn::Module& net, const WeightMap& from, const std::string& prefix) {
    for (const auto& tensors : {net.named_parameters(), net.named_buffers()})
        for (const auto& tensor : tensors)
            restore(tensor.value(), from, prefix + tensor.key());
}

void store(const torch::nn::Module& net, WeightMap& into, const std::string& prefix) {
    for (const auto& tensors : {net.named_parameters(), net.named_buffers()})
        for (const auto& tensor : tensors)
            into[prefix + tensor.key()] = weightsOf(tensor.value());
}

NetPointer placed(NetPointer net, torch::Device device) {
    net->to(device);
    for (const torch::Tensor& parameter : net->parameters())
        if (parameter.dim() == 4 && net->prefersChannelsLast())
            parameter.set_data(parameter.detach().contiguous(torch::MemoryFormat::ChannelsLast));
    return net;
}

void useThreads(int threads) {
    // LibTorch sets a thread's count when it first needs it, and must have done so before we set ours.
    static_cast<void>(at::get_num_threads());
    // at::set_num_threads would change the count for every other thread too.
    omp_set_num_threads(threads > 0 ? threads : omp_get_num_procs());
}

} // namespace cairn::nets
