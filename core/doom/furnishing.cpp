#include "doom/furnishing.h"

#include "doom/catalogue.h"
#include "doom/survey.h"

namespace cairn::doom {
namespace {

enum ThingType : std::uint16_t {
    Sergeant = 9,
    Shotgun = 2001,
    Chaingun = 2002,
    Shells = 2008,
    Stimpack = 2011,
    Medikit = 2012,
    Potion = 2014,
    Helmet = 2015,
    Armour = 2018,
    Bullets = 2048,
    Imp = 3001,
    Demon = 3002,
    Trooper = 3004
};

constexpr int kTilesPerMonster = 70;
/// No monster starts nearer to the player than this many tiles' walk.
constexpr int kSafeSteps = 12;

/// Whether the floor is clear for `reach` tiles around the top left corner of tile `p`.
bool hasRoom(const Labels& floor, Pixel p, int reach) {
    for (int y = p.y - reach; y < p.y + reach; ++y)
        for (int x = p.x - reach; x < p.x + reach; ++x)
            if (valueAt(floor, x, y) == 0)
                return false;
    return true;
}

Thing thingAt(Pixel p, int type, std::size_t heading) {
    return {p.x * kUnitsPerPixel, -p.y * kUnitsPerPixel, static_cast<int>((4 - heading) % 4) * 90, type};
}

Exit furthestWall(const Labels& floor, const Grid<int>& steps) {
    Exit exit;
    forEachPixel(floor, [&](int x, int y) {
        for (std::size_t side = 0; side < 4; ++side) {
            const auto isWalled = [&](Pixel tile) {
                const Pixel across = neighboursOf(tile)[side];
                return valueAt(floor, tile.x, tile.y) != 0 && valueAt(floor, across.x, across.y) == 0;
            };
            if (isWalled({x, y}) && isWalled(neighboursOf({x, y})[(side + 1) % 4]) &&
                steps.at(x, y) > valueAt(steps, exit.tile.x, exit.tile.y, kUnreached))
                exit = {{x, y}, side};
        }
    });
    return exit;
}

/// The direction with the longest view.
std::size_t openestHeading(const Labels& floor, Pixel from) {
    const auto viewOf = [&](std::size_t heading) {
        int length = 0;
        for (Pixel p = from; hasRoom(floor, p, 1); p = neighboursOf(p)[heading])
            ++length;
        return length;
    };
    return std::ranges::max(std::array<std::size_t, 4>{0, 1, 2, 3}, {}, viewOf);
}

} // namespace

Furnishing furnish(const Labels& floor, const Labels& hints, Random& random) {
    std::vector<Pixel> places;
    forEachPixel(floor, [&](int x, int y) {
        if (hasRoom(floor, {x, y}, 1))
            places.push_back({x, y});
    });
    const auto walkFrom = [&](Pixel start) {
        return stepsFrom(floor, {start}, [&](Pixel, Pixel to) { return floor.at(to.x, to.y) != 0; });
    };
    Grid<int> steps = walkFrom(random.pick(places));
    const Pixel start =
        std::ranges::max(places, {}, [&](Pixel p) { return std::pair(hasRoom(floor, p, 2), steps.at(p.x, p.y)); });
    steps = walkFrom(start);
    Furnishing furnishing{furthestWall(floor, steps), {thingAt(start, kPlayerStart, openestHeading(floor, start))}};
    const int furthest = std::ranges::max(steps.values);
    random.shuffle(places);
    std::ranges::stable_sort(places, std::greater(), [&](Pixel p) { return hints.at(p.x, p.y) / 16; });
    const auto add = [&](int type, int nearest, int farthest, int room = 1) {
        const auto place = std::ranges::find_if(places, [&](Pixel p) {
            const Thing wanted = thingAt(p, type, 0);
            return steps.at(p.x, p.y) >= nearest && steps.at(p.x, p.y) <= farthest && hasRoom(floor, p, room) &&
                   std::ranges::none_of(furnishing.things, [&](const Thing& other) {
                       return std::max(std::abs(other.x - wanted.x), std::abs(other.y - wanted.y)) < 3 * kUnitsPerPixel;
                   });
        });
        if (place != places.end())
            furnishing.things.push_back(thingAt(*place, type, openestHeading(floor, *place)));
    };
    add(Shotgun, 0, kSafeSteps);
    add(Armour, furthest / 4, furthest * 2 / 3);
    const int monsters = 2 + static_cast<int>(std::ranges::count(floor.values, 1)) / kTilesPerMonster;
    if (monsters > 12)
        add(Chaingun, furthest / 3, furthest * 2 / 3);
    for (int i = 0; i < monsters; ++i) {
        // Each has its own stretch of the way, and the stronger ones come later.
        const int from = kSafeSteps + std::max(0, furthest - kSafeSteps) * i / (monsters + 3);
        const int type = 2 * i < monsters ? random.pick({Trooper, Trooper, Sergeant, Imp})
                                          : random.pick({Sergeant, Imp, Imp, Demon});
        add(type, from, from + kSafeSteps, type == Demon ? 2 : 1);
        add(i % 2 == 0 ? random.pick({Shells, Shells, Shells, Bullets})
                       : random.pick({Stimpack, Stimpack, Medikit, Potion, Helmet}),
            from - kSafeSteps / 2, from + kSafeSteps);
    }
    return furnishing;
}

} // namespace cairn::doom
