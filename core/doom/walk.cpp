#include "doom/walk.h"

#include "common/text.h"
#include "doom/catalogue.h"
#include "doom/survey.h"

#include <cmath>

namespace cairn::doom {
namespace {

/// Larger maps get longer steps, to bound the memory.
constexpr int kMostPixelsASide = 2048;

std::vector<bool> movingSectorsOf(const Map& map) {
    std::vector<bool> moving;
    for (const Sector& sector : map.sectors)
        moving.push_back(sector.tag != 0);
    for (const Line& line : map.lines)
        if (const Action action = actionOf(line.special);
            action >= Action::Door && action <= Action::YellowDoor && line.back != kNoSide)
            moving[static_cast<std::size_t>(map.sectorOf(line.back))] = true;
    return moving;
}

/// What the player's box would stand on and fit under, at each pixel.
struct Clearance {
    bool blocked = true;
    bool moves = false;
    int floor = std::numeric_limits<int>::min() / 2;
    int ceiling = std::numeric_limits<int>::max() / 2;
};

Grid<Clearance> clearancesOf(const Map& map, const Survey& survey, int unit) {
    const std::vector<bool> moving = movingSectorsOf(map);
    const auto touch = [&](Clearance& place, int sector) {
        place.moves = place.moves || moving[static_cast<std::size_t>(sector)];
        place.floor = std::max(place.floor, map.sector(sector).floor);
        place.ceiling = std::min(place.ceiling, map.sector(sector).ceiling);
    };
    Grid<Clearance> places(survey.sectors().width, survey.sectors().height);
    forEachPixel(places, [&](int x, int y) {
        if (const int sector = survey.sectors().at(x, y); sector >= 0) {
            places.at(x, y).blocked = false;
            touch(places.at(x, y), sector);
        }
    });
    const int reach = kPlayerRadius / unit;
    for (const Line& line : map.lines) {
        survey.trace(map.vertex(line.from), map.vertex(line.to), [&](Pixel p) {
            for (int y = std::max(0, p.y - reach); y <= std::min(places.height - 1, p.y + reach); ++y) {
                for (int x = std::max(0, p.x - reach); x <= std::min(places.width - 1, p.x + reach); ++x) {
                    if (line.isWall()) {
                        places.at(x, y).blocked = true;
                    } else {
                        touch(places.at(x, y), map.sectorOf(line.front));
                        touch(places.at(x, y), map.sectorOf(line.back));
                    }
                }
            }
        });
    }
    return places;
}

/// The fewest steps to a pixel within `reach` of `p`.
int stepsNear(const Grid<int>& steps, Pixel p, int reach) {
    int fewest = kUnreached;
    for (int y = p.y - reach; y <= p.y + reach; ++y)
        for (int x = p.x - reach; x <= p.x + reach; ++x)
            if (const int count = valueAt(steps, x, y, kUnreached);
                count != kUnreached && (fewest == kUnreached || count < fewest))
                fewest = count;
    return fewest;
}

} // namespace

std::string Walk::explain() const {
    if (playable())
        return "The exit is " + std::to_string(lengthToExit) + " units' walk from the start" +
               (thingsOutOfReach > 0
                    ? "; " + counted(static_cast<std::size_t>(thingsOutOfReach), "thing") + " out of reach"
                    : "");
    return !hasStart  ? "There is no player start"
           : !hasExit ? "There is no exit"
                      : "The exit cannot be reached on foot";
}

Walk walkThrough(const Map& map) {
    const auto isExit = [](const Line& line) { return actionOf(line.special) == Action::Exit; };
    const auto start = std::ranges::find(map.things, kPlayerStart, &Thing::type);
    Walk walk{start != map.things.end(), std::ranges::any_of(map.lines, isExit)};
    if (!walk.hasStart)
        return walk;
    const Extent extent = extentOf(map);
    const int unit =
        8 * (1 + std::max(extent.high.x - extent.low.x, extent.high.y - extent.low.y) / (8 * kMostPixelsASide));
    const Survey survey(map, unit);
    const Grid<Clearance> places = clearancesOf(map, survey, unit);
    const Pixel first = survey.pixelOf(start->x, start->y);
    if (!places.contains(first.x, first.y))
        return walk;
    const Grid<int> steps = stepsFrom(places, {first}, [&](Pixel a, Pixel b) {
        const Clearance& from = places.at(a.x, a.y);
        const Clearance& to = places.at(b.x, b.y);
        return !to.blocked && (to.moves || ((from.moves || to.floor - from.floor <= kHighestStep) &&
                                            to.ceiling - to.floor >= kPlayerHeight));
    });
    for (const Line& line : map.lines) {
        const Vertex a = map.vertex(line.from);
        const Vertex b = map.vertex(line.to);
        if (!isExit(line) || a == b)
            continue;
        // A switch is used from its front, well within the engine's reach of 64 units.
        const double away = 2 * kPlayerRadius / std::hypot(b.x - a.x, b.y - a.y);
        const int count = stepsNear(
            steps, survey.pixelOf((a.x + b.x) / 2.0 + (b.y - a.y) * away, (a.y + b.y) / 2.0 - (b.x - a.x) * away),
            kPlayerRadius / unit);
        if (count != kUnreached && (!walk.playable() || count * unit < walk.lengthToExit))
            walk.lengthToExit = count * unit;
    }
    for (const Thing& thing : map.things)
        if (const ThingKind kind = groupOf(thing.type).kind; kind == ThingKind::Key || kind >= ThingKind::Monster)
            walk.thingsOutOfReach +=
                stepsNear(steps, survey.pixelOf(thing.x, thing.y), 2 * kPlayerRadius / unit) == kUnreached ? 1 : 0;
    return walk;
}

} // namespace cairn::doom
