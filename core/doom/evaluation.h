#pragma once

#include "common/progress.h"
#include "doom/generator.h"

/// Sections 4.4.2 and 5.2 of the thesis.
namespace cairn::doom {

/// In nats, of the 256 grey values.
[[nodiscard]] double entropyOf(const Labels& greys);
/// Wang et al.'s structural similarity, over windows of 7 x 7 pixels.
[[nodiscard]] double ssimOf(const Labels& a, const Labels& b);
/// 0 if every value is a multiple of `interval`, and 1 if every one is halfway between two.
[[nodiscard]] double encodingErrorOf(const std::vector<double>& greys, double interval);
/// The peaks of Harris's detector.
[[nodiscard]] int cornersOf(const Labels& greys);
[[nodiscard]] double cornerErrorOf(int a, int b);

struct Evaluation {
    /// For each model and map: entropy error, SSIM, encoding error and corner error.
    std::vector<Json> images;
    /// For each model and feature: the Kolmogorov-Smirnov test against the real examples, with Bonferroni's correction
    /// over all of these rows, and the correlation of the real example's value with the generated one's.
    std::vector<Json> features;
    /// For each model and condition: that correlation, for the network's image and for the map that is built from it.
    std::vector<Json> control;
    /// Only for one unconditional and one conditional model. For each feature, the thesis's group: the test rejects
    /// both models (F1), only the unconditional one (F2), neither (F3), or only the conditional one (F4).
    std::vector<Json> groups;
};

struct NamedGenerator {
    std::string name;
    const Generator* generator;
};

/// Each model draws one sample for each real example, from that example's features and the same noise.
[[nodiscard]] Evaluation evaluate(const std::vector<NamedGenerator>& models, const std::vector<FeatureMaps>& examples,
                                  std::uint64_t seed, const Progress& progress = {});

} // namespace cairn::doom
