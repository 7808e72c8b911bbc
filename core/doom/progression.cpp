#include "doom/progression.h"

#include "doom/partition.h"

#include <algorithm>
#include <numeric>

// The gates by which a search from the start first enters each room form a tree, and all of those work both ways, so a
// player is never trapped. Locks on the tree's way to the exit part it into zones, and each key lies in the zone before
// its lock. Any other gate joins rooms of one zone, or opens only from the later zone, or is a window, so none leads
// past a lock.
namespace cairn::doom {
namespace {

/// In map units.
constexpr int kStep = 16;
constexpr int kLeastLiftRise = 64;
constexpr int kMostRise = 112;
/// Between the lowest room of the image and its highest.
constexpr double kHeightRange = 176;

struct Tree {
    /// Rooms, each after its parent.
    std::vector<int> order;
    /// For each room, the index of the gate to its parent.
    std::vector<std::optional<std::size_t>> gates;
    std::vector<int> parents;
    /// About how many tiles' walk each is from the root.
    std::vector<double> distances;
};

Tree treeFrom(const Layout& layout, int root) {
    const std::size_t count = layout.rooms.size();
    Tree tree{
        {root}, std::vector<std::optional<std::size_t>>(count), std::vector(count, root), std::vector(count, 0.0)};
    for (std::size_t next = 0; next < tree.order.size(); ++next) {
        const int room = tree.order[next];
        for (std::size_t i = 0; i < layout.gates.size(); ++i) {
            const auto [a, b] = layout.gates[i].rooms;
            const int other = a == room ? b : a;
            const auto at = static_cast<std::size_t>(other);
            if ((a != room && b != room) || other == root || tree.gates[at])
                continue;
            tree.order.push_back(other);
            tree.gates[at] = i;
            tree.parents[at] = room;
            tree.distances[at] =
                tree.distances[static_cast<std::size_t>(room)] + std::sqrt(layout.room(other).tiles.size());
        }
    }
    return tree;
}

int furthestOf(const Tree& tree) {
    return static_cast<int>(std::ranges::max_element(tree.distances) - tree.distances.begin());
}

class Planner {
public:
    Planner(Layout& layout, Random& random) : m_layout(layout), m_random(random) {
        const int end = furthestOf(treeFrom(layout, static_cast<int>(random.index(layout.rooms.size()))));
        const int otherEnd = furthestOf(treeFrom(layout, end));
        layout.start = layout.room(end).tiles.size() < layout.room(otherEnd).tiles.size() ? end : otherEnd;
        // A map that is one long chain has nowhere to hide a key, unless it starts along the way.
        if (const Tree chain = treeFrom(layout, layout.start); chain.order.size() > 3 && sideRoomsOf(chain).empty())
            layout.start = chain.order[1];
        m_tree = treeFrom(layout, layout.start);
        layout.exit = furthestOf(m_tree);
        for (const int room : m_tree.order)
            layout.room(room).depth = room == layout.start ? 0 : layout.room(parentOf(room)).depth + 1;
    }

    /// Each lock comes just after the branch to its key, so the player sees the door first or soon after.
    void lock(int mostKeys) {
        const std::vector<int> way = wayTo(m_tree, m_layout.exit);
        std::vector<std::pair<int, int>> sides = sideRoomsOf(m_tree);
        std::ranges::stable_sort(sides, std::greater(), [&](const std::pair<int, int>& side) {
            return distanceOf(side.first) - distanceOf(side.second);
        });
        std::vector<std::pair<int, int>> chosen;
        for (const auto& side : sides)
            if (std::ssize(chosen) < mostKeys &&
                std::ranges::count(chosen, side.second, &std::pair<int, int>::second) == 0)
                chosen.push_back(side);
        std::ranges::sort(chosen, {}, [&](const auto& side) { return distanceOf(side.second); });
        for (int key = 0; const auto& [room, branch] : chosen) {
            m_layout.room(room).key = key++;
            gateTo(*(std::ranges::find(way, branch) + 1)).kind = Gate::Kind::Locked;
        }
        for (const int room : m_tree.order)
            if (room != m_layout.start)
                m_layout.room(room).zone =
                    m_layout.room(parentOf(room)).zone + (gateTo(room).kind == Gate::Kind::Locked ? 1 : 0);
    }

    void raiseFloors(const Labels& heights) {
        std::vector<double> wanted;
        for (const Room& room : m_layout.rooms)
            wanted.push_back(std::accumulate(room.tiles.begin(), room.tiles.end(), 0.0,
                                             [&](double sum, Pixel p) { return sum + heights.at(p.x, p.y); }) /
                             static_cast<double>(room.tiles.size()));
        const auto [lowest, highest] = std::ranges::minmax(wanted);
        // An image that is nearly flat stays so.
        const double scale = kHeightRange / std::max(48.0, highest - lowest);
        for (const int room : m_tree.order) {
            if (room == m_layout.start)
                continue;
            const int base = m_layout.room(parentOf(room)).floor;
            const double target =
                scale * (wanted[static_cast<std::size_t>(room)] - wanted[static_cast<std::size_t>(m_layout.start)]);
            const int rise =
                std::clamp(kStep * static_cast<int>(std::lround((target - base) / kStep)), -kMostRise, kMostRise);
            m_layout.room(room).floor = base + rise;
            while (!bridge(gateTo(room)))
                m_layout.room(room).floor -= rise > 0 ? kStep : -kStep;
        }
    }

    void addLoops() {
        for (std::size_t i = 0; i < m_layout.gates.size(); ++i)
            if (std::ranges::count(m_tree.gates, std::optional(i)) == 0)
                closeLoop(m_layout.gates[i]);
        std::vector<Gate> possible = possibleGates(m_layout);
        m_random.shuffle(possible);
        std::ranges::stable_sort(possible, {}, &Gate::depth);
        for (Gate gate : possible) {
            const auto joinsTheSame = [&](const Gate& other) {
                return std::ranges::is_permutation(other.rooms, gate.rooms);
            };
            const auto before = std::ranges::count_if(m_layout.gates, joinsTheSame);
            if (before > (gate.depth == 1 ? 1 : 0) || !m_layout.isInRock(gate) || !m_layout.isMouthClear(gate, 0) ||
                !m_layout.isMouthClear(gate, 1))
                continue;
            gate.kind = Gate::Kind::Window;
            m_layout.add(gate);
            if (before == 0)
                closeLoop(m_layout.gates.back());
        }
    }

private:
    [[nodiscard]] int parentOf(int room) const { return m_tree.parents[static_cast<std::size_t>(room)]; }
    [[nodiscard]] double distanceOf(int room) const { return m_tree.distances[static_cast<std::size_t>(room)]; }
    Gate& gateTo(int room) { return m_layout.gates[m_tree.gates[static_cast<std::size_t>(room)].value_or(0)]; }

    /// From the root.
    static std::vector<int> wayTo(const Tree& tree, int room) {
        std::vector<int> way{room};
        while (way.front() != tree.order.front())
            way.insert(way.begin(), tree.parents[static_cast<std::size_t>(way.front())]);
        return way;
    }

    /// The rooms off the way to the furthest one, each with the room where its branch leaves that way.
    static std::vector<std::pair<int, int>> sideRoomsOf(const Tree& tree) {
        const std::vector<int> way = wayTo(tree, furthestOf(tree));
        std::vector<std::pair<int, int>> sides;
        for (const int room : tree.order)
            if (const std::vector<int> own = wayTo(tree, room); std::ranges::count(way, room) == 0)
                sides.emplace_back(room, *(std::ranges::mismatch(own, way).in1 - 1));
        return sides;
    }

    [[nodiscard]] int riseOf(const Gate& gate) const {
        return m_layout.room(gate.rooms[1]).floor - m_layout.room(gate.rooms[0]).floor;
    }

    /// Makes the gate passable both ways between its rooms' floors. Returns false if there is no room for that.
    bool bridge(Gate& gate) {
        if (riseOf(gate) < 0)
            gate = gate.flipped();
        const int rise = riseOf(gate);
        if (gate.kind == Gate::Kind::Locked)
            return rise <= kStep;
        if (rise <= kStep) {
            const bool atTheStart = std::ranges::count(gate.rooms, m_layout.start) > 0;
            gate.kind = gate.rooms[0] != gate.rooms[1] && (atTheStart || m_random.chance(0.65)) ? Gate::Kind::Door
                                                                                                : Gate::Kind::Arch;
            return true;
        }
        const auto lift = [&] { return rise >= kLeastLiftRise && standOut(gate, Gate::Kind::Lift, 2); };
        return (m_random.chance(0.5) && lift()) || standOut(gate, Gate::Kind::Stairs, rise / kStep - 1) || lift();
    }

    /// Lengthens the gate into its first room, until it has that many rows.
    bool standOut(Gate& gate, Gate::Kind kind, int rows) {
        const int inset = std::max(0, rows - gate.depth);
        const Gate longer{gate.tile(-inset, 0), gate.heading, gate.depth + inset, kind, gate.rooms, inset};
        std::vector<Pixel> taken = longer.tiles();
        taken.resize(2 * static_cast<std::size_t>(inset));
        const auto give = [&](int owner) {
            for (const Pixel p : taken)
                m_layout.owners.at(p.x, p.y) = owner;
        };
        // Steps beside another gate would spoil its walls.
        for (int along = 0; along < inset; ++along)
            for (int across = -1; across <= 2; ++across)
                if (const int owner = m_layout.ownerAt(longer.tile(along, across));
                    owner != gate.rooms[0] && (owner != Layout::kRock || across == 0 || across == 1))
                    return false;
        const Gate before = std::exchange(gate, longer);
        give(Layout::kGate);
        if (m_layout.isWalkable(gate.rooms[0]))
            return true;
        give(gate.rooms[0]);
        gate = before;
        return false;
    }

    void closeLoop(Gate& gate) {
        if (m_layout.room(gate.rooms[0]).zone < m_layout.room(gate.rooms[1]).zone)
            gate = gate.flipped();
        if (m_layout.room(gate.rooms[0]).zone > m_layout.room(gate.rooms[1]).zone)
            gate.kind = std::abs(riseOf(gate)) <= kStep ? Gate::Kind::Shortcut : Gate::Kind::Window;
        else if (std::abs(riseOf(gate)) > kMostRise || !bridge(gate))
            gate.kind = Gate::Kind::Window;
    }

    Layout& m_layout;
    Random& m_random;
    Tree m_tree;
};

} // namespace

void planProgression(Layout& layout, const Labels& heights, int mostKeys, Random& random) {
    Planner planner(layout, random);
    planner.lock(mostKeys);
    planner.raiseFloors(heights);
    planner.addLoops();
}

} // namespace cairn::doom
