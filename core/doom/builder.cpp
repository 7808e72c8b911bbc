#include "doom/builder.h"

#include "doom/catalogue.h"
#include "doom/floor_plan.h"
#include "doom/furnishing.h"
#include "doom/rooms.h"
#include "doom/walk.h"
#include "learn/backend.h"

#include <map>

namespace cairn::doom {
namespace {

/// Names that DOOM II and Freedoom both have. The first wall, floor and ceiling are for rooms, the second for passages.
struct Theme {
    std::array<const char*, 3> walls;
    std::array<const char*, 3> floors;
    std::array<const char*, 2> ceilings;
    const char* step;
};

constexpr std::array<Theme, 4> kThemes = {
    {{{"STARTAN2", "BROWN96", "STARG3"}, {"FLOOR4_8", "FLOOR0_3", "FLOOR5_1"}, {"CEIL3_5", "TLITE6_4"}, "STEP1"},
     {{"STONE2", "GRAY5", "STONE3"}, {"FLAT1", "FLAT5_4", "MFLR8_1"}, {"FLAT20", "CEIL3_4"}, "STEP4"},
     {{"BRICK7", "BIGBRIK1", "BRICK6"}, {"RROCK14", "FLAT5", "FLOOR7_1"}, {"CEIL5_2", "FLAT10"}, "STEP6"},
     {{"TEKGREN2", "METAL1", "BROWNGRN"}, {"SLIME15", "SLIME14", "FLOOR4_6"}, {"CEIL5_1", "TLITE6_5"}, "STEP2"}}};

class Builder {
public:
    Builder(const FeatureMaps& maps, const Labels& floor, Random& random)
        : m_sectors(sectorsOf(floor)), m_theme(kThemes[random.index(kThemes.size())]) {
        addSectors(maps.height, roomsOf(floor).distances, random);
    }

    Map build(const Exit& exit) {
        for (std::size_t side = 0; side < 4; ++side)
            forEachPixel(m_sectors, [&](int x, int y) { addLineFrom({x, y}, side, exit); });
        return std::move(m_map);
    }

private:
    void addSectors(const Labels& heights, const Grid<float>& distances, Random& random) {
        const auto count = static_cast<std::size_t>(std::ranges::max(m_sectors.values));
        std::vector<double> sums(count);
        std::vector<int> areas(count);
        std::vector<float> widths(count);
        forEachPixel(m_sectors, [&](int x, int y) {
            if (m_sectors.at(x, y) > 0) {
                const auto sector = static_cast<std::size_t>(m_sectors.at(x, y) - 1);
                sums[sector] += heights.at(x, y);
                ++areas[sector];
                widths[sector] = std::max(widths[sector], distances.at(x, y));
            }
        });
        for (std::size_t i = 0; i < count; ++i) {
            const bool passage = widths[i] <= 2 || areas[i] < 24;
            const bool yard = widths[i] >= 5 && random.chance(0.35);
            const std::size_t look = passage ? 1 : 2 * random.index(2);
            const int headroom = passage ? 104 : yard ? 224 : 128 + 16 * std::min(4, areas[i] / 60);
            m_map.sectors.push_back({8 * static_cast<int>(sums[i] / areas[i] / 12), headroom, m_theme.floors[look],
                                     yard ? "F_SKY1" : m_theme.ceilings[passage ? 1 : 0],
                                     yard ? 208 : (passage ? 128 : 160) + 16 * random.between(0, 2)});
            m_walls.push_back(m_theme.walls[look]);
        }
        makeClimbable(graphOf(m_sectors, count));
        for (Sector& sector : m_map.sectors)
            sector.ceiling += sector.floor;
    }

    /// Lowers floors until no step is too high. The player's box can touch three sectors, so two steps count as one.
    void makeClimbable(const RoomGraph& graph) {
        for (bool lowered = true; lowered;) {
            lowered = false;
            const auto limit = [&](std::size_t sector, int highest) {
                lowered = lowered || m_map.sectors[sector].floor > highest;
                m_map.sectors[sector].floor = std::min(m_map.sectors[sector].floor, highest);
            };
            for (std::size_t i = 0; i < graph.size(); ++i) {
                for (const std::size_t next : graph[i]) {
                    limit(next, m_map.sectors[i].floor + 16);
                    for (const std::size_t beyond : graph[next])
                        limit(beyond, m_map.sectors[i].floor + kHighestStep);
                }
            }
        }
    }

    /// The sector of a tile, the one across its edge, and whether that edge is the exit.
    [[nodiscard]] std::tuple<int, int, bool> edgeOf(Pixel tile, std::size_t side, const Exit& exit) const {
        const Pixel across = neighboursOf(tile)[side];
        return {valueAt(m_sectors, tile.x, tile.y), valueAt(m_sectors, across.x, across.y),
                side == exit.side && (tile == exit.tile || tile == neighboursOf(exit.tile)[(side + 1) % 4])};
    }

    /// Adds the line that starts at this edge of the tile, if one does. Lines run clockwise around their sector.
    void addLineFrom(Pixel tile, std::size_t side, const Exit& exit) {
        const auto edge = edgeOf(tile, side, exit);
        const auto [own, other, isExit] = edge;
        if (own <= other || edgeOf(neighboursOf(tile)[(side + 3) % 4], side, exit) == edge)
            return;
        Pixel last = tile;
        while (edgeOf(neighboursOf(last)[(side + 1) % 4], side, exit) == edge)
            last = neighboursOf(last)[(side + 1) % 4];
        Line line{cornerOf(tile, side), cornerOf(last, (side + 1) % 4), other == 0 ? Line::Impassable : Line::TwoSided,
                  isExit ? kExitSwitch : 0};
        line.front = addSide(own, other);
        line.back = other == 0 ? kNoSide : addSide(other, own);
        if (isExit)
            m_map.sides.back().middle = "SW1EXIT";
        m_map.lines.push_back(line);
    }

    /// The vertex at which that side of the tile begins.
    int cornerOf(Pixel tile, std::size_t side) {
        const Vertex corner{(tile.x + (side < 2 ? 1 : 0)) * kUnitsPerPixel,
                            -(tile.y + (side == 1 || side == 2 ? 1 : 0)) * kUnitsPerPixel};
        const auto [place, isNew] = m_vertexNumbers.emplace(corner, static_cast<int>(m_map.vertices.size()));
        if (isNew)
            m_map.vertices.push_back(corner);
        return place->second;
    }

    int addSide(int own, int other) {
        const char* wall = m_walls[static_cast<std::size_t>(own - 1)];
        m_map.sides.push_back(other == 0 ? Side{.middle = wall, .sector = own - 1}
                                         : Side{.upper = wall, .lower = m_theme.step, .sector = own - 1});
        return static_cast<int>(m_map.sides.size()) - 1;
    }

    Grid<int> m_sectors;
    Theme m_theme;
    Map m_map;
    std::vector<const char*> m_walls;
    std::map<Vertex, int> m_vertexNumbers;
};

} // namespace

Map buildMap(const FeatureMaps& maps) {
    const Labels floor = straightenedFloor(maps.walkable());
    if (std::ranges::count(floor.values, 1) == 0)
        return {};
    Random random{fingerprintOf(floor.values)};
    const Furnishing furnishing = furnish(floor, maps.things, random);
    Map map = Builder(maps, floor, random).build(furnishing.exit);
    map.things = furnishing.things;
    return map;
}

} // namespace cairn::doom
