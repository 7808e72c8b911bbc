#include "zelda/rules.h"

#include "common/rounding.h"
#include "common/statistics.h"
#include "common/text.h"

#include <set>

namespace cairn::zelda {
namespace {

bool isWalledIn(const Dungeon& dungeon) {
    bool walled = true;
    forEachPixel(dungeon, [&](int x, int y) {
        walled =
            walled && (dungeon.at(x, y) == Wall || (x > 0 && y > 0 && x + 1 < dungeon.width && y + 1 < dungeon.height));
    });
    return walled;
}

/// For each of kSpecialTiles, whether both have it in one place.
std::array<bool, kSpecialTiles.size()> matchesOf(const Dungeon& a, const Dungeon& b) {
    std::array<bool, kSpecialTiles.size()> shared{};
    forEachPixel(a, [&](int x, int y) {
        if (a.at(x, y) >= Player && valueAt(b, x, y) == a.at(x, y))
            shared[a.at(x, y) - Player] = true;
    });
    return shared;
}

} // namespace

std::string Playability::explain() const {
    if (!playable())
        return "Not playable: " + joined(faults, "; ");
    return keyBehindGoal
               ? "Playable by the paper's rules, but the key lies behind the goal, which it unlocks"
               : "Playable: " + counted(static_cast<std::size_t>(steps()), "step") + " by the key to the goal";
}

Grid<int> stepsFrom(const Dungeon& dungeon, Pixel start) {
    return cairn::stepsFrom(dungeon, {start}, [&](Pixel, Pixel to) { return dungeon.at(to.x, to.y) != Wall; });
}

Playability check(const Dungeon& dungeon) {
    Playability result;
    std::vector<Pixel> stops;
    for (const Tile tile : kSpecialTiles) {
        const std::string name(tileTable()[tile].name);
        if (const std::vector<Pixel> places = placesOf(dungeon, tile); places.size() == 1)
            stops.push_back(places.front());
        else
            result.faults.push_back("there " +
                                    (places.empty() ? "is no " + name : "are " + counted(places.size(), name)));
    }
    if (!isWalledIn(dungeon))
        result.faults.emplace_back("the outer wall has a gap");
    if (stops.size() < kSpecialTiles.size())
        return result;
    const Grid<int> steps = stepsFrom(dungeon, stops[0]);
    Dungeon locked = dungeon;
    locked.at(stops[2].x, stops[2].y) = Wall;
    const std::vector<Pixel> aroundTheGoal = pathTo(stepsFrom(locked, stops[0]), stops[1]);
    const std::vector<Pixel> toKey = aroundTheGoal.empty() ? pathTo(steps, stops[1]) : aroundTheGoal;
    result.keyBehindGoal = aroundTheGoal.empty() && !toKey.empty();
    if (toKey.empty())
        result.faults.emplace_back("the key cannot be reached");
    if (pathTo(steps, stops[2]).empty()) {
        result.faults.emplace_back("the goal cannot be reached");
    } else if (!toKey.empty()) {
        result.path = pathTo(stepsFrom(dungeon, stops[1]), stops[2]);
        result.path.insert(result.path.begin(), toKey.begin(), toKey.end() - 1);
    }
    return result;
}

bool isAllReachable(const Dungeon& dungeon) {
    return regionsOf(gridLike<std::uint8_t>(dungeon, [&](int x, int y) {
               return dungeon.at(x, y) != Wall;
           })).areas.size() == 1;
}

int countEnemies(const Dungeon& dungeon) {
    return static_cast<int>(std::ranges::count_if(dungeon.values, isEnemy));
}

int hammingDistance(const Dungeon& a, const Dungeon& b) {
    int distance = 0;
    for (int y = 0; y < std::max(a.height, b.height); ++y)
        for (int x = 0; x < std::max(a.width, b.width); ++x)
            distance += valueAt(a, x, y, TileCount) != valueAt(b, x, y, TileCount) ? 1 : 0;
    return distance;
}

Json measureSet(const std::vector<Dungeon>& dungeons) {
    constexpr std::size_t kMostInPairs = 1000;
    double pairs = 0;
    double distances = 0;
    double matches = 0;
    std::array<double, kSpecialTiles.size()> matchesByTile{};
    for (std::size_t i = 0; i < std::min(dungeons.size(), kMostInPairs); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            ++pairs;
            distances += hammingDistance(dungeons[i], dungeons[j]);
            const auto shared = matchesOf(dungeons[i], dungeons[j]);
            matches += std::ranges::count(shared, true) > 0 ? 1 : 0;
            std::ranges::transform(matchesByTile, shared, matchesByTile.begin(), std::plus());
        }
    }
    std::set<std::string> distinct;
    std::ranges::transform(dungeons, std::inserter(distinct, distinct.end()), toText);
    const auto shareOf = [&](auto count) {
        return tidy(static_cast<double>(count) / std::max(1.0, static_cast<double>(dungeons.size())));
    };
    Json measures = {
        {"levels", dungeons.size()},
        {"playability", shareOf(std::ranges::count_if(dungeons, [](const Dungeon& d) { return check(d).playable(); }))},
        {"all_reachable", shareOf(std::ranges::count_if(dungeons, isAllReachable))},
        {"hamming_distance", tidy(distances / std::max(1.0, pairs))},
        {"duplication_rate", shareOf(dungeons.size() - distinct.size())},
        {"special_tile_matches", tidy(matches / std::max(1.0, pairs))}};
    for (const Tile tile : kSpecialTiles)
        measures[std::string(tileTable()[tile].name) + "_matches"] =
            tidy(matchesByTile[tile - Player] / std::max(1.0, pairs));
    measures["mean_tile_matches"] =
        tidy(summaryOf({matchesByTile.begin(), matchesByTile.end()}).mean / std::max(1.0, pairs));
    for (const auto& [name, tile] : {std::pair{"walls", Wall}, {"floor", Floor}, {"enemies", NormalEnemy}}) {
        std::vector<double> counts;
        for (const Dungeon& dungeon : dungeons)
            counts.push_back(
                static_cast<double>(isEnemy(tile) ? countEnemies(dungeon) : std::ranges::count(dungeon.values, tile)));
        const Summary summary = summaryOf(counts);
        measures[name] = tidy(summary.mean);
        measures[std::string(name) + "_sd"] = tidy(std::sqrt(summary.variance));
    }
    return measures;
}

} // namespace cairn::zelda
