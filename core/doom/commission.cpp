#include "doom/commission.h"

#include "common/parallel.h"
#include "common/table.h"
#include "common/text.h"
#include "doom/balance.h"
#include "doom/builder.h"
#include "doom/walk.h"

namespace cairn::doom {
namespace {

/// The shift that brings the middle of a mask's bounds to the origin.
Pixel middleOf(const Labels& mask) {
    Pixel low{mask.width, mask.height};
    Pixel high;
    forEachPixel(mask, [&](int x, int y) {
        if (mask.at(x, y) != 0) {
            low = {std::min(low.x, x), std::min(low.y, y)};
            high = {std::max(high.x, x), std::max(high.y, y)};
        }
    });
    return {(low.x + high.x) / 2, (low.y + high.y) / 2};
}

Labels shifted(const Labels& layer, Pixel by, const Labels& size) {
    return gridLike<std::uint8_t>(size, [&](int x, int y) { return valueAt(layer, x + by.x, y + by.y); });
}

/// Where the mask is 0, each pixel takes the value of the nearest where it is not.
Labels spread(Labels layer, const Labels& mask) {
    std::vector<Pixel> known;
    forEachPixel(mask, [&](int x, int y) {
        if (mask.at(x, y) > kOn / 2)
            known.push_back({x, y});
    });
    static_cast<void>(stepsFrom(mask, known, [&](Pixel from, Pixel to) {
        layer.at(to.x, to.y) = layer.at(from.x, from.y);
        return true;
    }));
    return layer;
}

Map inOutline(const FeatureMaps& drawn, const Labels& outline, double difficulty) {
    // The walls run through the pixels around the outline, so that its own are all floor.
    const Labels room(outline.width + 4, outline.height + 4);
    FeatureMaps maps = floorOfOutline(gridLike<std::uint8_t>(room, [&](int x, int y) {
        return valueAt(outline, x - 2, y - 2) + valueAt(outline, x - 3, y - 2) + valueAt(outline, x - 2, y - 3) +
                   valueAt(outline, x - 3, y - 3) >
               0;
    }));
    const Pixel own = middleOf(maps.floor);
    const Pixel by{drawn.floor.width / 2 - own.x, drawn.floor.height / 2 - own.y};
    maps.height = spread(shifted(drawn.height, by, room), shifted(drawn.floor, by, room));
    maps.things = shifted(drawn.things, by, room);
    return buildMap(maps, {difficulty, shifted(drawn.wall, by, room)});
}

/// In squared deviations.
double missOf(const Map& map, const Wishes& wishes, const FeatureSpace& space) {
    const Conditions obtained = conditionsOf(featureMapsOf(map));
    double sum = 0;
    for (std::size_t i = 0; i < kConditionCount; ++i)
        sum += std::pow((obtained[i] - wishes[i].value_or(obtained[i])) / space.deviations[i], 2);
    return sum;
}

} // namespace

Map mapFor(const Generator& generator, std::uint64_t seed, std::uint64_t index, const Commission& commission) {
    return drawnMapFor(generator, seed, index, commission).map;
}

DrawnMap drawnMapFor(const Generator& generator, std::uint64_t seed, std::uint64_t index,
                     const Commission& commission) {
    requireRange(commission.difficulty, 0, 1, "the difficulty");
    requireRange(commission.samples, 1, 100, "the number of samples");
    const bool drawn = !commission.outline.values.empty();
    Wishes asked = drawn ? wishesOf(commission.outline) : Wishes();
    for (std::size_t i = 0; i < kConditionCount; ++i)
        asked[i] = commission.wishes[i] ? commission.wishes[i] : asked[i];
    const Conditions conditions = generator.conditionsFor(seed, index, asked);
    int left = commission.retry && (drawn || commission.wishes != Wishes()) ? commission.samples : 1;
    std::optional<std::pair<double, DrawnMap>> best;
    retryUntilGood(
        index,
        [&](std::uint64_t attempt) {
            const FeatureMaps maps = generator.mapsOf(
                generator.outputOf(generator.latentOf(generator.noiseOf(seed, index, attempt), conditions)));
            Map map = drawn ? inOutline(maps, commission.outline, commission.difficulty)
                            : buildMap(maps, {commission.difficulty});
            if (drawn && map.lines.empty())
                throw Error("the sketch is too thin to walk in; draw it wider");
            const double miss = map.lines.empty() ? 1e9
                                                  : missOf(map, commission.wishes, generator.space()) -
                                                        (drawn ? overlapOf(map, commission.outline) : 0);
            if ((!best || miss < best->first) && (!commission.retry || walkThrough(map).playable()))
                best = {miss, {std::move(map), maps}};
            return --left;
        },
        [&](int samplesLeft) { return best && samplesLeft <= 0; });
    return std::move(best->second);
}

std::vector<Map> packFor(const Generator& generator, std::uint64_t seed, std::uint64_t index, int count,
                         const Commission& commission, const Progress& progress) {
    requireRange(count, 1, 30, "the number of maps in a pack");
    std::vector<Map> maps(static_cast<std::size_t>(count));
    parallelFor(
        maps.size(),
        [&](std::size_t i) {
            const double along = count == 1 ? 0.5 : static_cast<double>(i) / (count - 1);
            Commission own = commission;
            own.difficulty = std::lerp(0.05, 1.0, along);
            if (generator.conditional() && own.outline.values.empty() && !own.wishes[0])
                own.wishes[0] = generator.space().valueOfFactor(0, std::lerp(0.25, 1.15, along));
            maps[i] = mapFor(generator, Random{seed, index}.next(), i, own);
        },
        progress);
    std::ranges::stable_sort(maps, {}, [](const Map& map) { return balanceOf(map.things, kHardSkill).monsterHealth; });
    for (std::size_t i = 0; i < maps.size(); ++i)
        maps[i].name = "MAP" + zeroPadded(i + 1, 2);
    return maps;
}

double overlapOf(const Map& map, const Labels& outline) {
    /// Closets and niches move the bounds' middle by a few pixels.
    constexpr int kReach = 4;
    const Survey survey(map, kUnitsPerPixel);
    const Labels floor =
        gridLike<std::uint8_t>(survey.sectors(), [&](int x, int y) { return survey.sectors().at(x, y) >= 0; });
    const auto areaOf = [](const Labels& mask) {
        return static_cast<double>(std::ranges::count_if(mask.values, [](std::uint8_t value) { return value != 0; }));
    };
    const Pixel own = middleOf(floor);
    const Pixel theirs = middleOf(outline);
    double most = 0;
    for (int dy = -kReach; dy <= kReach; ++dy) {
        for (int dx = -kReach; dx <= kReach; ++dx) {
            double shared = 0;
            forEachPixel(outline, [&](int x, int y) {
                shared +=
                    outline.at(x, y) != 0 ? valueAt(floor, x + own.x - theirs.x + dx, y + own.y - theirs.y + dy) : 0;
            });
            most = std::max(most, shared);
        }
    }
    return most / std::max(1.0, areaOf(floor) + areaOf(outline) - most);
}

} // namespace cairn::doom
