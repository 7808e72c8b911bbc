#pragma once

#include "birds/builder/conditions.h"

/// What a builder's network is shown. Trained builders depend on every value and its order.
namespace cairn {

constexpr int kFeatureCount = 296;
constexpr int kTraitCount = 32;
/// The end, and then each form.
constexpr int kKindCount = kFormCount + 1;

/// Before a choice: the last piece, the skyline, the conditions, and how much of it is still to do. The first `given`
/// entries are not the builder's own.
[[nodiscard]] std::vector<float> featuresOf(const Site& site, const Conditions& conditions, std::size_t given);

/// Before a material is chosen for `move`: its place, and the materials around it.
[[nodiscard]] std::vector<float> traitsOf(const Site& site, const Move& move, const Survey& survey);

} // namespace cairn
