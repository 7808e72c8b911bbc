#include "zelda/tile_image.h"

#include "zelda/rules.h"

#include <functional>
#include <set>

namespace cairn::zelda {
namespace {

/// Whether a wall there would part the floor around it.
bool isChokePoint(const Dungeon& dungeon, Pixel p) {
    const Labels around = gridLike<std::uint8_t>(Labels(3, 3), [&](int x, int y) {
        return (x != 1 || y != 1) && valueAt(dungeon, p.x + x - 1, p.y + y - 1, Wall) != Wall;
    });
    const Grid<int> parts = regionsOf(around).numbers;
    std::set<int> beside;
    for (const Pixel next : neighboursOf({1, 1}))
        if (around.at(next.x, next.y) != 0)
            beside.insert(parts.at(next.x, next.y));
    return beside.size() > 1;
}

/// Gives each closed room a doorway through the thinnest wall, where the network is least sure of it. A hole of one or
/// two tiles is filled instead.
void openClosedRooms(Dungeon& dungeon, const std::function<float(Pixel)>& wallScore) {
    constexpr int kLargestHole = 2;
    while (true) {
        const Regions rooms =
            regionsOf(gridLike<std::uint8_t>(dungeon, [&](int x, int y) { return dungeon.at(x, y) != Wall; }));
        if (rooms.areas.size() < 2)
            return;
        std::vector<Pixel> closed;
        std::vector<Pixel> others;
        forEachPixel(dungeon, [&](int x, int y) {
            if (const int number = rooms.numbers.at(x, y); number > 0)
                (number == std::ssize(rooms.areas) ? closed : others).push_back({x, y});
        });
        const Grid<int> steps = stepsFrom(dungeon, closed, [&](Pixel, Pixel to) {
            return to.x > 0 && to.y > 0 && to.x + 1 < dungeon.width && to.y + 1 < dungeon.height;
        });
        std::erase_if(others, [&](Pixel p) { return steps.at(p.x, p.y) == kUnreached; });
        if (std::ssize(closed) <= kLargestHole || others.empty()) {
            for (const Pixel p : closed)
                dungeon.at(p.x, p.y) = Wall;
            continue;
        }
        const Pixel end = std::ranges::min(
            others, {}, [&](Pixel p) { return std::pair(steps.at(p.x, p.y), wallScore(pathTo(steps, p)[1])); });
        for (const Pixel p : pathTo(steps, end))
            dungeon.at(p.x, p.y) = Floor;
    }
}

Tile strongestOf(std::span<const float> layers, Tile from, Tile before) {
    return static_cast<Tile>(std::max_element(layers.begin() + from, layers.begin() + before) - layers.begin());
}

} // namespace

TileCodec::TileCodec(const Model& model) : m_network(model.network) {
    const auto sideOf = [&](const char* key, int most) {
        const Json side = model.details.value(key, Json());
        if (!side.is_number_integer() || side < 1 || side > most)
            throw Error("is damaged: its levels' size does not fit its network");
        return side.get<int>();
    };
    if (m_network.kind() == NetworkKind::Sentences || m_network.layers != TileCount || m_network.conditions != 0)
        throw Error("a Zelda model needs images of eight layers, and no conditions");
    m_blank = {sideOf("width", m_network.size), sideOf("height", m_network.rows())};
    const auto countOf = [&](const char* key, std::size_t otherwise) {
        const Json count = model.details.value(key, Json());
        return count.is_number_integer() && count >= 0 ? count.get<std::size_t>() : otherwise;
    };
    m_fewestEnemies = countOf("fewest_enemies", 0);
    m_mostEnemies = countOf("most_enemies", m_blank.values.size());
}

std::size_t TileCodec::offsetOf(int x, int y) const {
    return (static_cast<std::size_t>(y) * m_network.size + x) * TileCount;
}

void TileCodec::encode(const Dungeon& dungeon, std::span<float> image) const {
    std::ranges::fill(image, -1.0F);
    for (int y = 0; y < m_network.rows(); ++y) {
        for (int x = 0; x < m_network.size; ++x) {
            const Tile tile = valueAt(dungeon, x, y, Wall);
            image[offsetOf(x, y) + tile] = 1;
            if (m_network.output == "mixed" && tile != Wall)
                image[offsetOf(x, y) + Floor] = 1;
        }
    }
}

Dungeon TileCodec::decode(std::span<const float> image) const {
    const bool mixed = m_network.output == "mixed";
    Dungeon dungeon = gridLike<Tile>(m_blank, [&](int x, int y) {
        const std::span<const float> layers = image.subspan(offsetOf(x, y), TileCount);
        return strongestOf(layers, Floor, mixed ? QuickEnemy : TileCount);
    });
    if (mixed) {
        openClosedRooms(dungeon, [&](Pixel p) { return image[offsetOf(p.x, p.y) + Wall]; });
        placeSpecialTiles(dungeon, image);
        placeEnemies(dungeon, image);
    }
    return dungeon;
}

void TileCodec::placeSpecialTiles(Dungeon& dungeon, std::span<const float> image) const {
    // Nearer than this to each other, they would leave nothing to play.
    constexpr int kLeastSteps = 6;
    Grid<int> apart(dungeon.width, dungeon.height, kLeastSteps);
    for (const Tile tile : {Goal, Player, Key}) {
        // In the game, the goal is a locked door until the player has the key.
        const Regions areas = regionsOf(gridLike<std::uint8_t>(
            dungeon, [&](int x, int y) { return dungeon.at(x, y) != Wall && dungeon.at(x, y) != Goal; }));
        const std::vector<Pixel> free = placesOf(dungeon, Floor);
        if (free.empty())
            return;
        const Pixel best = std::ranges::max(free, {}, [&](Pixel p) {
            return std::tuple(areas.numbers.at(p.x, p.y) == 1, tile != Goal || !isChokePoint(dungeon, p),
                              apart.at(p.x, p.y), image[offsetOf(p.x, p.y) + tile]);
        });
        dungeon.at(best.x, best.y) = tile;
        std::ranges::transform(apart.values, stepsFrom(dungeon, best).values, apart.values.begin(),
                               [](int a, int b) { return std::min(a, b); });
    }
}

void TileCodec::placeEnemies(Dungeon& dungeon, std::span<const float> image) const {
    // Nearer than this, one could strike before the player has moved.
    constexpr int kSafeSteps = 3;
    const std::vector<Pixel> players = placesOf(dungeon, Player);
    if (players.empty())
        return;
    const Grid<int> steps = stepsFrom(dungeon, players.front());
    std::vector<Pixel> places = placesOf(dungeon, Floor);
    std::erase_if(places, [&](Pixel p) { return steps.at(p.x, p.y) == kUnreached || steps.at(p.x, p.y) < kSafeSteps; });
    const auto enemyAt = [&](Pixel p) { return strongestOf(image.subspan(offsetOf(p.x, p.y)), QuickEnemy, Player); };
    const auto scoreAt = [&](Pixel p) { return image[offsetOf(p.x, p.y) + enemyAt(p)]; };
    std::ranges::stable_sort(places, std::greater(), scoreAt);
    for (std::size_t i = 0; i < std::min(places.size(), m_mostEnemies); ++i)
        if (i < m_fewestEnemies || scoreAt(places[i]) > 0)
            dungeon.at(places[i].x, places[i].y) = enemyAt(places[i]);
}

} // namespace cairn::zelda
