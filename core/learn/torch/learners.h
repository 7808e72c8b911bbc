#pragma once

#include "learn/backend.h"

#include <torch/types.h>

namespace cairn::nets {

/// As Losses, but still on the device. Those that a network does not have are undefined.
struct LossTensors {
    torch::Tensor critic;
    torch::Tensor generator;
    torch::Tensor penalty;
    torch::Tensor polisher;
};

/// The learner of one network, or of a GAN's two. Its members mean what a Learner's do.
class Part {
public:
    virtual ~Part() = default;

    virtual LossTensors learn(const Examples& examples, std::int64_t step) = 0;
    [[nodiscard]] virtual WeightMap snapshot() = 0;
    [[nodiscard]] virtual double secondsWaited() const = 0;
    [[nodiscard]] virtual std::vector<float> sample(std::span<const float> /*latents*/) { return {}; }
    virtual void restart(std::uint64_t /*seed*/) {}
    [[nodiscard]] virtual std::optional<double> lossOn(const Examples& /*examples*/) { return {}; }
};

[[nodiscard]] std::unique_ptr<Part> makeGanLearner(const Model& model, torch::Device device);
/// Teaches the polisher to restore examples that were spoiled with noise and with patches of other examples.
[[nodiscard]] std::unique_ptr<Part> makePolishLearner(const Model& model, torch::Device device);
[[nodiscard]] std::unique_ptr<Part> makeSequenceLearner(const Model& model, torch::Device device);
[[nodiscard]] std::unique_ptr<Network> loadSequenceNetwork(const Model& model, torch::Device device);

[[nodiscard]] std::unique_ptr<Part> makePlacerLearner(const Model& model, torch::Device device);
/// Takes the features of all steps so far, and gives the state after the last.
[[nodiscard]] std::unique_ptr<Network> loadPlacerTrunk(const Model& model, torch::Device device);

[[nodiscard]] std::unique_ptr<Network> loadGan(const Model& model, torch::Device device);
[[nodiscard]] std::unique_ptr<Network> loadScript(const Model& model, torch::Device device);
[[nodiscard]] NetworkSpec shapeOfScript(const Model& model);

struct KindOfNetwork {
    std::unique_ptr<Part> (*makeLearner)(const Model& model, torch::Device device);
    std::unique_ptr<Network> (*load)(const Model& model, torch::Device device);
};

/// By NetworkKind.
constexpr std::array<KindOfNetwork, 3> kKindsOfNetwork{
    {{makeGanLearner, loadGan}, {makeSequenceLearner, loadSequenceNetwork}, {makePlacerLearner, loadPlacerTrunk}}};

} // namespace cairn::nets
