#include "learn/torch/learners.h"

#include "learn/torch/learning_tools.h"

#include <torch/utils.h>

namespace cairn::nets {
namespace {

constexpr double kLeastNoise = 0.2;
constexpr double kMostNoise = 1.4;

/// From 0 to 1 in smooth blobs, and 0 in most places.
torch::Tensor blobs(const torch::Tensor& images) {
    constexpr int kBlobsASide = 8;
    const std::int64_t count = images.size(0);
    const torch::Tensor field = torch::upsample_bilinear2d(
        torch::randn({count, 1, kBlobsASide, kBlobsASide}, images.options()), {images.size(2), images.size(3)}, false);
    const torch::Tensor rarity = 0.5 + 1.5 * torch::rand({count, 1, 1, 1}, images.options());
    return ((field - rarity) * 4).clamp(0, 1);
}

class PolishLearner : public Part {
public:
    PolishLearner(const Model& model, torch::Device device)
        : m_spec(model.network), m_settings(model.training.settings), m_device(device),
          m_polisher(placed(makePolisher(m_spec), device)), m_average(placed(makePolisher(m_spec), device)),
          m_optimiser(*m_polisher, 0.9, 0.99) {
        if (!hasWeights(model.weights, "polisher.")) {
            updateAverage(*m_average, *m_polisher, 0, 0);
            return;
        }
        const bool resuming = model.training.step > 0 && hasWeights(model.weights, "training.polisher-");
        restore(*m_average, model.weights, "polisher.");
        restore(*m_polisher, model.weights, resuming ? "training.polisher." : "polisher.");
        if (resuming)
            m_optimiser.restore(model.weights, "training.polisher-", model.training.step);
    }

    LossTensors learn(const Examples& examples, std::int64_t step) override {
        const auto [seed, batch] = m_inputs.take(examples, step);
        torch::manual_seed(seed);
        const torch::Tensor loss = lossOf(*m_polisher, batch);
        m_optimiser.descend(loss, m_settings.rateAt(step));
        updateAverage(*m_average, *m_polisher, m_settings.averaging, step);
        return {.polisher = loss};
    }

    [[nodiscard]] double secondsWaited() const override { return m_inputs.secondsWaited(); }

    std::optional<double> lossOn(const Examples& examples) override {
        return meanOverBatches(examples, [&](std::size_t first, std::size_t count) {
            return lossOf(*m_average, batchFrom(examples, first, count, m_spec, m_device));
        });
    }

    WeightMap snapshot() override {
        WeightMap weights;
        store(*m_average, weights, "polisher.");
        store(*m_polisher, weights, "training.polisher.");
        m_optimiser.store(weights, "training.polisher-");
        return weights;
    }

private:
    torch::Tensor lossOf(Net& polisher, const Batch& batch) const {
        const torch::Tensor clean = (batch.images.slice(1, 0, m_spec.polishedLayers()) + 1) / 2;
        // A generator's mistakes are not specks but patches that look right by themselves.
        const torch::Tensor patched = torch::lerp(clean, clean.roll(1, 0), blobs(clean));
        const torch::Tensor levels = kLeastNoise + (kMostNoise - kLeastNoise) * torch::rand({clean.size(0)}, m_device);
        const torch::Tensor noisy = patched + levels.view({-1, 1, 1, 1}) * torch::randn_like(clean);
        return -(clean * torch::log_softmax(polisher.forward(polisherInput(noisy, levels)), 1)).sum(1).mean();
    }

    NetworkSpec m_spec;
    TrainingSettings m_settings;
    torch::Device m_device;
    NetPointer m_polisher;
    NetPointer m_average;
    Optimiser m_optimiser;
    Prefetcher<std::pair<std::uint64_t, Batch>> m_inputs{
        m_device, [this](const Examples& examples, std::int64_t step) {
            Random random{m_settings.seed, static_cast<std::uint64_t>(step), 1};
            const std::uint64_t seed = random.next();
            return std::pair(seed, drawBatch(examples, random, m_spec, m_settings.batchSize, m_device));
        }};
};

} // namespace

std::unique_ptr<Part> makePolishLearner(const Model& model, torch::Device device) {
    torch::manual_seed(model.training.settings.seed);
    return std::make_unique<PolishLearner>(model, device);
}

} // namespace cairn::nets
