#include "doom/lining.h"

#include "doom/catalogue.h"
#include "doom/survey.h"

#include <algorithm>
#include <cmath>

namespace cairn::doom {
namespace {

using Role = Surface::Role;

constexpr int kUpperUnpegged = 8;
constexpr int kLowerUnpegged = 16;
/// The automap shows it as a plain wall.
constexpr int kSecretLine = 32;
constexpr int kStripeWidth = 16;

int wrapped(int value, int period) {
    return (value % period + period) % period;
}

class Liner {
public:
    Liner(Map& map, const Lining& lining) : m_map(map), m_lining(lining) {}

    void add(Border border) {
        // A door or a lift is worked from the front of its lines.
        if (border.back >= 0 && surfaceOf(border.front).role >= Role::Lift)
            border = {border.to, border.from, border.back, border.front};
        if (border.back >= 0)
            return addOpening(border);
        const int length = std::abs(border.to.x - border.from.x) + std::abs(border.to.y - border.from.y);
        const bool straight = border.to.x == border.from.x || border.to.y == border.from.y;
        const auto towards = [&](Vertex from, Vertex to) {
            return Vertex{from.x + (to.x - from.x) * kStripeWidth / length,
                          from.y + (to.y - from.y) * kStripeWidth / length};
        };
        for (const auto& [corner, stripes] : m_lining.stripes) {
            if (!straight || length <= kStripeWidth || (corner != border.from && corner != border.to))
                continue;
            Border marked = border;
            if (corner == border.from)
                marked.to = border.from = towards(border.from, border.to);
            else
                marked.from = border.to = towards(border.to, border.from);
            addWall(marked, stripes);
            return add(border);
        }
        addWall(border, surfaceOf(border.front).wall);
    }

private:
    [[nodiscard]] const Surface& surfaceOf(int sector) const {
        return m_lining.surfaces[static_cast<std::size_t>(sector)];
    }

    int numberOf(Vertex vertex) {
        const auto [place, isNew] = m_numbers.emplace(vertex, static_cast<int>(m_map.vertices.size()));
        if (isNew)
            m_map.vertices.push_back(vertex);
        return place->second;
    }

    /// Textures hang from the ceiling. These offsets fix them to the world, so that they run on across lines.
    [[nodiscard]] Side alignedSide(Vertex from, Vertex to, int sector) const {
        const double length = std::hypot(to.x - from.x, to.y - from.y);
        const auto along =
            static_cast<int>(std::lround((1.0 * from.x * (to.x - from.x) + 1.0 * from.y * (to.y - from.y)) / length));
        return {.offsetX = wrapped(along, 256),
                .offsetY = wrapped(surfaceOf(sector).base - m_map.sector(sector).ceiling, 128),
                .sector = sector};
    }

    void addLine(const Border& border, Line line, const std::vector<Side>& sides) {
        line.from = numberOf(border.from);
        line.to = numberOf(border.to);
        line.front = static_cast<int>(m_map.sides.size());
        line.back = sides.size() > 1 ? line.front + 1 : kNoSide;
        m_map.sides.insert(m_map.sides.end(), sides.begin(), sides.end());
        m_map.lines.push_back(line);
    }

    void addWall(const Border& border, const char* texture) {
        Line line{.flags = Line::Impassable};
        Side side = alignedSide(border.from, border.to, border.front);
        side.middle = texture;
        if (const Role role = surfaceOf(border.front).role; role >= Role::Door) {
            // The track stays put while the door moves.
            line.flags |= kLowerUnpegged;
            side = {.middle = "DOORTRAK", .sector = border.front};
        } else if (role == Role::Exit && border.from == m_lining.exitWall) {
            line.special = kExitSwitch;
            side = {.middle = "SW1COMM", .sector = border.front};
        }
        addLine(border, line, {side});
    }

    void addOpening(const Border& border) {
        const Surface& behind = surfaceOf(border.back);
        Line line{.flags = Line::TwoSided};
        std::vector<Side> sides{alignedSide(border.from, border.to, border.front),
                                alignedSide(border.to, border.from, border.back)};
        const int rise = m_map.sector(border.back).floor - m_map.sector(border.front).floor;
        const bool isStep = rise != 0 && std::abs(rise) <= 16 && behind.role != Role::Lift;
        for (Side& side : sides)
            side.upper = side.lower = surfaceOf(side.sector).wall;
        if (behind.role >= Role::Door) {
            line.special = behind.onlyFrom < 0 || behind.onlyFrom == border.front ? behind.special : 0;
            line.flags |= behind.role == Role::HiddenDoor ? kSecretLine : 0;
            // A hidden door gives itself away by a texture that is out of line.
            sides[0] = behind.role == Role::Door ? Side{.upper = behind.face, .sector = border.front}
                                                 : Side{.offsetX = sides[0].offsetX + 24,
                                                        .offsetY = 12,
                                                        .upper = sides[0].upper,
                                                        .sector = border.front};
        } else if (behind.role == Role::Lift) {
            line.special = rise > 0 ? kLiftSwitch : kLiftTrigger;
            line.tag = m_map.sector(border.back).tag;
            sides[0] = {.upper = sides[0].upper, .lower = "PLAT1", .sector = border.front};
        } else if (isStep) {
            // One offset serves a side's upper and lower part, and a step's texture has none to spare.
            Side& riser = sides[rise > 0 ? 0 : 1];
            riser.lower = surfaceOf(riser.sector).step;
            riser.offsetY = 0;
        } else {
            line.flags |= kUpperUnpegged | kLowerUnpegged;
        }
        for (const std::size_t i : {0, 1}) {
            const Role other = surfaceOf(sides[1 - i].sector).role;
            line.flags |= other == Role::Window ? Line::Impassable : 0;
            if (other == Role::Exit)
                sides[i] = {.upper = "EXITSIGN", .sector = sides[i].sector};
        }
        addLine(border, line, sides);
    }

    Map& m_map;
    const Lining& m_lining;
    std::map<Vertex, int> m_numbers;
};

} // namespace

void addLines(Map& map, const Tracer& tracer, const Lining& lining) {
    Liner liner(map, lining);
    for (const Border& border : tracer.borders())
        liner.add(border);
}

} // namespace cairn::doom
