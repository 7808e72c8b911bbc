#include "learn/torch/networks.h"

#include "common/random.h"
#include "common/table.h"

#include <map>

namespace cairn::nets {
namespace {

namespace nn = torch::nn;

nn::LeakyReLU leaky(double slope = 0.2) {
    return nn::LeakyReLU(nn::LeakyReLUOptions().negative_slope(slope));
}

/// Doubles or halves the resolution; by kernels of 5.
nn::ConvTranspose2d doubling(int from, int to) {
    return nn::ConvTranspose2d(nn::ConvTranspose2dOptions(from, to, 5).stride(2).padding(2).output_padding(1));
}

nn::Conv2d halving(int from, int to) {
    return convolution(from, to, 5, 2);
}

/// Over a whole image, so that samples in a batch stay independent, as WGAN-GP needs.
nn::GroupNorm layerNorm(int channels) {
    return nn::GroupNorm(nn::GroupNormOptions(1, channels));
}

nn::Unflatten toImages(int channels, int side) {
    return nn::Unflatten(nn::UnflattenOptions(1, {channels, side, side}));
}

/// The channels of the convolutional networks at a resolution: they double as it halves, up to 16 times the base.
int channelsAt(const NetworkSpec& spec, int side) {
    return spec.channels * std::min(16, spec.size / 2 / side);
}

void addSimpleGenerator(nn::Sequential& layers, const NetworkSpec& spec) {
    const int side = spec.size / 4;
    layers->push_back(nn::Linear(spec.inputSize(), side * side * 2 * spec.channels));
    layers->push_back(toImages(2 * spec.channels, side));
    layers->push_back(nn::BatchNorm2d(2 * spec.channels));
    layers->push_back(leaky());
    layers->push_back(doubling(2 * spec.channels, spec.channels));
    layers->push_back(nn::BatchNorm2d(spec.channels));
    layers->push_back(leaky());
}

void addConvolutionalGenerator(nn::Sequential& layers, const NetworkSpec& spec) {
    layers->push_back(toImages(spec.inputSize(), 1));
    layers->push_back(nn::ConvTranspose2d(nn::ConvTranspose2dOptions(spec.inputSize(), channelsAt(spec, 4), 4)));
    for (int side = 4; side < spec.size; side *= 2) {
        if (side > 4)
            layers->push_back(doubling(channelsAt(spec, side / 2), channelsAt(spec, side)));
        layers->push_back(layerNorm(channelsAt(spec, side)));
        layers->push_back(nn::ReLU());
    }
}

void addSimpleCritic(nn::Sequential& layers, const NetworkSpec& spec, double leak) {
    for (const auto& [from, to] :
         {std::pair(spec.layers + spec.conditions, spec.channels), std::pair(spec.channels, 2 * spec.channels)}) {
        layers->push_back(halving(from, to));
        layers->push_back(leaky(leak));
        layers->push_back(nn::Dropout(0.3));
    }
    layers->push_back(nn::Flatten());
    layers->push_back(nn::Linear(spec.size / 4 * (spec.size / 4) * 2 * spec.channels, 1));
}

void addConvolutionalCritic(nn::Sequential& layers, const NetworkSpec& spec) {
    int channels = spec.layers + spec.conditions;
    for (int side = spec.size / 2; side >= 4; side /= 2) {
        layers->push_back(halving(channels, channelsAt(spec, side)));
        channels = channelsAt(spec, side);
        if (side < spec.size / 2)
            layers->push_back(layerNorm(channels));
        layers->push_back(leaky());
    }
    layers->push_back(nn::Conv2d(nn::Conv2dOptions(channels, 1, 4)));
}

struct Makers {
    std::string_view name;
    NetPointer (*generator)(const NetworkSpec&);
    NetPointer (*critic)(const NetworkSpec&);
};

constexpr auto kMakers = std::to_array<Makers>({{"fast", makeFastGenerator, makeFastCritic},
                                                {"attention", makeAttentionGenerator, makeAttentionCritic},
                                                {"abraham", makeAbrahamGenerator, makeAbrahamCritic},
                                                {"abraham-simple", makeAbrahamSimpleGenerator, makeAbrahamSimpleCritic},
                                                {"giacomello", makeGiacomelloGenerator, makeGiacomelloCritic}});

torch::Tensor mixedOutput(const torch::Tensor& logits, const NetworkSpec& spec, bool hardMarks) {
    const int firstMark = spec.layers - spec.markLayers;
    std::vector<torch::Tensor> parts{torch::softmax(logits.slice(1, 0, spec.classLayers), 1),
                                     torch::sigmoid(logits.slice(1, spec.classLayers, firstMark))};
    if (spec.markLayers > 0) {
        const torch::Tensor planes = logits.slice(1, firstMark);
        torch::Tensor marks = torch::softmax(planes.flatten(2), 2);
        if (hardMarks)
            marks = marks + (torch::one_hot(marks.argmax(2), marks.size(2)) - marks).detach();
        parts.push_back(marks.view(planes.sizes()));
    }
    return torch::cat(parts, 1) * 2 - 1;
}

} // namespace

nn::Conv2d convolution(int from, int to, int kernel, int stride) {
    return nn::Conv2d(nn::Conv2dOptions(from, to, kernel).stride(stride).padding((kernel - 1) / 2));
}

torch::Tensor Net::score(const torch::Tensor& images, const torch::Tensor& conditions) {
    if (conditions.size(1) == 0)
        return forward(images);
    return forward(
        torch::cat({images, conditions.unsqueeze(2).unsqueeze(3).expand({-1, -1, images.size(2), images.size(3)})}, 1));
}

torch::Tensor noiseFrom(const torch::Tensor& latents, int stream, std::int64_t count, const NetworkSpec& spec) {
    // The same for every image, and dearer to draw than to keep.
    thread_local std::map<std::tuple<int, std::int64_t, int>, std::vector<std::int64_t>> drawn;
    std::vector<std::int64_t>& order = drawn[{stream, count, spec.latentSize}];
    if (order.empty()) {
        Random random{static_cast<std::uint64_t>(stream)};
        std::generate_n(std::back_inserter(order), count, [&] { return random.between(0, 2 * spec.latentSize - 1); });
    }
    const torch::Tensor picks = torch::from_blob(order.data(), {count}, torch::kLong);
    const torch::Tensor noise = latents.slice(1, 0, spec.latentSize);
    const torch::Tensor unit = noise / noise.square().mean(1, true).sqrt().clamp_min(0.1);
    return torch::cat({unit, -unit}, 1).index_select(1, picks.to(latents.device()));
}

torch::Tensor activate(const torch::Tensor& logits, const NetworkSpec& spec, bool hardMarks) {
    if (spec.output == "mixed")
        return mixedOutput(logits, spec, hardMarks);
    if (spec.output == "tanh")
        return torch::tanh(logits);
    if (spec.output == "sigmoid")
        return torch::sigmoid(logits) * 2 - 1;
    return (spec.output == "relu" ? torch::relu(logits) : torch::softmax(logits, 1)) * 2 - 1;
}

NetPointer makeGenerator(const NetworkSpec& spec) {
    if (const Makers* own = findRow(kMakers, spec.architecture))
        return own->generator(spec);
    if (spec.architecture != "simple" && spec.architecture != "convolutional")
        throw Error("the architecture " + spec.architecture + " has no generator");
    auto chain = std::make_shared<Chain>();
    (spec.architecture == "simple" ? addSimpleGenerator : addConvolutionalGenerator)(chain->layers, spec);
    chain->layers->push_back(doubling(spec.channels, spec.layers));
    chain->layers->push_back(nn::Functional([spec](const torch::Tensor& logits) { return activate(logits, spec); }));
    return chain;
}

NetPointer makeSimpleCritic(const NetworkSpec& spec, double leak) {
    auto chain = std::make_shared<Chain>();
    addSimpleCritic(chain->layers, spec, leak);
    chain->layers->push_back(nn::Flatten(nn::FlattenOptions().start_dim(0)));
    return chain;
}

NetPointer makeCritic(const NetworkSpec& spec) {
    if (const Makers* own = findRow(kMakers, spec.architecture))
        return own->critic(spec);
    if (spec.architecture == "simple")
        return makeSimpleCritic(spec, 0.2);
    auto chain = std::make_shared<Chain>();
    addConvolutionalCritic(chain->layers, spec);
    chain->layers->push_back(nn::Flatten(nn::FlattenOptions().start_dim(0)));
    return chain;
}

} // namespace cairn::nets
