#include "doom/dressing.h"

#include "doom/lining.h"
#include "doom/survey.h"

#include <algorithm>

namespace cairn::doom {
namespace {

constexpr int kDoorHeight = 72;
constexpr int kArchHeight = 88;
constexpr int kSecretSector = 9;
constexpr int kGlowingSector = 8;

/// Clockwise from the north-west.
std::vector<Vertex> tileCornersOf(Pixel p) {
    const auto at = [&](int x, int y) { return Vertex{(p.x + x) * kUnitsPerPixel, -(p.y + y) * kUnitsPerPixel}; };
    return {at(0, 0), at(1, 0), at(1, 1), at(0, 1)};
}

class Dresser {
public:
    Dresser(const Layout& layout, const Theme& theme) : m_layout(layout), m_theme(theme) {}

    Map dress(Random& random) {
        for (int room = 0; room < std::ssize(m_layout.rooms); ++room)
            addRoom(room, random);
        std::vector<int> middles(m_layout.rooms.size(), -1);
        forEachPixel(m_layout.owners, [&](int x, int y) {
            int sector = m_layout.owners.at(x, y);
            if (sector < 0)
                return;
            if (int& middle = middles[static_cast<std::size_t>(sector)]; m_layout.middles.at(x, y) != 0)
                sector = middle = middle < 0 ? addMiddle(sector, random) : middle;
            std::vector<Vertex> corners = tileCornersOf({x, y});
            if (const int cut = m_layout.cuts.at(x, y); cut > 0)
                corners.erase(corners.begin() + cut - 1);
            m_tracer.add(corners, sector);
        });
        for (const Gate& gate : m_layout.gates)
            addGate(gate);
        addLines(m_map, m_tracer, m_lining);
        return std::move(m_map);
    }

private:
    int add(Sector sector, Surface surface) {
        m_map.sectors.push_back(std::move(sector));
        m_lining.surfaces.push_back(surface);
        return static_cast<int>(m_map.sectors.size()) - 1;
    }

    [[nodiscard]] Surface surfaceOf(int sector) const { return m_lining.surfaces[static_cast<std::size_t>(sector)]; }

    /// A room's sector has the room's number.
    void addRoom(int number, Random& random) {
        const Room& room = m_layout.room(number);
        const auto area = static_cast<int>(room.tiles.size());
        const bool yard = area >= 90 && random.chance(0.27);
        // Rooms behind one key share two finishes, so that a player knows where they are.
        const Finish& finish =
            yard ? m_theme.yard : m_theme.rooms[(static_cast<std::size_t>(room.zone) + random.index(2)) % 4];
        int ceiling = room.floor + (room.secret ? 96
                                    : yard      ? 176
                                                : 112 + 16 * std::min(5, area / 50 + random.between(0, 1)));
        for (const Gate& gate : m_layout.gates)
            if (gate.rooms[1] >= 0 && std::ranges::count(gate.rooms, number) > 0)
                ceiling = std::max(ceiling, topOf(gate) + kArchHeight + 8);
        const int light = yard ? 208 : number == m_layout.start ? 176 : 128 + 16 * random.between(0, 3);
        add({room.floor, ceiling, finish.floor, finish.ceiling, light, room.secret ? kSecretSector : 0},
            {finish.wall, m_theme.step, room.floor});
    }

    int addMiddle(int room, Random& random) {
        Sector sector = m_map.sector(room);
        sector.floor += random.pick({-16, -8, 0, 8});
        if (sector.floor != m_map.sector(room).floor)
            sector.floorFlat = m_theme.inlay;
        if (sector.ceilingFlat != m_theme.yard.ceiling) {
            const bool skylight = random.chance(0.25);
            sector.ceiling += skylight ? 48 : random.pick({-16, 16, 32});
            sector.ceilingFlat = skylight ? m_theme.yard.ceiling : m_theme.lamps;
            sector.light += 48;
            sector.special = !skylight && random.chance(0.2) ? kGlowingSector : 0;
        }
        return add(sector, surfaceOf(room));
    }

    [[nodiscard]] int topOf(const Gate& gate) const {
        return std::max(m_layout.room(gate.rooms[0]).floor, m_layout.room(gate.rooms[gate.rooms[1] < 0 ? 0 : 1]).floor);
    }

    int addPassage(const Gate& gate, int floor, int ceiling, Surface::Role role = Surface::Role::Plain) {
        const int light = std::max(160, m_map.sector(gate.rooms[0]).light);
        return add({floor, ceiling, m_theme.passage.floor, m_theme.passage.ceiling, light},
                   {m_theme.passage.wall, m_theme.step, floor, role});
    }

    /// The part of a gate from `from` to `to` map units along it.
    void cover(const Gate& gate, int from, int to, int sector) {
        for (int start = from; start < to;) {
            const int along = start / kUnitsPerPixel;
            const int end = std::min(to, (along + 1) * kUnitsPerPixel);
            for (const int across : {0, 1}) {
                std::vector<Vertex> corners = tileCornersOf(gate.tile(along, across));
                std::ranges::rotate(corners, corners.begin() + static_cast<std::ptrdiff_t>(gate.heading));
                const Pixel ahead = stepped({}, gate.heading, 1);
                const auto moved = [&](Vertex corner, int by) {
                    return Vertex{corner.x + ahead.x * (by - along * kUnitsPerPixel),
                                  corner.y - ahead.y * (by - along * kUnitsPerPixel)};
                };
                m_tracer.add({moved(corners[0], start), moved(corners[0], end), moved(corners[3], end),
                              moved(corners[3], start)},
                             sector);
            }
            start = end;
        }
    }

    void addDoor(const Gate& gate) {
        const int floor = topOf(gate);
        const int before = addPassage(gate, floor, floor + kDoorHeight);
        const int behind = addPassage(gate, floor, floor + kDoorHeight);
        const int door = addPassage(gate, floor, floor, Surface::Role::Door);
        Surface& leaf = m_lining.surfaces.back();
        leaf.face = m_theme.door;
        leaf.special = gate.kind == Gate::Kind::Shortcut ? kDoorThatStays : kPlainDoor;
        leaf.onlyFrom = gate.kind == Gate::Kind::Shortcut ? before : -1;
        if (gate.kind == Gate::Kind::Locked) {
            const KeyColour& key = kKeyColours.at(static_cast<std::size_t>(
                std::min(m_layout.room(gate.rooms[0]).zone, m_layout.room(gate.rooms[1]).zone)));
            leaf.special = key.door;
            for (const int frame : {before, behind})
                m_lining.surfaces[static_cast<std::size_t>(frame)].wall = key.stripes;
            for (const Gate& way : {gate, gate.flipped()}) {
                m_lining.stripes.emplace_back(tileCornersOf(way.tile(0, 0))[way.heading], key.stripes);
                m_lining.stripes.emplace_back(tileCornersOf(way.tile(0, 1))[(way.heading + 3) % 4], key.stripes);
            }
        }
        cover(gate, 0, 8, before);
        cover(gate, 8, 24, door);
        cover(gate, 24, gate.depth * kUnitsPerPixel, behind);
    }

    void addClimb(const Gate& gate) {
        const Sector below = m_map.sector(gate.rooms[0]);
        const int top = topOf(gate);
        for (int row = 0; row < gate.depth; ++row) {
            const bool lift = gate.kind == Gate::Kind::Lift;
            if (lift && row >= 2) {
                cover(gate, row * kUnitsPerPixel, (row + 1) * kUnitsPerPixel, addPassage(gate, top, top + kArchHeight));
                continue;
            }
            const int floor = lift ? top : below.floor + (top - below.floor) * (row + 1) / (gate.depth + 1);
            if (!lift || row == 0)
                addPassage(gate, floor, top + kArchHeight, lift ? Surface::Role::Lift : Surface::Role::Plain);
            Sector& sector = m_map.sectors.back();
            if (lift) {
                sector.floorFlat = "STEP2";
                sector.tag = static_cast<int>(m_map.sectors.size());
            } else if (row < gate.inset) {
                sector = {floor, below.ceiling, sector.floorFlat, below.ceilingFlat, below.light};
                m_lining.surfaces.back() = surfaceOf(gate.rooms[0]);
            }
            cover(gate, row * kUnitsPerPixel, (row + 1) * kUnitsPerPixel, static_cast<int>(m_map.sectors.size()) - 1);
        }
    }

    void addExit(const Gate& gate) {
        const int floor = topOf(gate);
        cover(gate, 0, 8, addPassage(gate, floor, floor + kDoorHeight + 16));
        const int niche = addPassage(gate, floor, floor + kDoorHeight, Surface::Role::Exit);
        m_map.sectors.back().ceilingFlat = "TLITE6_5";
        m_map.sectors.back().light = 224;
        m_lining.exitWall = tileCornersOf(gate.tile(1, 0))[(gate.heading + 1) % 4];
        cover(gate, 8, 2 * kUnitsPerPixel, niche);
    }

    void addGate(const Gate& gate) {
        const int top = topOf(gate);
        const int length = gate.depth * kUnitsPerPixel;
        switch (gate.kind) {
        case Gate::Kind::Arch:
            return cover(gate, 0, length, addPassage(gate, top, top + kArchHeight));
        case Gate::Kind::Window:
            return cover(gate, 0, length, addPassage(gate, top + 32, top + 80, Surface::Role::Window));
        case Gate::Kind::Hidden:
            cover(gate, 0, length, addPassage(gate, top, top, Surface::Role::HiddenDoor));
            m_lining.surfaces.back().special = kDoorThatStays;
            return;
        case Gate::Kind::Stairs:
        case Gate::Kind::Lift:
            return addClimb(gate);
        case Gate::Kind::Exit:
            return addExit(gate);
        default:
            return addDoor(gate);
        }
    }

    const Layout& m_layout;
    const Theme& m_theme;
    Map m_map;
    Tracer m_tracer;
    Lining m_lining;
};

} // namespace

Map dressed(const Layout& layout, const Theme& theme, Random& random) {
    return Dresser(layout, theme).dress(random);
}

} // namespace cairn::doom
