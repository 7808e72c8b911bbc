#include "learn/placer.h"
#include "learn/torch/learners.h"
#include "learn/torch/learning_tools.h"

/// The placer of learn/placer.h, for whole batches. The steps of all examples lie in one list, without padding, and are
/// only set side by side for attention.
namespace cairn::nets {
namespace {

namespace nn = torch::nn;

torch::Tensor standardised(const torch::Tensor& x) {
    return torch::layer_norm(x, {x.size(1)});
}

/// Where the steps of each example lie in the list.
struct Packing {
    /// Examples x the most steps; padding repeats step 0, which no real step sees since it comes last.
    torch::Tensor padded;
    /// Each real step's index in that.
    torch::Tensor packed;
    /// Heads x steps x steps: recency, and the causal mask.
    torch::Tensor bias;

    Packing(const std::vector<std::int64_t>& lengths, int heads, torch::Device device) {
        const std::int64_t most = *std::max_element(lengths.begin(), lengths.end());
        std::vector<std::int64_t> into(lengths.size() * most);
        std::vector<std::int64_t> back;
        for (std::size_t example = 0; example < lengths.size(); ++example) {
            for (std::int64_t step = 0; step < lengths[example]; ++step) {
                into[example * most + step] = std::ssize(back);
                back.push_back(static_cast<std::int64_t>(example) * most + step);
            }
        }
        padded = sent(torch::tensor(into), device);
        packed = sent(torch::tensor(back), device);
        const torch::Tensor steps = torch::arange(most, torch::kFloat);
        const torch::Tensor age = steps.unsqueeze(1) - steps;
        std::vector<torch::Tensor> each;
        each.reserve(static_cast<std::size_t>(heads));
        for (int head = 0; head < heads; ++head)
            each.push_back((-recencyOf(head, heads) * age).masked_fill(age < 0, -1e9));
        bias = sent(torch::stack(each), device);
    }
};

struct PlacerBatch {
    /// A PlacerRow for each step, up to its cues.
    torch::Tensor rows;
    torch::Tensor cues;
    Packing packing;
};

struct PlacerLayer : nn::Module {
    nn::Linear queryKeyValue;
    nn::Linear merge;
    nn::Linear widen;
    nn::Linear narrow;

    explicit PlacerLayer(int width)
        : queryKeyValue(register_module("query_key_value", nn::Linear(width, 3 * width))),
          merge(register_module("merge", nn::Linear(width, width))),
          widen(register_module("widen", nn::Linear(width, 4 * width))),
          narrow(register_module("narrow", nn::Linear(4 * width, width))) {}

    torch::Tensor forward(const torch::Tensor& input, const Packing& packing) {
        const std::int64_t heads = packing.bias.size(0);
        const std::int64_t each = input.size(1) / heads;
        const std::vector<torch::Tensor> parts = queryKeyValue(standardised(input))
                                                     .index_select(0, packing.padded)
                                                     .view({-1, packing.bias.size(1), 3, heads, each})
                                                     .permute({2, 0, 3, 1, 4})
                                                     .contiguous()
                                                     .unbind();
        const torch::Tensor weights =
            torch::softmax(packing.bias.add(parts[0].matmul(parts[1].transpose(2, 3)), 1 / std::sqrt(each)), 3);
        const torch::Tensor x =
            input +
            merge(
                weights.matmul(parts[2]).transpose(1, 2).reshape({-1, input.size(1)}).index_select(0, packing.packed));
        return x + narrow(widen(standardised(x)).relu_());
    }
};

struct PlacerNet : nn::Module {
    PlacerSpec spec;
    nn::Linear read = dense("read", spec.features, spec.width);
    nn::Linear kinds = dense("kinds", spec.width, spec.kinds);
    nn::Linear intendFromState = dense("intend_from_state", spec.width, 2 * spec.width);
    nn::Linear intendFromKind = dense("intend_from_kind", spec.kinds, 2 * spec.width);
    nn::Linear intend = dense("intend", 2 * spec.width, spec.width);
    nn::Linear places = dense("places", spec.width, 2 * spec.places + kCueBits);
    nn::Linear ponder = dense("ponder", spec.width + spec.traits, spec.width);
    nn::Linear materials = dense("materials", spec.width, spec.materials);
    std::vector<std::shared_ptr<PlacerLayer>> layers;

    explicit PlacerNet(const NetworkSpec& network) : spec(network) {
        for (int i = 0; i < spec.depth; ++i)
            layers.push_back(register_module("layer" + std::to_string(i), std::make_shared<PlacerLayer>(spec.width)));
        // One input is on at a time, and must count as much as a whole state does.
        intendFromKind->weight.detach().normal_(0, 0.7);
        places->weight.detach().mul_(0.1);
    }

    nn::Linear dense(const char* name, int inputs, int outputs) {
        return register_module(name, nn::Linear(inputs, outputs));
    }

    torch::Tensor statesOf(const torch::Tensor& features, const Packing& packing) {
        torch::Tensor x = read(features);
        for (const auto& layer : layers)
            x = layer->forward(x, packing);
        return standardised(x);
    }

    torch::Tensor placeScores(const torch::Tensor& intent, const torch::Tensor& cues, const torch::Tensor& lastPlaces) {
        constexpr int kByte = 8;
        const std::vector<torch::Tensor> all =
            places(intent).split_with_sizes({spec.places, spec.places, kByte, kByte}, 1);
        const int middle = spec.places / 2;
        const torch::Tensor outward = (torch::arange(spec.places, cues.options()) - middle).abs() -
                                      (lastPlaces - middle).abs().unsqueeze(1) + middle;
        // A table of each byte's sum is far smaller than a bit for each cue of each place.
        const torch::Tensor bits = torch::arange(1 << kByte, cues.options())
                                       .__rshift__(torch::arange(kByte, cues.options()).unsqueeze(1))
                                       .bitwise_and(1)
                                       .to(torch::kFloat);
        return (all[0] + all[1].gather(1, outward) + all[2].mm(bits).gather(1, cues.bitwise_and(255)) +
                all[3].mm(bits).gather(1, cues.__rshift__(kByte)))
            .masked_fill(cues.bitwise_and(1) == 0, -1e4);
    }

    /// The sum over the steps of each choice's cross-entropy.
    torch::Tensor loss(const PlacerBatch& batch) {
        const torch::Tensor& rows = batch.rows;
        const PlacerRow row(spec);
        const auto whole = [&](int column) { return rows.select(1, column).to(torch::kLong); };
        const auto entropy = [](const torch::Tensor& scores, const torch::Tensor& chosen) {
            return torch::cross_entropy_loss(scores, chosen, {}, at::Reduction::Sum, -1);
        };
        const torch::Tensor kind = whole(row.kind);
        const torch::Tensor states = statesOf(rows.slice(1, 0, row.traits), batch.packing);
        const torch::Tensor intent =
            states + intend((intendFromState(states) +
                             intendFromKind(torch::one_hot(kind.clamp_min(0), spec.kinds).to(torch::kFloat)))
                                .relu_());
        return entropy(kinds(states), kind) +
               entropy(placeScores(intent, batch.cues, whole(row.lastPlace)),
                       whole(row.place).masked_fill(kind <= 0, -1)) +
               entropy(materials(ponder(torch::cat({intent, rows.slice(1, row.traits, row.kind)}, 1)).relu_()),
                       whole(row.material));
    }
};

class PlacerLearner : public Part {
public:
    PlacerLearner(const Model& model, torch::Device device)
        : m_settings(model.training.settings), m_device(device), m_net(model.network), m_optimiser(m_net, m_settings) {
        if (!model.weights.empty())
            restore(m_net, model.weights, "generator.");
        m_net.to(device);
        if (model.training.step > 0 && hasWeights(model.weights, "training.generator-"))
            m_optimiser.restore(model.weights, "training.generator-", model.training.step);
    }

    LossTensors learn(const Examples& examples, std::int64_t step) override {
        constexpr double kLongestGradient = 1;
        const double rate = m_settings.rateAt(step);
        const torch::Tensor loss = meanLoss(m_inputs.take(examples, step));
        m_optimiser.descend(loss, rate, kLongestGradient);
        for (const torch::Tensor& parameter : m_net.parameters())
            if (parameter.dim() == 2)
                parameter.detach().mul_(1 - rate * m_settings.weightDecay);
        return {.generator = loss};
    }

    [[nodiscard]] double secondsWaited() const override { return m_inputs.secondsWaited(); }

    std::optional<double> lossOn(const Examples& examples) override {
        Random random{0};
        return meanOverBatches(examples, [&](std::size_t first, std::size_t count) {
            return meanLoss(
                batchOf(examples, count, random, [&](std::size_t i) { return (first + i) % examples.count; }));
        });
    }

    WeightMap snapshot() override {
        WeightMap weights;
        store(m_net, weights, "generator.");
        m_optimiser.store(weights, "training.generator-");
        return weights;
    }

private:
    /// For each step.
    torch::Tensor meanLoss(const PlacerBatch& batch) { return m_net.loss(batch) / batch.rows.size(0); }

    [[nodiscard]] PlacerBatch batchOf(const Examples& examples, std::size_t count, Random& random,
                                      const std::function<std::size_t(std::size_t)>& indexOf) const {
        const PlacerSpec& spec = m_net.spec;
        const PlacerRow layout(spec);
        std::vector<float> example(static_cast<std::size_t>(1 + spec.mostSteps * layout.size));
        std::vector<float> rows;
        std::vector<std::int16_t> cues;
        std::vector<std::int64_t> lengths;
        for (std::size_t i = 0; i < count; ++i) {
            examples.draw(indexOf(i), random, example);
            lengths.push_back(std::lround(example.front()));
            for (std::int64_t step = 0; step < lengths.back(); ++step) {
                const auto row = example.begin() + 1 + step * layout.size;
                rows.insert(rows.end(), row, row + layout.cues);
                std::transform(row + layout.cues, row + layout.size, std::back_inserter(cues),
                               [](float bits) { return static_cast<std::int16_t>(static_cast<std::uint16_t>(bits)); });
            }
        }
        return {sent(tensorOf(rows, {-1, layout.cues}, torch::kCPU), m_device),
                sent(torch::tensor(at::ArrayRef(cues)), m_device)
                    .view({-1, spec.places})
                    .to(torch::kLong)
                    .bitwise_and(0xFFFF),
                {lengths, spec.heads, m_device}};
    }

    TrainingSettings m_settings;
    torch::Device m_device;
    PlacerNet m_net;
    Optimiser m_optimiser;
    Prefetcher<PlacerBatch> m_inputs{m_device, [this](const Examples& examples, std::int64_t step) {
                                         Random random{m_settings.seed, static_cast<std::uint64_t>(step)};
                                         return batchOf(examples, static_cast<std::size_t>(m_settings.batchSize),
                                                        random,
                                                        [&](std::size_t) { return random.index(examples.count); });
                                     }};
};

class PlacerTrunk : public Network {
public:
    PlacerTrunk(const Model& model, torch::Device device)
        : m_device(device), m_net(std::make_shared<PlacerNet>(model.network)) {
        restore(*m_net, model.weights, "generator.");
        m_net->to(device);
    }

    [[nodiscard]] std::vector<float> generate(std::span<const float> features) const override {
        return plainErrors([&] {
            const Inference inference;
            const torch::Tensor rows = tensorOf(features, {-1, m_net->spec.features}, m_device);
            return weightsOf(m_net->statesOf(rows, {{rows.size(0)}, m_net->spec.heads, m_device})[-1]).values;
        });
    }

    [[nodiscard]] float criticScore(std::span<const float> /*image*/,
                                    std::span<const float> /*conditions*/) const override {
        return 0;
    }

private:
    torch::Device m_device;
    std::shared_ptr<PlacerNet> m_net;
};

} // namespace

std::unique_ptr<Part> makePlacerLearner(const Model& model, torch::Device device) {
    torch::manual_seed(model.training.settings.seed);
    return std::make_unique<PlacerLearner>(model, device);
}

std::unique_ptr<Network> loadPlacerTrunk(const Model& model, torch::Device device) {
    return std::make_unique<PlacerTrunk>(model, device);
}

} // namespace cairn::nets
