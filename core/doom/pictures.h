#pragma once

#include "common/files.h"
#include "doom/feature_maps.h"

#include <QImage>
#include <QTransform>

namespace cairn::doom {

/// The map from above: floors shaded by height, walls, doors, lifts, keys, things, the start and the exit. Safe on any
/// thread.
[[nodiscard]] QImage planOf(const Map& map, QSize size);

/// From map units, with y northward, to the pixels of a plan of that size. The map must have lines.
[[nodiscard]] QTransform planPlacementOf(const Map& map, QSize size);

struct LegendEntry {
    std::string_view symbol;
    QRgb colour;
    std::string_view meaning;
};

[[nodiscard]] std::vector<LegendEntry> planLegend();

struct NamedLayer {
    std::string_view name;
    Labels greys;
};

/// The five feature maps, and the room map. Rooms past the 255th share their values with earlier ones.
[[nodiscard]] std::vector<NamedLayer> layersOf(const FeatureMaps& maps);
[[nodiscard]] QImage greyImageOf(const Labels& greys);

/// What is dark in a picture, and what that encloses, at most `size` pixels a side. A floor map, white on black, works
/// too.
[[nodiscard]] Labels readOutline(const Path& file, int size);

/// Writes the layers, the text form, the room graph and the features as `stem`-floor.png and so on, and the layers and
/// features of each floor if there are several.
void extract(const Map& map, const Path& stem);

} // namespace cairn::doom
