#include "doom/partition.h"

#include "doom/rooms.h"
#include "doom/tiling.h"

#include <algorithm>

// A network draws the thin walls between rooms far less surely than the outer ones, so its rooms run into each other.
// Every straight run of floor from wall to wall is a possible wall. They are tried from the shortest, and one stays if
// it leaves a real room on both sides. Each has an arch, so the floor stays connected.
namespace cairn::doom {
namespace {

/// In tiles.
constexpr int kSmallestRoom = 26;
/// A wall needs this much floor on each side for each tile of its length, which leaves halls whole.
constexpr int kFloorPerWallTile = 8;
/// A wall across a loop parts nothing yet, so only a short one is worth it.
constexpr int kLongestLoopWall = 4;
constexpr int kLeastGateSpacing = 5;

struct WallRun {
    /// Its first tile. It extends to the right of the heading.
    Pixel at;
    std::size_t heading = 0;
    int length = 0;
    double cost = 0;
};

std::vector<WallRun> wallRunsOf(const Labels& floor, const Labels& hints, Random& random) {
    const auto isFloor = [&](Pixel p) { return valueAt(floor, p.x, p.y) != 0; };
    std::vector<WallRun> runs;
    forEachPixel(floor, [&](int x, int y) {
        for (const std::size_t heading : {0, 1}) {
            WallRun run{{x, y}, heading};
            if (!isFloor(run.at) || isFloor(stepped(run.at, heading, 0, -1)))
                continue;
            for (Pixel p = run.at; isFloor(p); p = stepped(run.at, heading, 0, ++run.length))
                run.cost += 1 - hints.at(p.x, p.y) / 255.0;
            // A wall that goes on from a corner looks planned.
            for (const int end : {-1, run.length})
                run.cost *=
                    isFloor(stepped(run.at, heading, 1, end)) || isFloor(stepped(run.at, heading, -1, end)) ? 0.6 : 1;
            run.cost *= random.uniform(0.6, 1.6);
            runs.push_back(run);
        }
    });
    std::ranges::stable_sort(runs, {}, &WallRun::cost);
    return runs;
}

class Partitioner {
public:
    explicit Partitioner(Labels floor) : m_floor(std::move(floor)), m_rooms(regionsOf(m_floor)) {}

    void tryWall(const WallRun& run, Random& random) {
        const int needed = std::max(kSmallestRoom, kFloorPerWallTile * run.length);
        const std::optional<Gate> gate = gateIn(run, random);
        if (!gate || areaAt(m_rooms, run.at) < 2 * needed)
            return;
        Labels floor = m_floor;
        for (int i = 0; i < run.length; ++i) {
            const Pixel p = stepped(run.at, run.heading, 0, i);
            if (std::exchange(floor.at(p.x, p.y), 0) == 0)
                return;
        }
        const Labels standing = standingRoomOf(floor);
        floor = floorUnder(standing);
        const auto isOpen = [&](const Gate& one) {
            return isFloor(floor, one.mouth(0)) && isFloor(floor, one.mouth(1));
        };
        if (!isOpen(*gate) || !std::ranges::all_of(m_gates, isOpen) ||
            std::ranges::count(m_floor.values, 1) - std::ranges::count(floor.values, 1) > run.length + 3)
            return;
        Regions rooms = regionsOf(floor);
        const Pixel before = gate->tile(-1, 0);
        const Pixel behind = gate->tile(1, 0);
        const bool parts = rooms.numbers.at(before.x, before.y) != rooms.numbers.at(behind.x, behind.y);
        if (rooms.areas.size() != m_rooms.areas.size() + (parts ? 1 : 0) || (!parts && run.length > kLongestLoopWall) ||
            std::min(areaAt(rooms, before), areaAt(rooms, behind)) < needed ||
            regionsOf(standing).areas.size() != rooms.areas.size())
            return;
        m_floor = std::move(floor);
        m_rooms = std::move(rooms);
        m_gates.push_back(*gate);
    }

    [[nodiscard]] const Labels& floor() const { return m_floor; }

    [[nodiscard]] Layout layout() const {
        const Labels blank(m_floor.width, m_floor.height);
        Layout layout{gridLike<int>(blank, [&](int x, int y) { return m_rooms.numbers.at(x, y) - 1; }), blank, blank};
        for (std::vector<Pixel>& tiles : pixelsByNumber(m_rooms.numbers, m_rooms.areas.size()))
            layout.rooms.push_back({std::move(tiles)});
        for (Gate gate : m_gates) {
            gate.rooms = {layout.ownerAt(gate.tile(-1, 0)), layout.ownerAt(gate.tile(1, 0))};
            layout.add(gate);
        }
        return layout;
    }

private:
    static bool isFloor(const Labels& floor, const std::vector<Pixel>& tiles) {
        return std::ranges::all_of(tiles, [&](Pixel p) { return valueAt(floor, p.x, p.y) != 0; });
    }

    static int areaAt(const Regions& rooms, Pixel p) {
        const int number = rooms.numbers.at(p.x, p.y);
        return number == 0 ? 0 : rooms.areas[static_cast<std::size_t>(number - 1)];
    }

    /// Near the middle, with floor before and behind it, and apart from the others.
    std::optional<Gate> gateIn(const WallRun& run, Random& random) const {
        const double wanted = (run.length - 2) * random.uniform(0.3, 0.7);
        std::optional<Gate> best;
        double nearest = run.length;
        for (int offset = 0; offset + 2 <= run.length; ++offset) {
            const Gate gate{stepped(run.at, run.heading, 0, offset), run.heading};
            const auto isNear = [&](const Gate& other) {
                return std::abs(other.at.x - gate.at.x) + std::abs(other.at.y - gate.at.y) < kLeastGateSpacing;
            };
            if (std::abs(offset - wanted) < nearest && isFloor(m_floor, gate.mouth(0)) &&
                isFloor(m_floor, gate.mouth(1)) && std::ranges::none_of(m_gates, isNear)) {
                nearest = std::abs(offset - wanted);
                best = gate;
            }
        }
        return best;
    }

    Labels m_floor;
    Regions m_rooms;
    std::vector<Gate> m_gates;
};

} // namespace

Layout partitioned(const Labels& floor, const Labels& wallHints, Random& random) {
    Partitioner partitioner(floor);
    // A wall shortens the runs that cross it, so they get a second try.
    for (int pass = 0; pass < 2; ++pass)
        for (const WallRun& run : wallRunsOf(partitioner.floor(), wallHints, random))
            partitioner.tryWall(run, random);
    return partitioner.layout();
}

std::vector<Gate> possibleGates(const Layout& layout) {
    constexpr int kThickestWall = 3;
    std::vector<Gate> gates;
    forEachPixel(layout.owners, [&](int x, int y) {
        for (const std::size_t heading : {0, 1}) {
            Gate gate{{x, y}, heading};
            gate.rooms[0] = layout.ownerAt(gate.tile(-1, 0));
            if (gate.rooms[0] < 0 || layout.ownerAt(gate.at) != Layout::kRock)
                continue;
            while (gate.depth < kThickestWall && layout.ownerAt(gate.tile(gate.depth, 0)) == Layout::kRock)
                ++gate.depth;
            gate.rooms[1] = layout.ownerAt(gate.tile(gate.depth, 0));
            if (gate.rooms[0] != gate.rooms[1] && layout.isInRock(gate) && layout.isMouthClear(gate, 0) &&
                layout.isMouthClear(gate, 1))
                gates.push_back(gate);
        }
    });
    return gates;
}

} // namespace cairn::doom
