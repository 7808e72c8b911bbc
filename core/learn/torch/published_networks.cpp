#include "learn/torch/networks.h"

/// Networks layer for layer as their authors published them. docs/papers.md gives the source of each choice.
namespace cairn::nets {
namespace {

namespace nn = torch::nn;

/// Keras's layer normalisation: over the channels of each pixel.
struct PixelNorm : nn::Module {
    torch::Tensor weight;
    torch::Tensor bias;

    explicit PixelNorm(int channels)
        : weight(register_parameter("weight", torch::ones({channels, 1, 1}))),
          bias(register_parameter("bias", torch::zeros({channels, 1, 1}))) {}

    // NOLINTNEXTLINE(readability-make-member-function-const): a Sequential cannot call a const one.
    torch::Tensor forward(const torch::Tensor& x) {
        constexpr double kEpsilon = 0.001;
        const torch::Tensor centred = x - x.mean(1, true);
        return centred * (centred.square().mean(1, true) + kEpsilon).rsqrt() * weight + bias;
    }
};

nn::ConvTranspose2d growing(int from, int to, int kernel, int stride, bool bias) {
    const int padding = (kernel - 1) / 2;
    return nn::ConvTranspose2d(nn::ConvTranspose2dOptions(from, to, kernel)
                                   .stride(stride)
                                   .padding(padding)
                                   .output_padding(stride + 2 * padding - kernel)
                                   .bias(bias));
}

nn::Conv2d shrinking(int from, int to, bool bias) {
    return nn::Conv2d(nn::Conv2dOptions(from, to, 4).stride(2).padding(1).bias(bias));
}

nn::LeakyReLU leaking(double slope) {
    return nn::LeakyReLU(nn::LeakyReLUOptions().negative_slope(slope));
}

/// Starts each kernel by `fill`, and each bias at zero.
NetPointer initialised(NetPointer net, const std::function<void(const torch::Tensor&)>& fill) {
    const torch::NoGradGuard noGradients;
    for (const auto& parameter : net->named_parameters()) {
        if (parameter.key().ends_with("bias"))
            parameter->zero_();
        else if (parameter->dim() % 2 == 0)
            fill(*parameter);
    }
    return net;
}

NetPointer asInKeras(NetPointer net) {
    return initialised(std::move(net), [](const torch::Tensor& kernel) { nn::init::xavier_uniform_(kernel); });
}

NetPointer asInDcgan(NetPointer net) {
    return initialised(std::move(net), [](const torch::Tensor& kernel) { kernel.normal_(0, 0.02); });
}

NetPointer finished(const std::shared_ptr<Chain>& generator, const NetworkSpec& spec) {
    generator->layers->push_back(
        nn::Functional([spec](const torch::Tensor& logits) { return activate(logits, spec); }));
    return asInKeras(generator);
}

torch::Tensor withConditions(const torch::Tensor& images, const torch::Tensor& conditions) {
    return torch::cat({images, conditions.unsqueeze(2).unsqueeze(3).expand({-1, -1, images.size(2), images.size(3)})},
                      1);
}

/// Both of Giacomello's networks have three convolutions and a dense layer, and see the conditions before each.
constexpr int kConvolutions = 3;

struct GiacomelloGenerator : Net {
    NetworkSpec spec;
    std::vector<nn::Sequential> stages;

    explicit GiacomelloGenerator(NetworkSpec network) : spec(std::move(network)) {
        const auto add = [&](const nn::Sequential& stage) {
            stages.push_back(register_module("stage" + std::to_string(stages.size()), stage));
        };
        const auto widthOf = [&](int stage) { return (16 * spec.channels >> stage) + spec.conditions; };
        const int side = spec.size >> kConvolutions;
        add(nn::Sequential(nn::Linear(spec.inputSize(), side * side * widthOf(0)),
                           nn::Unflatten(nn::UnflattenOptions(1, {widthOf(0), side, side})),
                           nn::BatchNorm2d(widthOf(0)), nn::ReLU()));
        for (int stage = 1; stage < kConvolutions; ++stage)
            add(nn::Sequential(growing(widthOf(stage - 1) + spec.conditions, widthOf(stage), 4, 2, true),
                               nn::BatchNorm2d(widthOf(stage)), nn::ReLU()));
        add(nn::Sequential(growing(widthOf(kConvolutions - 1) + spec.conditions, spec.layers, 4, 2, true)));
    }

    torch::Tensor forward(torch::Tensor latent) override {
        const torch::Tensor conditions = latent.slice(1, spec.latentSize);
        // Latents are normal everywhere else in Cairn. Their distribution function makes them uniform from 0 to 1.
        torch::Tensor x = torch::cat({torch::special_ndtr(latent.slice(1, 0, spec.latentSize)), conditions}, 1);
        for (std::size_t i = 0; i < stages.size(); ++i)
            x = stages[i]->forward(i == 0 ? x : withConditions(x, conditions));
        return activate(x, spec);
    }
    [[nodiscard]] bool prefersChannelsLast() const override { return false; }
};

struct GiacomelloCritic : Net {
    std::vector<nn::Sequential> stages;

    explicit GiacomelloCritic(const NetworkSpec& spec) {
        const auto add = [&](const nn::Sequential& stage) {
            stages.push_back(register_module("stage" + std::to_string(stages.size()), stage));
        };
        const int first = 2 * spec.channels;
        const int side = spec.size >> kConvolutions;
        add(nn::Sequential(shrinking(spec.layers + spec.conditions, first, true), leaking(0.2)));
        add(nn::Sequential(shrinking(first, 2 * first, true), nn::GroupNorm(1, 2 * first), leaking(0.2)));
        add(nn::Sequential(shrinking(2 * first + spec.conditions, 4 * first, true), nn::GroupNorm(1, 4 * first),
                           leaking(0.2)));
        add(nn::Sequential(nn::Flatten(), nn::Linear(side * side * (4 * first + spec.conditions), 1)));
    }

    torch::Tensor forward(torch::Tensor image) override { return score(image, image.new_zeros({image.size(0), 0})); }

    torch::Tensor score(const torch::Tensor& images, const torch::Tensor& conditions) override {
        torch::Tensor x = (images + 1) / 2;
        // Alone among the layers, the second gets no conditions.
        for (std::size_t i = 0; i < stages.size(); ++i)
            x = stages[i]->forward(i == 1 ? x : withConditions(x, conditions));
        return x.flatten();
    }
    [[nodiscard]] bool prefersChannelsLast() const override { return false; }
};

/// Keras's default.
constexpr double kSimpleLeak = 0.3;

} // namespace

NetPointer makeAbrahamGenerator(const NetworkSpec& spec) {
    const auto chain = std::make_shared<Chain>();
    const auto widthAt = [&](int side) { return spec.channels * std::min(16, spec.size / 2 / side); };
    chain->layers->push_back(nn::Unflatten(nn::UnflattenOptions(1, {spec.inputSize(), 1, 1})));
    chain->layers->push_back(
        nn::ConvTranspose2d(nn::ConvTranspose2dOptions(spec.inputSize(), widthAt(4), 4).bias(false)));
    for (int side = 4; side < spec.size; side *= 2) {
        const bool last = 2 * side == spec.size;
        chain->layers->push_back(std::make_shared<PixelNorm>(widthAt(side)));
        chain->layers->push_back(nn::ReLU());
        chain->layers->push_back(growing(widthAt(side), last ? spec.layers : widthAt(2 * side), 4, 2, last));
    }
    return finished(chain, spec);
}

NetPointer makeAbrahamCritic(const NetworkSpec& spec) {
    const auto chain = std::make_shared<Chain>();
    int channels = spec.layers + spec.conditions;
    for (int side = spec.size / 2; side >= 4; side /= 2) {
        const int next = spec.channels * std::min(16, spec.size / side);
        chain->layers->push_back(shrinking(std::exchange(channels, next), next, false));
        if (side < spec.size / 2)
            chain->layers->push_back(std::make_shared<PixelNorm>(channels));
        chain->layers->push_back(leaking(0.2));
    }
    chain->layers->push_back(nn::Conv2d(nn::Conv2dOptions(channels, 1, 4).bias(false)));
    chain->layers->push_back(nn::Flatten(nn::FlattenOptions().start_dim(0)));
    return asInKeras(chain);
}

NetPointer makeAbrahamSimpleGenerator(const NetworkSpec& spec) {
    const auto chain = std::make_shared<Chain>();
    const int side = spec.size / 4;
    const int widest = 4 * spec.channels;
    chain->layers->push_back(nn::Linear(nn::LinearOptions(spec.inputSize(), side * side * widest).bias(false)));
    // Each value of the dense layer is normalised by itself.
    chain->layers->push_back(nn::Unflatten(nn::UnflattenOptions(1, {side * side * widest, 1, 1})));
    chain->layers->push_back(nn::BatchNorm2d(side * side * widest));
    chain->layers->push_back(nn::Flatten());
    chain->layers->push_back(nn::Unflatten(nn::UnflattenOptions(1, {widest, side, side})));
    for (const int stride : {1, 2}) {
        chain->layers->push_back(leaking(kSimpleLeak));
        chain->layers->push_back(growing(widest / stride, widest / stride / 2, 5, stride, false));
        chain->layers->push_back(nn::BatchNorm2d(widest / stride / 2));
    }
    chain->layers->push_back(leaking(kSimpleLeak));
    chain->layers->push_back(growing(spec.channels, spec.layers, 5, 2, false));
    return finished(chain, spec);
}

NetPointer makeAbrahamSimpleCritic(const NetworkSpec& spec) {
    return asInKeras(makeSimpleCritic(spec, kSimpleLeak));
}

NetPointer makeGiacomelloGenerator(const NetworkSpec& spec) {
    return asInDcgan(std::make_shared<GiacomelloGenerator>(spec));
}

NetPointer makeGiacomelloCritic(const NetworkSpec& spec) {
    return asInDcgan(std::make_shared<GiacomelloCritic>(spec));
}

} // namespace cairn::nets
