#include "learn/torch/learners.h"

#include "learn/torch/learning_tools.h"
#include "learn/torch/losses.h"
#include "learn/torch/networks.h"
#include "learn/torch/sentence_networks.h"

/// Section 3 of Tanabe, Fukuchi, Sakuma and Akimoto, "Level Generation for Angry Birds with Sequential VAE and Latent
/// Variable Evolution". Sentences are batch x words, padded with word 0.
namespace cairn::nets {
namespace {

struct SequenceNetworks {
    Embedding embedding;
    std::shared_ptr<Autoencoder> autoencoder;

    SequenceNetworks(const Model& model, torch::Device device, bool trained)
        : embedding(model.network), autoencoder(makeAutoencoder(model.network)) {
        if (trained) {
            restore(embedding, model.weights, "embedding.");
            restore(*autoencoder, model.weights, "generator.");
        }
        embedding.to(device);
        autoencoder->to(device);
    }
};

class SequenceLearner : public Part {
public:
    SequenceLearner(const Model& model, torch::Device device)
        : m_spec(model.network), m_settings(model.training.settings), m_device(device),
          m_nets(model, device, !model.weights.empty()), m_embeddingOptimiser(m_nets.embedding, 0.9, 0.999),
          m_vectorOptimiser(*m_nets.embedding.vectors, m_settings), m_optimiser(*m_nets.autoencoder, m_settings) {
        if (model.training.step > 0 && hasWeights(model.weights, "training.embedding-"))
            m_embeddingOptimiser.restore(model.weights, "training.embedding-", 0);
        if (model.training.step > 0 && hasWeights(model.weights, "training.generator-"))
            m_optimiser.restore(model.weights, "training.generator-", 0);
        if (model.training.step > 0 && hasWeights(model.weights, "training.vectors-"))
            m_vectorOptimiser.restore(model.weights, "training.vectors-", 0);
    }

    [[nodiscard]] double secondsWaited() const override { return m_inputs.secondsWaited(); }

    LossTensors learn(const Examples& examples, std::int64_t step) override {
        const auto [seed, sentences] = m_inputs.take(examples, step);
        torch::manual_seed(seed);
        if (step >= m_settings.embeddingSteps)
            return teachAutoencoder(sentences, step);
        constexpr double kEmbeddingRate = 0.01;
        const torch::Tensor loss = m_nets.embedding.loss(sentences);
        m_embeddingOptimiser.descend(loss, kEmbeddingRate);
        return {.generator = loss};
    }

    /// The whole bound on a sentence's likelihood, so that it compares across a run whatever the KL weight is.
    std::optional<double> lossOn(const Examples& examples) override {
        return meanOverBatches(examples, [&](std::size_t first, std::size_t count) {
            const Errors errors = errorsOf(sentencesOf(batchFrom(examples, first, count, m_spec, torch::kCPU)), 0);
            return errors.reconstruction + errors.divergence;
        });
    }

    WeightMap snapshot() override {
        WeightMap weights;
        store(m_nets.embedding, weights, "embedding.");
        store(*m_nets.autoencoder, weights, "generator.");
        m_embeddingOptimiser.store(weights, "training.embedding-");
        m_vectorOptimiser.store(weights, "training.vectors-");
        m_optimiser.store(weights, "training.generator-");
        return weights;
    }

private:
    /// Means over the sentences.
    struct Errors {
        torch::Tensor reconstruction;
        torch::Tensor divergence;
    };

    /// From a batch on the processor, where its longest sentence can be found without waiting.
    [[nodiscard]] torch::Tensor sentencesOf(const Batch& batch) const {
        const torch::Tensor all = batch.images.flatten(1).to(torch::kLong);
        return sent(all.slice(1, 0, (all > 0).sum(1).max().item<std::int64_t>() + 1).contiguous(), m_device);
    }

    Errors errorsOf(const torch::Tensor& sentences, double wordDrop) {
        const auto vectorsOf = [&](const torch::Tensor& words) {
            const torch::Tensor vectors = m_nets.embedding.vectors(words);
            return m_settings.embeddingLearns ? vectors : vectors.detach();
        };
        Autoencoder& net = *m_nets.autoencoder;
        const std::vector<torch::Tensor> normal = net.encode(vectorsOf(sentences), sentences);
        const torch::Tensor latents = normal[0] + (normal[1] / 2).exp() * torch::randn_like(normal[0]);

        const torch::Tensor before = torch::constant_pad_nd(sentences, {1, -1});
        const torch::Tensor seen = torch::rand(before.sizes(), m_device) >= wordDrop;
        seen.select(1, 0).fill_(true);
        Autoencoder::State state = net.firstState(latents);
        const torch::Tensor outputs = net.read(net.hide(vectorsOf(before), seen.unsqueeze(2)), latents, state);

        const torch::Tensor used = (sentences > 0) | (before > 0);
        return {torch::cross_entropy_loss(net.choose(outputs.index({used})), sentences.index({used}), {},
                                          at::Reduction::Sum) /
                    sentences.size(0),
                klLoss(normal[0], normal[1])};
    }

    LossTensors teachAutoencoder(const torch::Tensor& sentences, std::int64_t step) {
        const bool published = m_spec.architecture == "tanabe";
        const double longestGradient = published ? 3 : 5;
        const Errors errors = errorsOf(sentences, m_settings.wordDrop);
        // The authors divide a sentence's loss by all the words of its batch, so their small KL weight counts for much.
        const torch::Tensor reconstruction =
            published ? errors.reconstruction / ((sentences > 0).sum() + sentences.size(0)) : errors.reconstruction;
        const torch::Tensor loss = reconstruction + m_settings.klWeightAt(step) * errors.divergence;
        m_optimiser.descend(loss, m_settings.rateAt(step), longestGradient,
                            m_settings.embeddingLearns ? &m_vectorOptimiser : nullptr);
        return {.generator = errors.reconstruction, .penalty = errors.divergence};
    }

    NetworkSpec m_spec;
    TrainingSettings m_settings;
    torch::Device m_device;
    SequenceNetworks m_nets;
    Optimiser m_embeddingOptimiser;
    Optimiser m_vectorOptimiser;
    Optimiser m_optimiser;
    Prefetcher<std::pair<std::uint64_t, torch::Tensor>> m_inputs{
        m_device, [this](const Examples& examples, std::int64_t step) {
            Random random{m_settings.seed, static_cast<std::uint64_t>(step)};
            const std::uint64_t seed = random.next();
            return std::pair(seed, sentencesOf(drawBatch(examples, random, m_spec, m_settings.batchSize, torch::kCPU)));
        }};
};

class SequenceNetwork : public Network {
public:
    SequenceNetwork(const Model& model, torch::Device device)
        : m_spec(model.network), m_device(device), m_nets(model, device, true) {}

    [[nodiscard]] std::vector<float> generate(std::span<const float> latent) const override {
        return plainErrors([&] {
            const Inference inference;
            const torch::Tensor latents = tensorOf(latent, {1, m_spec.latentSize}, m_device);
            Autoencoder& decoder = *m_nets.autoencoder;
            Autoencoder::State state = decoder.firstState(latents);
            // Chance comes from the latent, so that a latent still has one sentence.
            const torch::Tensor chances = torch::special_ndtr(noiseFrom(latents, 0, m_spec.size, m_spec))[0];
            std::vector<float> words;
            for (std::int64_t word = 0; std::ssize(words) < m_spec.size;) {
                const torch::Tensor before = m_nets.embedding.vectors->weight[word].view({1, 1, -1});
                word =
                    wordOf(decoder.choose(decoder.read(before, latents, state)).flatten(), chances[std::ssize(words)]);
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

std::unique_ptr<Part> makeSequenceLearner(const Model& model, torch::Device device) {
    torch::manual_seed(model.training.settings.seed);
    return std::make_unique<SequenceLearner>(model, device);
}

std::unique_ptr<Network> loadSequenceNetwork(const Model& model, torch::Device device) {
    return std::make_unique<SequenceNetwork>(model, device);
}

} // namespace cairn::nets
