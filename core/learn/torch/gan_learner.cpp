#include "learn/torch/learners.h"

#include "learn/torch/learning_tools.h"
#include "learn/torch/losses.h"

#include <torch/utils.h>

namespace cairn::nets {
namespace {

/// The R1 penalty is applied this rarely, at this many times its weight.
constexpr int kPenaltyInterval = 4;

class GanLearner : public Part {
public:
    GanLearner(const Model& model, torch::Device device)
        : m_spec(model.network), m_settings(model.training.settings), m_device(device),
          m_generator(placed(makeGenerator(m_spec), device)), m_average(placed(makeGenerator(m_spec), device)),
          m_critic(placed(makeCritic(m_spec), device)), m_generatorOptimiser(*m_generator, m_settings),
          m_criticOptimiser(*m_critic, m_settings) {
        const std::int64_t step = hasWeights(model.weights, "training.generator-") ? model.training.step : 0;
        if (!hasWeights(model.weights, "generator.")) {
            updateAverage(*m_average, *m_generator, 0, 0);
            return;
        }
        restore(*m_average, model.weights, "generator.");
        restore(*m_critic, model.weights, "critic.");
        restore(*m_generator, model.weights, step > 0 ? "training.generator." : "generator.");
        if (step > 0) {
            m_generatorOptimiser.restore(model.weights, "training.generator-", step);
            m_criticOptimiser.restore(model.weights, "training.critic-", step * m_settings.criticSteps);
        }
    }

    LossTensors learn(const Examples& examples, std::int64_t step) override {
        const Input input = m_inputs.take(examples, step);
        torch::manual_seed(input.seed);
        const double rate = m_settings.rateAt(step);
        LossTensors losses;
        Batch real;
        torch::Tensor fake;
        for (std::size_t round = 0; round < input.batches.size(); ++round) {
            real = input.batches[round];
            {
                // The last round's images serve the generator's update too.
                const torch::AutoGradMode gradients(round + 1 == input.batches.size() && !m_settings.freshNoise);
                fake = m_generator->forward(torch::cat({input.latents[round], real.conditions}, 1));
            }
            real.images = noised(real.images);
            losses = teachCritic(real, noised(fake.detach()), step, rate);
        }
        if (m_settings.freshNoise)
            fake = m_generator->forward(torch::cat({input.latents.back(), real.conditions}, 1));
        torch::Tensor realScores;
        if (m_settings.loss == "relativistic") {
            const torch::NoGradGuard noGradients;
            realScores = m_critic->score(real.images, real.conditions);
        }
        torch::Tensor loss = generatorLoss(m_settings.loss, realScores, m_critic->score(noised(fake), real.conditions));
        if (m_settings.diversity > 0)
            loss = loss - m_settings.diversity * diversityOf(fake);
        m_generatorOptimiser.descend(loss, rate);
        updateAverage(*m_average, *m_generator, m_settings.averaging, step);
        losses.generator = loss;
        return losses;
    }

    [[nodiscard]] double secondsWaited() const override { return m_inputs.secondsWaited(); }

    WeightMap snapshot() override {
        measureBatchStatistics();
        WeightMap weights;
        store(*m_average, weights, "generator.");
        store(*m_critic, weights, "critic.");
        store(*m_generator, weights, "training.generator.");
        m_generatorOptimiser.store(weights, "training.generator-");
        m_criticOptimiser.store(weights, "training.critic-");
        return weights;
    }

    std::vector<float> sample(std::span<const float> latents) override {
        const torch::NoGradGuard noGradients;
        return weightsOf(
                   m_generator->forward(tensorOf(latents, {-1, m_spec.inputSize()}, m_device)).permute({0, 2, 3, 1}))
            .values;
    }

    void restart(std::uint64_t seed) override {
        torch::manual_seed(seed);
        updateAverage(*m_generator, *placed(makeGenerator(m_spec), m_device), 0, 0);
        updateAverage(*m_critic, *placed(makeCritic(m_spec), m_device), 0, 0);
        updateAverage(*m_average, *m_generator, 0, 0);
        m_generatorOptimiser.forget();
        m_criticOptimiser.forget();
    }

private:
    struct Input {
        std::uint64_t seed = 0;
        /// One of each for every update of the critic, and with fresh noise more latents for the generator's.
        std::vector<Batch> batches;
        std::vector<torch::Tensor> latents;
    };

    [[nodiscard]] Input inputOf(const Examples& examples, std::int64_t step) const {
        Random random{m_settings.seed, static_cast<std::uint64_t>(step)};
        Input input{random.next()};
        for (int round = 0; round < m_settings.criticSteps; ++round) {
            input.batches.push_back(drawBatch(examples, random, m_spec, m_settings.batchSize, m_device));
            input.latents.push_back(drawLatents(random));
        }
        if (m_settings.freshNoise)
            input.latents.push_back(drawLatents(random));
        return input;
    }
    [[nodiscard]] torch::Tensor noised(const torch::Tensor& images) const {
        return m_settings.criticNoise > 0 ? images + m_settings.criticNoise * torch::randn_like(images) : images;
    }

    torch::Tensor drawLatents(Random& random) const {
        const auto count = static_cast<std::size_t>(m_settings.batchSize) * m_spec.latentSize;
        return sent(tensorOf(random.normals(count), {m_settings.batchSize, m_spec.latentSize}, torch::kCPU), m_device);
    }

    LossTensors teachCritic(const Batch& batch, const torch::Tensor& fake, std::int64_t step, double rate) {
        const bool withR1 = (m_settings.loss == "relativistic" || m_settings.loss == "hinge") &&
                            m_settings.penalty > 0 && step % kPenaltyInterval == 0;
        const auto critic = [&](const torch::Tensor& images) { return m_critic->score(images, batch.conditions); };
        const torch::Tensor real = batch.images.detach().requires_grad_(withR1);
        const torch::Tensor realScores = critic(real);
        const torch::Tensor loss = criticLoss(m_settings.loss, realScores, critic(fake));
        torch::Tensor penalty = torch::zeros({}, m_device);
        if (withR1)
            penalty = r1Penalty(realScores, real) * kPenaltyInterval;
        else if (m_settings.loss == "wgan-gp")
            penalty = gradientPenalty(critic, real, fake, torch::rand({real.size(0)}, m_device));
        m_criticOptimiser.descend(loss + m_settings.penalty * penalty, rate);
        return {.critic = loss, .penalty = penalty};
    }

    /// The averaged weights have batch statistics of their own, which no training step measures.
    void measureBatchStatistics() {
        constexpr int kBatches = 16;
        bool hasAny = false;
        for (const auto& module : m_average->modules(false)) {
            if (auto* norm = module->as<torch::nn::BatchNorm2d>()) {
                norm->reset_running_stats();
                norm->options.momentum(c10::nullopt);
                hasAny = true;
            }
        }
        const torch::NoGradGuard noGradients;
        Random random{m_settings.seed};
        for (int batch = 0; hasAny && batch < kBatches; ++batch)
            m_average->forward(
                tensorOf(random.normals(static_cast<std::size_t>(m_settings.batchSize) * m_spec.inputSize()),
                         {-1, m_spec.inputSize()}, m_device));
    }

    NetworkSpec m_spec;
    TrainingSettings m_settings;
    torch::Device m_device;
    NetPointer m_generator;
    NetPointer m_average;
    NetPointer m_critic;
    Optimiser m_generatorOptimiser;
    Optimiser m_criticOptimiser;
    Prefetcher<Input> m_inputs{m_device, std::bind_front(&GanLearner::inputOf, this)};
};

} // namespace

std::unique_ptr<Part> makeGanLearner(const Model& model, torch::Device device) {
    torch::manual_seed(model.training.settings.seed);
    return std::make_unique<GanLearner>(model, device);
}

} // namespace cairn::nets
