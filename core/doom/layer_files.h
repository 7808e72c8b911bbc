#pragma once

#include "common/path.h"
#include "doom/feature_maps.h"

/// Feature maps as grey pictures, STEM-floor.png and so on.
namespace cairn::doom {

/// The floor, wall, height and things maps.
void writeLayerFiles(const Path& stem, const FeatureMaps& maps);

/// The stem of a floor map's file; empty for any other file.
[[nodiscard]] Path stemOfFloorMap(const Path& file);

struct LayerFiles {
    FeatureMaps maps;
    /// A sentence for each layer that is missing or is not used.
    std::vector<std::string> notes;
};

/// `floorFile` is white where there is floor. If it is STEM-floor.png, the other layers are read from beside it.
[[nodiscard]] LayerFiles readLayerFiles(const Path& floorFile);

} // namespace cairn::doom
