#pragma once

#include "common/json.h"
#include "doom/feature_maps.h"
#include "doom/rooms.h"

/// The public functions of these names, for a caller that needs several and has the survey and the rooms at hand.
namespace cairn::doom {

/// `survey` is at kUnitsPerPixel.
[[nodiscard]] FeatureMaps featureMapsOf(const Map& map, const Survey& survey);
[[nodiscard]] std::string textFormOf(const Map& map, const Survey& survey);
[[nodiscard]] Json featuresOf(const FeatureMaps& maps, const Rooms& rooms);
[[nodiscard]] Json featuresOf(const Map& map, const Survey& survey, const FeatureMaps& maps, const Rooms& rooms);

} // namespace cairn::doom
