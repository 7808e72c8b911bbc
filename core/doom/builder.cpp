#include "doom/builder.h"

#include "doom/carving.h"
#include "doom/dressing.h"
#include "doom/partition.h"
#include "doom/progression.h"
#include "doom/stocking.h"
#include "doom/tiling.h"
#include "learn/backend.h"

namespace cairn::doom {
namespace {

/// Tiles of rock around the image, for niches and closets.
constexpr int kRockMargin = 6;

Labels inRock(const Labels& layer) {
    return gridLike<std::uint8_t>(Labels(layer.width + 2 * kRockMargin, layer.height + 2 * kRockMargin),
                                  [&](int x, int y) { return valueAt(layer, x - kRockMargin, y - kRockMargin); });
}

} // namespace

Map buildMap(const FeatureMaps& maps, const BuildOptions& options) {
    constexpr std::uint64_t kMostLayouts = 8;
    const Labels walkable = inRock(maps.walkable());
    const Labels floor = connectedFloor(walkable);
    if (std::ranges::count(floor.values, 1) == 0)
        return {};
    for (std::uint64_t attempt = 0; attempt <= kMostLayouts; ++attempt) {
        Random random{fingerprintOf(floor.values), fingerprintOf(options.wallHints.values), attempt};
        Layout layout =
            partitioned(floor, inRock(options.wallHints.values.empty() ? maps.wall : options.wallHints), random);
        // The last zone may have no outer wall for the exit. A map without locks always has.
        const int mostKeys =
            attempt == kMostLayouts
                ? 0
                : std::clamp(static_cast<int>(4 * options.difficulty + random.uniform(0.3, 1.5)), 1, 3);
        planProgression(layout, inRock(maps.height), mostKeys, random);
        if (!carveExit(layout))
            continue;
        carveSecrets(layout, random.between(1, layout.rooms.size() > 7 ? 2 : 1), random);
        slantCorners(layout, tilesOf(walkable));
        addMiddlesAndPillars(layout, random);
        const Theme& theme = kThemes[random.index(kThemes.size())];
        Map map = dressed(layout, theme, random);
        map.things = stock(layout, inRock(maps.things), theme, options.difficulty, random);
        return map;
    }
    return {};
}

Map buildMap(const FeatureMaps& maps) {
    return buildMap(maps, {});
}

} // namespace cairn::doom
