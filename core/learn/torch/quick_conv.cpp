#include "learn/torch/quick_conv.h"

#include "learn/torch/tensors.h"

namespace cairn::nets {

QuickConvImpl::QuickConvImpl(int from, int to, int kernel, int stride)
    : torch::nn::Conv2dImpl(torch::nn::Conv2dOptions(from, to, kernel).stride(stride).padding((kernel - 1) / 2)),
      m_stride(stride) {}

void QuickConvImpl::freeze() {
    if (!weight.is_cpu())
        return;
    if (weight.size(2) == 3 && m_stride == 1)
        m_frozen = WinogradConvolution(weightsOf(weight), weightsOf(bias).values);
    else
        m_frozen = Convolution(weightsOf(weight), weightsOf(bias).values, m_stride);
}

torch::Tensor QuickConvImpl::forward(const torch::Tensor& images) {
    if (!m_frozen || images.size(0) != 1 || images.size(2) % 2 != 0 || images.size(3) % 2 != 0)
        return torch::nn::Conv2dImpl::forward(images);
    const torch::Tensor input = images.permute({0, 2, 3, 1}).contiguous();
    const torch::Tensor output = torch::empty({1, input.size(1) / m_stride, input.size(2) / m_stride, bias.size(0)});
    const auto valuesOf = [](const torch::Tensor& tensor) {
        return std::span(tensor.data_ptr<float>(), static_cast<std::size_t>(tensor.numel()));
    };
    std::visit(
        [&](const auto& convolution) {
            convolution.apply(valuesOf(input), static_cast<int>(input.size(1)), static_cast<int>(input.size(2)),
                              valuesOf(output));
        },
        *m_frozen);
    return output.permute({0, 3, 1, 2});
}

void freezeConvolutions(torch::nn::Module& network) {
    for (const std::shared_ptr<torch::nn::Module>& part : network.modules(false))
        if (auto* convolution = dynamic_cast<QuickConvImpl*>(part.get()))
            convolution->freeze();
}

} // namespace cairn::nets
