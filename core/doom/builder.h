#pragma once

#include "doom/feature_maps.h"

namespace cairn::doom {

struct BuildOptions {
    /// From 0 to 1. More brings more keys, and more and tougher monsters.
    double difficulty = 0.45;
    /// Where the walls between rooms should go, if that is not the wall map. Of the maps' size.
    Labels wallHints;
};

/// A map that plays, from feature maps: rooms with doors, keys, stairs, lifts and secrets, a start and an exit far
/// apart, and monsters and items where the things map is strongest. It has no lines if the maps have no floor.
[[nodiscard]] Map buildMap(const FeatureMaps& maps, const BuildOptions& options);
[[nodiscard]] Map buildMap(const FeatureMaps& maps);

} // namespace cairn::doom
