#pragma once

#include "learn/winograd.h"

#include <torch/nn.h>

#include <variant>

namespace cairn::nets {

/// A Conv2d that, once it has been frozen, runs single images on the CPU several times as fast.
class QuickConvImpl : public torch::nn::Conv2dImpl {
public:
    /// Padded so that only the stride changes an image's size.
    QuickConvImpl(int from, int to, int kernel = 3, int stride = 1);

    /// The weights must not change afterwards.
    void freeze();
    torch::Tensor forward(const torch::Tensor& images);

private:
    int m_stride;
    std::optional<std::variant<Convolution, WinogradConvolution>> m_frozen;
};
TORCH_MODULE(QuickConv);

/// Freezes each QuickConv of a network on the CPU.
void freezeConvolutions(torch::nn::Module& network);

} // namespace cairn::nets
