#include "learn/torch/sentence_networks.h"

namespace cairn::nets {
namespace {

namespace nn = torch::nn;

nn::LSTM lstmOf(int inputs, int width) {
    return nn::LSTM(nn::LSTMOptions(inputs, width).batch_first(true));
}

/// Cairn's own: half the size of the paper's, with a decoder that sees the latent at every word.
struct LightAutoencoder : Autoencoder {
    nn::LSTM reader{nullptr};
    nn::Linear distribution{nullptr};
    nn::Linear start{nullptr};
    nn::LSTM writer{nullptr};
    nn::Linear scores{nullptr};

    explicit LightAutoencoder(const NetworkSpec& spec) {
        const auto encoder = register_module("encoder", std::make_shared<nn::Module>());
        reader = encoder->register_module("lstm", lstmOf(spec.embeddingSize, spec.hiddenSize));
        distribution = encoder->register_module("distribution", nn::Linear(spec.hiddenSize, 2 * spec.latentSize));
        const auto decoder = register_module("decoder", std::make_shared<nn::Module>());
        start = decoder->register_module("start", nn::Linear(spec.latentSize, 2 * spec.hiddenSize));
        writer = decoder->register_module("lstm", lstmOf(spec.embeddingSize + spec.latentSize, spec.hiddenSize));
        scores = decoder->register_module("choose", nn::Linear(spec.hiddenSize, spec.vocabulary));
    }

    /// It reads backwards, so the padding is furthest from the result.
    std::vector<torch::Tensor> encode(const torch::Tensor& vectors, const torch::Tensor& /*sentences*/) override {
        return distribution(std::get<0>(reader(vectors.flip(1))).select(1, -1)).chunk(2, 1);
    }
    State firstState(const torch::Tensor& latents) override {
        const std::vector<torch::Tensor> halves = start(latents).unsqueeze(0).chunk(2, 2);
        return {torch::tanh(halves[0]), halves[1].contiguous()};
    }
    torch::Tensor read(const torch::Tensor& before, const torch::Tensor& latents, State& state) override {
        torch::Tensor outputs;
        std::tie(outputs, state) =
            writer(torch::cat({before, latents.unsqueeze(1).expand({-1, before.size(1), -1})}, 2), state);
        return outputs;
    }
    torch::Tensor choose(const torch::Tensor& knowledge) override { return scores(knowledge); }
    torch::Tensor hide(const torch::Tensor& vectors, const torch::Tensor& seen) override { return vectors * seen; }
};

/// The authors': the encoder reads both ways, and the latent only starts a decoder of twice its width.
struct TanabeAutoencoder : Autoencoder {
    nn::LSTM reader;
    nn::Linear distribution;
    nn::Linear start;
    nn::LSTM writer;
    nn::Linear scores;
    torch::Tensor unknown;

    explicit TanabeAutoencoder(const NetworkSpec& spec)
        : reader(register_module(
              "reader",
              nn::LSTM(nn::LSTMOptions(spec.embeddingSize, spec.hiddenSize).batch_first(true).bidirectional(true)))),
          distribution(register_module("distribution", nn::Linear(4 * spec.hiddenSize, 2 * spec.latentSize))),
          start(register_module("start", nn::Linear(spec.latentSize, 4 * spec.hiddenSize))),
          writer(register_module("writer", lstmOf(spec.embeddingSize, 2 * spec.hiddenSize))),
          scores(register_module("scores", nn::Linear(2 * spec.hiddenSize, spec.vocabulary))),
          unknown(register_parameter("unknown", torch::zeros({spec.embeddingSize}))) {
        // As Chainer starts them.
        const torch::NoGradGuard noGradients;
        for (const torch::Tensor& parameter : parameters())
            parameter.normal_().mul_(parameter.dim() == 2 ? 1 / std::sqrt(static_cast<double>(parameter.size(1))) : 0);
    }

    std::vector<torch::Tensor> encode(const torch::Tensor& vectors, const torch::Tensor& sentences) override {
        const torch::Tensor lengths = ((sentences > 0).sum(1) + 1).to(torch::kCPU);
        const auto [outputs, cells] = std::get<1>(
            reader->forward_with_packed_input(nn::utils::rnn::pack_padded_sequence(vectors, lengths, true, false)));
        return distribution(torch::cat({outputs[0], cells[0], outputs[1], cells[1]}, 1)).chunk(2, 1);
    }
    State firstState(const torch::Tensor& latents) override {
        const std::vector<torch::Tensor> halves = start(latents).unsqueeze(0).chunk(2, 2);
        return {halves[0].contiguous(), halves[1].contiguous()};
    }
    torch::Tensor read(const torch::Tensor& before, const torch::Tensor& /*latents*/, State& state) override {
        torch::Tensor outputs;
        std::tie(outputs, state) = writer(before, state);
        return outputs;
    }
    torch::Tensor choose(const torch::Tensor& knowledge) override { return scores(knowledge); }
    torch::Tensor hide(const torch::Tensor& vectors, const torch::Tensor& seen) override {
        return torch::where(seen, vectors, unknown);
    }
};

} // namespace

Embedding::Embedding(const NetworkSpec& spec)
    : vectors(register_module("vectors", nn::Embedding(spec.vocabulary, spec.embeddingSize))),
      guess(register_module("guess", nn::Linear(spec.embeddingSize, spec.vocabulary))) {
    // As word2vec starts them.
    if (spec.architecture == "tanabe")
        vectors->weight.detach().uniform_(-0.5, 0.5).div_(spec.embeddingSize);
}

torch::Tensor Embedding::loss(const torch::Tensor& sentences) {
    constexpr std::int64_t kReach = 2;
    const torch::Tensor own = vectors(sentences);
    const torch::Tensor around =
        torch::constant_pad_nd(own, {0, 0, kReach, kReach}).unfold(1, 2 * kReach + 1, 1).sum(3) - own;
    const torch::Tensor used = sentences > 0;
    return torch::cross_entropy_loss(guess(around.index({used})), sentences.index({used}));
}

std::shared_ptr<Autoencoder> makeAutoencoder(const NetworkSpec& spec) {
    if (spec.architecture == "tanabe")
        return std::make_shared<TanabeAutoencoder>(spec);
    return std::make_shared<LightAutoencoder>(spec);
}

} // namespace cairn::nets
