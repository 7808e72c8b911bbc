#include "learn/torch/networks.h"

/// Tables 4 and 5 of Takata, Sei, Tahara and Ohsuga, "Diverse Level Generation for Tile-Based Video Game using
/// Generative Adversarial Networks from Few Samples". Their networks have 128 channels.
namespace cairn::nets {
namespace {

namespace nn = torch::nn;

struct SelfAttention : nn::Module {
    int keySize;
    nn::Linear queryKeyValue;
    torch::Tensor gain = register_parameter("gain", torch::zeros({1}));

    explicit SelfAttention(int channels)
        : keySize(std::max(2, channels / 8)),
          queryKeyValue(register_module("read", nn::Linear(channels, 2 * keySize + channels))) {}

    torch::Tensor forward(const torch::Tensor& x) {
        const torch::Tensor all = queryKeyValue(x.permute({0, 2, 3, 1}).flatten(1, 2));
        const torch::Tensor weights =
            torch::softmax(all.slice(2, 0, keySize).bmm(all.slice(2, keySize, 2 * keySize).transpose(1, 2)), 2);
        const torch::Tensor seen = weights.bmm(all.slice(2, 2 * keySize));
        return x + gain * seen.view({x.size(0), x.size(2), x.size(3), -1}).permute({0, 3, 1, 2});
    }
};

struct AttentionGenerator : Net {
    NetworkSpec spec;
    nn::Sequential layers = register_module("layers", nn::Sequential());

    explicit AttentionGenerator(NetworkSpec network) : spec(std::move(network)) {
        int channels = 4 * spec.channels;
        // On an input of one pixel, the paper's first deconvolution is a dense layer.
        layers->push_back(nn::Linear(spec.inputSize(), channels * spec.rows() / 4 * spec.size / 4));
        layers->push_back(nn::Unflatten(nn::UnflattenOptions(1, {channels, spec.rows() / 4, spec.size / 4})));
        layers->push_back(nn::BatchNorm2d(channels));
        layers->push_back(nn::ReLU());
        for (int stage = 0; stage < 2; ++stage, channels /= 2) {
            layers->push_back(nn::Upsample(nn::UpsampleOptions().scale_factor(std::vector<double>{2, 2})));
            layers->push_back(convolution(channels, channels / 2, 3));
            layers->push_back(nn::BatchNorm2d(channels / 2));
            layers->push_back(nn::ReLU());
            layers->push_back(std::make_shared<SelfAttention>(channels / 2));
        }
        layers->push_back(convolution(channels, spec.layers, 3));
    }

    torch::Tensor forward(torch::Tensor latent) override {
        torch::Tensor logits = layers->forward(latent).contiguous();
        if (spec.markLayers > 0) {
            // A bounded score with noise on top can prefer some pixels, but never settle on one.
            constexpr double kBound = 2;
            const torch::Tensor scores = logits.slice(1, spec.layers - spec.markLayers);
            const torch::Tensor noise = noiseFrom(latent, -1, scores[0].numel(), spec).view(scores.sizes());
            logits = torch::cat({logits.slice(1, 0, -spec.markLayers), kBound * torch::tanh(scores) + noise}, 1);
        }
        return activate(logits, spec, is_training());
    }
};

struct AttentionCritic : Net {
    nn::Sequential layers = register_module("layers", nn::Sequential());

    explicit AttentionCritic(const NetworkSpec& spec) {
        const auto addLeak = [&] { layers->push_back(nn::LeakyReLU(nn::LeakyReLUOptions().negative_slope(0.2))); };
        layers->push_back(convolution(spec.layers + spec.conditions, spec.channels, 3));
        addLeak();
        for (const int channels : {spec.channels, 2 * spec.channels}) {
            layers->push_back(std::make_shared<SelfAttention>(channels));
            layers->push_back(nn::Conv2d(nn::Conv2dOptions(channels, 2 * channels, 4).stride(2).padding(1)));
            addLeak();
        }
        layers->push_back(nn::Flatten());
        layers->push_back(nn::Linear(4 * spec.channels * spec.rows() / 4 * spec.size / 4, 1));
    }

    torch::Tensor forward(torch::Tensor image) override { return layers->forward((image + 1) / 2).flatten(); }
};

} // namespace

NetPointer makeAttentionGenerator(const NetworkSpec& spec) {
    return std::make_shared<AttentionGenerator>(spec);
}

NetPointer makeAttentionCritic(const NetworkSpec& spec) {
    return std::make_shared<AttentionCritic>(spec);
}

} // namespace cairn::nets
