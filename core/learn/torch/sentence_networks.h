#pragma once

#include "learn/model.h"

#include <torch/torch.h>

/// The networks of a sequence VAE. Sentences are batch x words, padded with word 0.
namespace cairn::nets {

/// The continuous bag of words.
struct Embedding : torch::nn::Module {
    torch::nn::Embedding vectors;
    torch::nn::Linear guess;

    explicit Embedding(const NetworkSpec& spec);

    /// How badly each word is guessed from the two before it and the two after it.
    torch::Tensor loss(const torch::Tensor& sentences);
};

struct Autoencoder : torch::nn::Module {
    using State = std::tuple<torch::Tensor, torch::Tensor>;

    /// Means and logarithms of variances.
    virtual std::vector<torch::Tensor> encode(const torch::Tensor& vectors, const torch::Tensor& sentences) = 0;
    virtual State firstState(const torch::Tensor& latents) = 0;
    /// What it knows after each of the words before.
    virtual torch::Tensor read(const torch::Tensor& before, const torch::Tensor& latents, State& state) = 0;
    /// A score for each word.
    virtual torch::Tensor choose(const torch::Tensor& knowledge) = 0;
    /// The vectors, with those that are not `seen` left out.
    virtual torch::Tensor hide(const torch::Tensor& vectors, const torch::Tensor& seen) = 0;
};

[[nodiscard]] std::shared_ptr<Autoencoder> makeAutoencoder(const NetworkSpec& spec);

} // namespace cairn::nets
