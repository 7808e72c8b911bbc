#include "zelda/recombination.h"

#include "common/random.h"
#include "zelda/rules.h"

#include <bitset>
#include <set>

namespace cairn::zelda {
namespace {

using Patterns = std::bitset<512>;

Dungeon transposed(const Dungeon& dungeon) {
    return gridLike<Tile>(Dungeon(dungeon.height, dungeon.width), [&](int x, int y) { return dungeon.at(y, x); });
}

Dungeon wallsOf(const Dungeon& dungeon, bool flipX, bool flipY) {
    return gridLike<Tile>(dungeon, [&](int x, int y) {
        return dungeon.at(flipX ? dungeon.width - 1 - x : x, flipY ? dungeon.height - 1 - y : y) == Wall ? Wall : Floor;
    });
}

Patterns patternsOf(const Dungeon& dungeon) {
    Patterns patterns;
    forEachPixel(dungeon, [&](int x, int y) {
        std::size_t pattern = 0;
        for (int i = 0; i < 9; ++i)
            pattern = 2 * pattern + (valueAt(dungeon, x + i % 3 - 1, y + i / 3 - 1, Wall) == Wall ? 1 : 0);
        patterns.set(pattern);
    });
    return patterns;
}

Regions areasOf(const Dungeon& dungeon) {
    return regionsOf(gridLike<std::uint8_t>(dungeon, [&](int x, int y) { return dungeon.at(x, y) != Wall; }));
}

class Breeder {
public:
    Breeder(const std::vector<Dungeon>& sources, std::uint64_t seed) : m_sources(sources), m_random{seed} {
        for (const Dungeon& source : sources) {
            for (int flips = 0; flips < 4; ++flips) {
                const Dungeon& walls = m_parents.emplace_back(wallsOf(source, flips % 2 == 1, flips >= 2));
                m_known |= patternsOf(walls) | patternsOf(transposed(walls));
            }
            m_mostAreas = std::max(m_mostAreas, areasOf(source).areas.size());
            m_fewestWalls = std::min(m_fewestWalls, placesOf(source, Wall).size());
            m_mostWalls = std::max(m_mostWalls, placesOf(source, Wall).size());
        }
    }

    /// A walk of small changes, each of which keeps to the style.
    Dungeon breedWalls() {
        constexpr int kChanges = 60;
        Dungeon walls = m_random.pick(m_parents);
        for (int change = 0; change < kChanges; ++change) {
            const bool across = m_random.chance(0.5);
            const auto facing = [&](const Dungeon& dungeon) { return across ? transposed(dungeon) : dungeon; };
            Dungeon next = facing(walls);
            m_random.chance(0.5) ? splice(next, facing(m_random.pick(m_parents))) : slide(next);
            if (next = facing(next); keepsToTheStyle(next))
                walls = std::move(next);
        }
        return walls;
    }

    /// With the enemies of one source, and the special tiles far apart.
    Dungeon populated(Dungeon dungeon) {
        std::vector<Pixel> free = placesOf(dungeon, Floor);
        m_random.shuffle(free);
        std::vector<Tile> tiles(kSpecialTiles.begin(), kSpecialTiles.end());
        std::ranges::copy_if(m_random.pick(m_sources).values, std::back_inserter(tiles), isEnemy);
        std::vector<Pixel> taken;
        for (std::size_t i = 0; i < tiles.size() && !free.empty(); ++i) {
            const auto distanceOf = [&](Pixel p) {
                int nearest = kLongestSide;
                for (const Pixel other : taken)
                    nearest = std::min(nearest, std::abs(other.x - p.x) + std::abs(other.y - p.y));
                return nearest;
            };
            const auto place = std::ranges::max_element(
                free.begin(), free.begin() + std::min<std::ptrdiff_t>(3, std::ssize(free)), {}, distanceOf);
            dungeon.at(place->x, place->y) = tiles[i];
            taken.push_back(*place);
            free.erase(place);
            m_random.shuffle(free);
        }
        return dungeon;
    }

private:
    /// Copies the columns on one side of a cut.
    void splice(Dungeon& walls, const Dungeon& other) {
        const int cut = m_random.between(1, walls.width - 1);
        const bool left = m_random.chance(0.5);
        forEachPixel(walls,
                     [&](int x, int y) { walls.at(x, y) = (x < cut) == left ? other.at(x, y) : walls.at(x, y); });
    }

    /// In a band of rows, drops one column and doubles another, so that all between them moves by one tile.
    void slide(Dungeon& walls) {
        const int dropped = m_random.between(1, walls.width - 2);
        const int doubled = m_random.between(1, walls.width - 2);
        const int top = m_random.chance(0.5) ? 0 : m_random.between(0, walls.height - 1);
        const int bottom = m_random.chance(0.5) ? walls.height - 1 : m_random.between(top, walls.height - 1);
        const int step = dropped < doubled ? 1 : -1;
        for (int y = top; y <= bottom; ++y)
            for (int x = dropped; x != doubled; x += step)
                walls.at(x, y) = walls.at(x + step, y);
    }

    [[nodiscard]] bool keepsToTheStyle(const Dungeon& walls) const {
        const std::size_t count = placesOf(walls, Wall).size();
        return (patternsOf(walls) & ~m_known).none() && count >= m_fewestWalls * 95 / 100 &&
               count <= m_mostWalls * 105 / 100 && areasOf(walls).areas.size() <= m_mostAreas;
    }

    const std::vector<Dungeon>& m_sources;
    Random m_random;
    std::vector<Dungeon> m_parents;
    Patterns m_known;
    std::size_t m_mostAreas = 1;
    std::size_t m_fewestWalls = std::numeric_limits<std::size_t>::max();
    std::size_t m_mostWalls = 0;
};

} // namespace

std::vector<Dungeon> recombine(const std::vector<Dungeon>& sources, std::size_t count, std::uint64_t seed,
                               const Progress& progress) {
    Breeder breeder(sources, seed);
    std::vector<Dungeon> levels;
    std::set<std::vector<Tile>> seen;
    for (std::size_t attempt = 0; attempt < 4 * count && levels.size() < count; ++attempt) {
        progress.throwIfCancelled();
        Dungeon level = breeder.populated(breeder.breedWalls());
        if (check(level).playable() && seen.insert(level.values).second)
            levels.push_back(std::move(level));
        progress.advance(levels.size(), count);
    }
    return levels;
}

} // namespace cairn::zelda
