#pragma once

#include "learn/model.h"

#include <torch/nn.h>

/// Tensors are batch x layers x height x width.
namespace cairn::nets {

/// A generator (latents to images) or a critic (images to one score each).
struct Net : torch::nn::Module {
    virtual torch::Tensor forward(torch::Tensor input) = 0;
    /// A critic's scores. Unless it knows a better way, it sees each condition as one more layer.
    virtual torch::Tensor score(const torch::Tensor& images, const torch::Tensor& conditions);
    [[nodiscard]] virtual bool prefersChannelsLast() const { return true; }
};

using NetPointer = std::shared_ptr<Net>;

struct Chain : Net {
    torch::nn::Sequential layers = register_module("layers", torch::nn::Sequential());
    torch::Tensor forward(torch::Tensor input) override { return layers->forward(input).to(torch::kFloat); }
    [[nodiscard]] bool prefersChannelsLast() const override { return false; }
};

/// Padded so that only the stride changes an image's size.
[[nodiscard]] torch::nn::Conv2d convolution(int from, int to, int kernel = 3, int stride = 1);

[[nodiscard]] NetPointer makeGenerator(const NetworkSpec& spec);
[[nodiscard]] NetPointer makeCritic(const NetworkSpec& spec);

[[nodiscard]] NetPointer makeFastGenerator(const NetworkSpec& spec);
[[nodiscard]] NetPointer makeFastCritic(const NetworkSpec& spec);

[[nodiscard]] NetPointer makeAttentionGenerator(const NetworkSpec& spec);
[[nodiscard]] NetPointer makeAttentionCritic(const NetworkSpec& spec);
[[nodiscard]] NetPointer makeSimpleCritic(const NetworkSpec& spec, double leak);
[[nodiscard]] NetPointer makeAbrahamGenerator(const NetworkSpec& spec);
[[nodiscard]] NetPointer makeAbrahamCritic(const NetworkSpec& spec);
[[nodiscard]] NetPointer makeAbrahamSimpleGenerator(const NetworkSpec& spec);
[[nodiscard]] NetPointer makeAbrahamSimpleCritic(const NetworkSpec& spec);
[[nodiscard]] NetPointer makeGiacomelloGenerator(const NetworkSpec& spec);
[[nodiscard]] NetPointer makeGiacomelloCritic(const NetworkSpec& spec);

/// `count` values of white noise made of each latent's own, so that near latents still give like images.
[[nodiscard]] torch::Tensor noiseFrom(const torch::Tensor& latents, int stream, std::int64_t count,
                                      const NetworkSpec& spec);

/// Takes noisy images from 0 to 1 with their noise level as one more layer, and gives logits of the clean ones.
[[nodiscard]] NetPointer makePolisher(const NetworkSpec& spec);
[[nodiscard]] torch::Tensor polisherInput(const torch::Tensor& noisy, const torch::Tensor& noiseLevels);
/// Redraws generated images in the spec's passes, each trusting its input more than the one before.
[[nodiscard]] torch::Tensor polish(Net& polisher, const torch::Tensor& images, const torch::Tensor& latents,
                                   const NetworkSpec& spec);

/// Blends logits with their mirror image as far as the first latent value says, if the spec has that gate.
[[nodiscard]] torch::Tensor gateMirror(const torch::Tensor& logits, const torch::Tensor& latents,
                                       const NetworkSpec& spec);
/// The spec's last activation, scaled to [-1, 1]. A mark is a softmax over the pixels; if `hardMarks`, it shows only
/// its best pixel, as examples do, and keeps the softmax's gradient.
[[nodiscard]] torch::Tensor activate(const torch::Tensor& logits, const NetworkSpec& spec, bool hardMarks = false);

} // namespace cairn::nets
