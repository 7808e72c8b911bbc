#pragma once

#include "learn/backend.h"
#include "learn/prior.h"

namespace cairn {

class Placer;

/// A generator's input: noise, followed by the conditions if it takes any.
using Latent = std::vector<float>;

/// A model, ready to sample, as the generators of all games hold it. Any number of threads may share one.
class LoadedNetwork {
public:
    LoadedNetwork(Model model, const std::string& device);

    /// Without its weights.
    [[nodiscard]] const Model& model() const { return m_model; }
    /// The latent of level `index` of a seed, without conditions.
    [[nodiscard]] Latent noiseOf(std::uint64_t seed, std::uint64_t index, std::uint64_t attempt = 0) const;
    /// The conditions that go with that noise in an evolved model, and none in any other.
    [[nodiscard]] std::vector<float> evolvedConditions(std::uint64_t seed, std::uint64_t index,
                                                       std::uint64_t attempt = 0) const;
    /// Throws an Error for a latent of another size.
    [[nodiscard]] std::vector<float> outputOf(const Latent& latent) const;
    /// Higher is more like the training data. Only scores from one model compare; a VAE's are all 0.
    [[nodiscard]] float criticScore(std::span<const float> output, const Latent& latent) const;

    /// Only of a placer, which has no output but through this.
    [[nodiscard]] const Placer& placer() const { return *m_placer; }

private:
    Model m_model;
    std::unique_ptr<Network> m_network;
    std::shared_ptr<const Placer> m_placer;
    std::optional<Prior> m_prior = Prior::of(m_model);
};

/// Returns the first `make(attempt)` that `isGood`. Throws an Error that names level `index` if none of many is.
template <class Make, class IsGood>
auto retryUntilGood(std::uint64_t index, Make make, IsGood isGood) {
    constexpr std::uint64_t kMostAttempts = 200;
    for (std::uint64_t attempt = 0; attempt < kMostAttempts; ++attempt)
        if (auto made = make(attempt); isGood(made))
            return made;
    throw Error("level " + std::to_string(index) + ": none of " + std::to_string(kMostAttempts) +
                " tries was usable; the model needs more training, or other settings");
}

/// Along the arc from `from` (0) to `to` (1), so that latents in between are as long as the ones that a model knows.
[[nodiscard]] Latent blend(const Latent& from, const Latent& to, double share);

} // namespace cairn
