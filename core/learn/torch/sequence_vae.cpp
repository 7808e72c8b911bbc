#include "learn/torch/learners.h"

#include "learn/torch/learning_tools.h"
#include "learn/torch/losses.h"
#include "learn/torch/networks.h"

/// Section 3 of Tanabe, Fukuchi, Sakuma and Akimoto, "Level Generation for Angry Birds with Sequential VAE and Latent
/// Variable Evolution". Sentences are batch x words, padded with word 0.
namespace cairn::nets {
namespace {

namespace nn = torch::nn;

/// The continuous bag of words.
struct Embedding : nn::Module {
    nn::Embedding vectors;
    nn::Linear guess;

    explicit Embedding(const NetworkSpec& spec)
        : vectors(register_module("vectors", nn::Embedding(spec.vocabulary, spec.embeddingSize))),
          guess(register_module("guess", nn::Linear(spec.embeddingSize, spec.vocabulary))) {}

    /// How badly each word is guessed from the two before it and the two after it.
    torch::Tensor loss(const torch::Tensor& sentences) {
        constexpr std::int64_t kReach = 2;
        const torch::Tensor own = vectors(sentences);
        const torch::Tensor around =
            torch::constant_pad_nd(own, {0, 0, kReach, kReach}).unfold(1, 2 * kReach + 1, 1).sum(3) - own;
        const torch::Tensor used = sentences > 0;
        return torch::cross_entropy_loss(guess(around.index({used})), sentences.index({used}));
    }
};

struct SentenceEncoder : nn::Module {
    nn::LSTM lstm;
    nn::Linear distribution;

    explicit SentenceEncoder(const NetworkSpec& spec)
        : lstm(register_module("lstm",
                               nn::LSTM(nn::LSTMOptions(spec.embeddingSize, spec.hiddenSize).batch_first(true)))),
          distribution(register_module("distribution", nn::Linear(spec.hiddenSize, 2 * spec.latentSize))) {}

    /// Means and logarithms of variances. It reads backwards, so the padding is furthest from the result.
    std::vector<torch::Tensor> forward(const torch::Tensor& vectors) {
        return distribution(std::get<0>(lstm(vectors.flip(1))).select(1, -1)).chunk(2, 1);
    }
};

struct SentenceDecoder : nn::Module {
    using State = std::tuple<torch::Tensor, torch::Tensor>;
    nn::Linear start;
    nn::LSTM lstm;
    nn::Linear choose;

    explicit SentenceDecoder(const NetworkSpec& spec)
        : start(register_module("start", nn::Linear(spec.latentSize, 2 * spec.hiddenSize))),
          lstm(register_module(
              "lstm",
              nn::LSTM(nn::LSTMOptions(spec.embeddingSize + spec.latentSize, spec.hiddenSize).batch_first(true)))),
          choose(register_module("choose", nn::Linear(spec.hiddenSize, spec.vocabulary))) {}

    State firstState(const torch::Tensor& latents) {
        const std::vector<torch::Tensor> halves = start(latents).unsqueeze(0).chunk(2, 2);
        return {torch::tanh(halves[0]), halves[1].contiguous()};
    }

    /// What it knows after each of the words before.
    torch::Tensor forward(const torch::Tensor& before, const torch::Tensor& latents, State& state) {
        torch::Tensor outputs;
        std::tie(outputs, state) =
            lstm(torch::cat({before, latents.unsqueeze(1).expand({-1, before.size(1), -1})}, 2), state);
        return outputs;
    }
};

struct Autoencoder : nn::Module {
    std::shared_ptr<SentenceEncoder> encoder;
    std::shared_ptr<SentenceDecoder> decoder;

    explicit Autoencoder(const NetworkSpec& spec)
        : encoder(register_module("encoder", std::make_shared<SentenceEncoder>(spec))),
          decoder(register_module("decoder", std::make_shared<SentenceDecoder>(spec))) {}
};

struct SequenceNetworks {
    Embedding embedding;
    Autoencoder autoencoder;

    SequenceNetworks(const Model& model, torch::Device device, bool trained)
        : embedding(model.network), autoencoder(model.network) {
        if (trained) {
            restore(embedding, model.weights, "embedding.");
            restore(autoencoder, model.weights, "generator.");
        }
        embedding.to(device);
        autoencoder.to(device);
    }
};

class SequenceLearner : public Learner {
public:
    SequenceLearner(const Model& model, torch::Device device)
        : m_spec(model.network), m_settings(model.training.settings), m_device(device),
          m_nets(model, device, !model.weights.empty()), m_embeddingOptimiser(m_nets.embedding, 0.9, 0.999),
          m_optimiser(m_nets.autoencoder, m_settings.beta1, m_settings.beta2) {
        if (model.training.step > 0 && hasWeights(model.weights, "training.embedding-"))
            m_embeddingOptimiser.restore(model.weights, "training.embedding-", 0);
        if (model.training.step > 0 && hasWeights(model.weights, "training.generator-"))
            m_optimiser.restore(model.weights, "training.generator-", 0);
    }

    Losses learn(const Examples& examples, std::int64_t step) override {
        Random random{m_settings.seed, static_cast<std::uint64_t>(step)};
        torch::manual_seed(random.next());
        torch::Tensor sentences =
            drawBatch(examples, random, m_spec, m_settings.batchSize, m_device).images.flatten(1).to(torch::kLong);
        sentences = sentences.slice(1, 0, (sentences > 0).sum(1).max().item<std::int64_t>() + 1);
        if (step >= m_settings.embeddingSteps)
            return teachAutoencoder(sentences, step);
        constexpr double kEmbeddingRate = 0.01;
        const torch::Tensor loss = m_nets.embedding.loss(sentences);
        m_embeddingOptimiser.descend(loss, kEmbeddingRate);
        return {.generator = loss.item<double>()};
    }

    WeightMap snapshot() override {
        WeightMap weights;
        store(m_nets.embedding, weights, "embedding.");
        store(m_nets.autoencoder, weights, "generator.");
        m_embeddingOptimiser.store(weights, "training.embedding-");
        m_optimiser.store(weights, "training.generator-");
        return weights;
    }

private:
    Losses teachAutoencoder(const torch::Tensor& sentences, std::int64_t step) {
        constexpr double kLongestGradient = 5;
        const std::vector<torch::Tensor> normal =
            m_nets.autoencoder.encoder->forward(m_nets.embedding.vectors(sentences).detach());
        const torch::Tensor latents = normal[0] + (normal[1] / 2).exp() * torch::randn_like(normal[0]);
        const torch::Tensor before = torch::constant_pad_nd(sentences, {1, -1});
        const torch::Tensor seen = torch::rand(before.sizes(), m_device) >= m_settings.wordDrop;
        seen.select(1, 0).fill_(true);
        SentenceDecoder& decoder = *m_nets.autoencoder.decoder;
        SentenceDecoder::State state = decoder.firstState(latents);
        const torch::Tensor outputs =
            decoder.forward(m_nets.embedding.vectors(before).detach() * seen.unsqueeze(2), latents, state);
        const torch::Tensor used = (sentences > 0) | (before > 0);
        const torch::Tensor reconstruction =
            torch::cross_entropy_loss(decoder.choose(outputs.index({used})), sentences.index({used}), {},
                                      at::Reduction::Sum) /
            sentences.size(0);
        const torch::Tensor divergence = klLoss(normal[0], normal[1]);
        m_optimiser.descend(reconstruction + m_settings.klWeightAt(step) * divergence, m_settings.rateAt(step),
                            kLongestGradient);
        return {.generator = reconstruction.item<double>(), .penalty = divergence.item<double>()};
    }

    NetworkSpec m_spec;
    TrainingSettings m_settings;
    torch::Device m_device;
    SequenceNetworks m_nets;
    Optimiser m_embeddingOptimiser;
    Optimiser m_optimiser;
};

class SequenceNetwork : public Network {
public:
    SequenceNetwork(const Model& model, torch::Device device)
        : m_spec(model.network), m_device(device), m_nets(model, device, true) {}

    [[nodiscard]] std::vector<float> generate(std::span<const float> latent) const override {
        return plainErrors([&] {
            const Inference inference;
            const torch::Tensor latents = tensorOf(latent, {1, m_spec.latentSize}, m_device);
            SentenceDecoder& decoder = *m_nets.autoencoder.decoder;
            SentenceDecoder::State state = decoder.firstState(latents);
            // Chance comes from the latent, so that a latent still has one sentence.
            const torch::Tensor chances = torch::special_ndtr(noiseFrom(latents, 0, m_spec.size, m_spec))[0];
            std::vector<float> words;
            for (std::int64_t word = 0; std::ssize(words) < m_spec.size;) {
                const torch::Tensor before = m_nets.embedding.vectors->weight[word].view({1, 1, -1});
                word = wordOf(decoder.choose(decoder.forward(before, latents, state)).flatten(),
                              chances[std::ssize(words)]);
                if (word == 0)
                    break;
                words.push_back(static_cast<float>(word));
            }
            return words;
        });
    }

    [[nodiscard]] float criticScore(std::span<const float> /*image*/,
                                    std::span<const float> /*conditions*/) const override {
        return 0;
    }

private:
    [[nodiscard]] std::int64_t wordOf(const torch::Tensor& scores, const torch::Tensor& chance) const {
        if (m_spec.temperature == 0)
            return scores.argmax().item<std::int64_t>();
        const torch::Tensor shares = torch::softmax(scores / m_spec.temperature, 0).cumsum(0);
        return (shares < chance * shares[-1]).sum().item<std::int64_t>();
    }

    NetworkSpec m_spec;
    torch::Device m_device;
    SequenceNetworks m_nets;
};

} // namespace

std::unique_ptr<Learner> makeSequenceLearner(const Model& model, torch::Device device) {
    torch::manual_seed(model.training.settings.seed);
    return std::make_unique<SequenceLearner>(model, device);
}

std::unique_ptr<Network> loadSequenceNetwork(const Model& model, torch::Device device) {
    return std::make_unique<SequenceNetwork>(model, device);
}

} // namespace cairn::nets
