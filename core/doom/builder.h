#pragma once

#include "doom/feature_maps.h"

namespace cairn::doom {

/// A map that plays, from feature maps: straight walls, steps that can be climbed, a start and an exit far apart, and
/// monsters and items where the things map is strongest. It has no lines if the maps have no floor.
[[nodiscard]] Map buildMap(const FeatureMaps& maps);

} // namespace cairn::doom
