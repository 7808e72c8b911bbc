#pragma once

#include "common/progress.h"
#include "doom/generator.h"

/// Maps to order: with features, in a drawn shape, or as a pack.
namespace cairn::doom {

struct Commission {
    Wishes wishes;
    /// If not empty, the floor is this, and the model gives its inner walls, heights and things.
    Labels outline;
    /// From 0 to 1.
    double difficulty = 0.45;
    /// How many samples to choose among, if there are wishes or an outline. More keeps nearer to them, and is slower.
    int samples = 8;
    bool retry = true;
};

/// Map `index` of a seed. With no wish and no outline, at the usual difficulty, it is the one of Generator::generate().
[[nodiscard]] Map mapFor(const Generator& generator, std::uint64_t seed, std::uint64_t index,
                         const Commission& commission);

/// The same, with what the network drew for it.
struct DrawnMap {
    Map map;
    FeatureMaps layers;
};
[[nodiscard]] DrawnMap drawnMapFor(const Generator& generator, std::uint64_t seed, std::uint64_t index,
                                   const Commission& commission);

/// MAP01 onward, up to 30 of them, each with more monster health than the last. They grow in size too, unless that is
/// asked for.
[[nodiscard]] std::vector<Map> packFor(const Generator& generator, std::uint64_t seed, std::uint64_t index, int count,
                                       const Commission& commission, const Progress& progress = {});

/// The intersection over union of the floor of a map from mapFor() with the outline that it was asked to have.
[[nodiscard]] double overlapOf(const Map& map, const Labels& outline);

} // namespace cairn::doom
