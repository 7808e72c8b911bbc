#pragma once

#include "doom/features.h"
#include "learn/loaded_network.h"

#include <optional>

/// From a latent and features to a map.
namespace cairn::doom {

constexpr const char* kDefaultModel = "doom-gan";

/// The features of a model's training data.
struct FeatureSpace {
    Conditions means{};
    Conditions deviations{};
    std::vector<Conditions> dataset;

    /// Throws an Error if the model has none.
    [[nodiscard]] static FeatureSpace of(const Model& model);
    [[nodiscard]] Json toJson() const;
    /// As a network takes them: in deviations from the mean, and no further out than it can have learned.
    [[nodiscard]] std::vector<float> scaled(const Conditions& conditions) const;
    /// The least and the most that the model can be expected to give.
    [[nodiscard]] std::pair<double, double> rangeOf(std::size_t feature) const;
    /// 0 is a deviation below the mean, and 1 is one above it.
    [[nodiscard]] double valueOfFactor(std::size_t feature, double factor) const;
};

/// The features to ask for. The rest come from the training examples that are nearest in these, so that they fit
/// together; with none, that is the thesis's dataset sampling.
using Wishes = std::array<std::optional<double>, kConditionCount>;

/// The features of a drawn floor. Throws an Error if nothing is drawn.
[[nodiscard]] Wishes wishesOf(const Labels& outline);
/// Throws a UsageError unless the network reads and draws DOOM's layers.
void requireDoomNetwork(const NetworkSpec& network);

class Generator : public LoadedNetwork {
public:
    explicit Generator(Model model, const std::string& device = "cpu");

    [[nodiscard]] const FeatureSpace& space() const { return m_space; }
    [[nodiscard]] bool conditional() const { return model().network.conditions > 0; }
    /// What level `index` of a seed asks for.
    [[nodiscard]] Conditions conditionsFor(std::uint64_t seed, std::uint64_t index, const Wishes& wishes = {}) const;
    /// An unconditional model ignores the conditions.
    [[nodiscard]] Latent latentOf(Latent noise, const Conditions& conditions) const;
    /// The output with a value for each Layer, whichever maps the network draws.
    [[nodiscard]] std::vector<float> layersOf(const std::vector<float>& output) const;
    /// With the grey values that the network drew, not rounded to the meaningful ones.
    [[nodiscard]] FeatureMaps mapsOf(const std::vector<float>& output) const;
    [[nodiscard]] Map mapOf(const std::vector<float>& output) const;
    /// Level `index` of a seed, in which the exit can be reached unless `retry` is off.
    [[nodiscard]] Map generate(std::uint64_t seed, std::uint64_t index, const Wishes& wishes = {},
                               bool retry = true) const;

private:
    FeatureSpace m_space;
};

} // namespace cairn::doom
