#pragma once

#include "common/json.h"
#include "common/scale.h"
#include "doom/feature_maps.h"

/// The scalar features of the thesis's tables 3.8 to 3.11, under its names. Lengths are in pixels, but for table 3.8's.
namespace cairn::doom {

constexpr std::size_t kConditionCount = 7;
/// The features that a conditional model takes, in the order of conditionTable().
using Conditions = std::array<double, kConditionCount>;

[[nodiscard]] const std::array<Scale, kConditionCount>& conditionTable();
[[nodiscard]] Conditions conditionsOf(const FeatureMaps& maps);

/// Those that follow from the images.
[[nodiscard]] Json featuresOf(const FeatureMaps& maps);
/// Those, and the ones that need the WAD.
[[nodiscard]] Json featuresOf(const Map& map);

} // namespace cairn::doom
