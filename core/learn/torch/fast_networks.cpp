#include "learn/torch/networks.h"

namespace cairn::nets {
namespace {

namespace nn = torch::nn;

/// Both networks work at 16 x 16 and below. Finer detail is folded into channels, which costs far less.
constexpr int kFinest = 16;
constexpr int kCoarsest = 4;
constexpr double kLeak = 0.2;

torch::Tensor leak(const torch::Tensor& x) {
    return torch::leaky_relu(x, kLeak);
}

/// Doubles the resolution, then refines it with residual blocks.
struct GrowingStage : nn::Module {
    nn::Conv2d grow;
    nn::BatchNorm2d growNorm;
    std::vector<nn::Sequential> blocks;

    GrowingStage(int from, int to, int depth)
        : grow(register_module("grow", convolution(from, to * 4))),
          growNorm(register_module("norm", nn::BatchNorm2d(to))) {
        for (int i = 0; i < depth; ++i)
            blocks.push_back(register_module(
                "block" + std::to_string(i),
                nn::Sequential(convolution(to, to), nn::BatchNorm2d(to), nn::Functional(leak), convolution(to, to))));
    }

    torch::Tensor forward(const torch::Tensor& input) {
        torch::Tensor x = leak(growNorm(torch::pixel_shuffle(grow(input), 2)));
        for (nn::Sequential& block : blocks)
            x = x + block->forward(x);
        return x;
    }
};

struct FastGenerator : Net {
    NetworkSpec spec;
    int fold;
    nn::Linear dense{nullptr};
    nn::BatchNorm2d denseNorm{nullptr};
    std::shared_ptr<GrowingStage> coarse;
    std::shared_ptr<GrowingStage> fine;
    nn::Conv2d paint{nullptr};

    explicit FastGenerator(const NetworkSpec& network) : spec(network), fold(network.size / kFinest) {
        const int widest = 3 * spec.channels;
        dense = register_module("dense", nn::Linear(spec.inputSize(), kCoarsest * kCoarsest * widest));
        denseNorm = register_module("norm", nn::BatchNorm2d(widest));
        coarse = register_module("coarse", std::make_shared<GrowingStage>(widest, 2 * spec.channels, spec.depth));
        fine = register_module("fine", std::make_shared<GrowingStage>(2 * spec.channels, spec.channels, spec.depth));
        paint = register_module("paint", convolution(spec.channels, spec.layers * fold * fold));
    }

    torch::Tensor forward(torch::Tensor latent) override {
        // A few conditions would drown among many latent values.
        constexpr double kConditionGain = 4;
        const torch::Tensor input =
            torch::cat({latent.slice(1, 0, spec.latentSize), kConditionGain * latent.slice(1, spec.latentSize)}, 1);
        const torch::Tensor seed = dense(input).view({latent.size(0), kCoarsest, kCoarsest, -1}).permute({0, 3, 1, 2});
        torch::Tensor logits = paint(fine->forward(coarse->forward(leak(denseNorm(seed)))));
        logits = torch::pixel_shuffle(logits, fold).contiguous();
        return activate(gateMirror(logits, latent, spec), spec);
    }
};

struct FastCritic : Net {
    NetworkSpec spec;
    int fold;
    std::vector<nn::Conv2d> steps;
    std::vector<bool> residual;
    nn::Linear judge{nullptr};
    nn::Linear hint{nullptr};
    nn::Linear projection{nullptr};

    explicit FastCritic(const NetworkSpec& network) : spec(network), fold(network.size / kFinest) {
        const auto add = [&](const nn::Conv2d& step, bool isResidual) {
            steps.push_back(register_module("step" + std::to_string(steps.size()), step));
            residual.push_back(isResidual);
        };
        const int base = spec.channels;
        add(convolution(spec.layers * fold * fold, base), false);
        for (int i = 0; i < spec.depth; ++i)
            add(convolution(base, base), true);
        add(convolution(base, 2 * base, 4, 2), false);
        for (int i = 0; i < spec.depth; ++i)
            add(convolution(2 * base, 2 * base), true);
        add(convolution(2 * base, 3 * base, 4, 2), false);
        for (int i = 0; i < spec.depth; ++i)
            add(convolution(3 * base, 3 * base), true);
        judge = register_module("judge", nn::Linear(kCoarsest * kCoarsest * 3 * base, 1));
        if (spec.conditions > 0) {
            hint = register_module("hint", nn::Linear(spec.conditions, base));
            projection = register_module("projection", nn::Linear(spec.conditions, kCoarsest * kCoarsest * 3 * base));
            projection->weight.detach().mul_(0.02);
            projection->bias.detach().zero_();
        }
    }

    torch::Tensor forward(torch::Tensor image) override { return score(image, {}); }

    /// Conditions shift the first layer, and turn the last one, as in Miyato and Koyama's projection critic.
    torch::Tensor score(const torch::Tensor& image, const torch::Tensor& conditions) override {
        torch::Tensor x = torch::pixel_unshuffle((image + 1) / 2, fold).contiguous(torch::MemoryFormat::ChannelsLast);
        for (std::size_t i = 0; i < steps.size(); ++i) {
            torch::Tensor next = steps[i](x);
            if (i == 0 && hint)
                next = next + hint(conditions).unsqueeze(2).unsqueeze(3) / 4;
            x = residual[i] ? x + leak(next) : leak(next);
        }
        const torch::Tensor weight = projection ? judge->weight + projection(conditions) : judge->weight;
        return (x.permute({0, 2, 3, 1}).flatten(1) * weight).sum(1) + judge->bias;
    }
};

struct Residual : nn::Module {
    nn::Conv2d first;
    nn::Conv2d second;

    explicit Residual(int channels)
        : first(register_module("first", convolution(channels, channels))),
          second(register_module("second", convolution(channels, channels))) {}

    torch::Tensor forward(const torch::Tensor& x) { return x + second(leak(first(leak(x)))); }
};

/// A small U-Net.
struct Polisher : Net {
    int fold;
    nn::Conv2d read{nullptr};
    nn::Conv2d paint{nullptr};
    std::vector<nn::Conv2d> shrink;
    std::vector<nn::Conv2d> grow;
    std::vector<std::shared_ptr<Residual>> down;
    std::vector<std::shared_ptr<Residual>> up;

    explicit Polisher(const NetworkSpec& spec) : fold(spec.architecture == "attention" ? 1 : spec.size / kFinest) {
        const std::array<int, 3> widths = {spec.polishChannels, spec.polishChannels * 5 / 3,
                                           spec.polishChannels * 8 / 3};
        read = register_module("read", convolution((spec.polishedLayers() + 1) * fold * fold, widths[0]));
        paint = register_module("paint", convolution(widths[0], spec.polishedLayers() * fold * fold));
        for (std::size_t level = 0; level < widths.size(); ++level) {
            const std::string number = std::to_string(level);
            down.push_back(register_module("down" + number, std::make_shared<Residual>(widths[level])));
            if (level + 1 == widths.size())
                break;
            shrink.push_back(register_module("shrink" + number, convolution(widths[level], widths[level + 1], 2, 2)));
            grow.push_back(register_module("grow" + number, convolution(widths[level + 1], widths[level] * 4, 1)));
            up.push_back(register_module("up" + number, std::make_shared<Residual>(widths[level])));
        }
    }

    torch::Tensor refine(const torch::Tensor& input, std::size_t level) {
        torch::Tensor x = down[level]->forward(input);
        if (level == up.size())
            return x;
        return up[level]->forward(x + torch::pixel_shuffle(grow[level](refine(shrink[level](x), level + 1)), 2));
    }

    torch::Tensor forward(torch::Tensor input) override {
        const torch::Tensor folded = torch::pixel_unshuffle(input, fold).contiguous(torch::MemoryFormat::ChannelsLast);
        return torch::pixel_shuffle(paint(leak(refine(read(folded), 0))), fold).contiguous();
    }
};

/// Convolutions cannot match the far side of an image. This makes two in five outputs exactly symmetric.
torch::Tensor mirrorShare(const torch::Tensor& latents, const NetworkSpec& spec) {
    const bool gated = spec.mirrorGate && spec.architecture == "fast";
    return (latents.select(1, 0) * 8 - 1).clamp(0, gated ? 1 : 0).view({-1, 1, 1, 1});
}

} // namespace

NetPointer makePolisher(const NetworkSpec& spec) {
    return std::make_shared<Polisher>(spec);
}

torch::Tensor polisherInput(const torch::Tensor& noisy, const torch::Tensor& noiseLevels) {
    const torch::Tensor levels = noiseLevels.view({-1, 1, 1, 1});
    return torch::cat({noisy / (levels.square() + 0.16).sqrt(), (levels - 0.7).expand_as(noisy.slice(1, 0, 1)) * 2}, 1);
}

torch::Tensor polish(Net& polisher, const torch::Tensor& images, const torch::Tensor& latents,
                     const NetworkSpec& spec) {
    constexpr double kLastShareOfNoise = 0.25;

    torch::Tensor x = (images.slice(1, 0, spec.polishedLayers()) + 1) / 2;
    for (int pass = 0; pass < spec.polishPasses; ++pass) {
        const double late = pass / std::max(1.0, spec.polishPasses - 1.0);
        const double level = spec.polishStrength * std::pow(kLastShareOfNoise, late);
        const torch::Tensor noisy = x + level * noiseFrom(latents, pass, x[0].numel(), spec).view_as(x);
        const torch::Tensor logits =
            polisher.forward(polisherInput(noisy, torch::full({x.size(0)}, level, x.options())));
        logits.select(1, 0).sub_(spec.polishGrowth * (1 - late));
        x = torch::softmax(gateMirror(logits, latents, spec), 1);
    }
    return torch::cat({x * 2 - 1, images.slice(1, spec.polishedLayers())}, 1);
}

torch::Tensor gateMirror(const torch::Tensor& logits, const torch::Tensor& latents, const NetworkSpec& spec) {
    return logits + mirrorShare(latents, spec) / 2 * (logits.flip(3) - logits);
}

NetPointer makeFastGenerator(const NetworkSpec& spec) {
    return std::make_shared<FastGenerator>(spec);
}

NetPointer makeFastCritic(const NetworkSpec& spec) {
    return std::make_shared<FastCritic>(spec);
}

} // namespace cairn::nets
