#include "doom/carving.h"

#include <algorithm>
#include <tuple>

namespace cairn::doom {
namespace {

/// Gates from the room into rock, with `behind` more rows of rock after them, `margin` tiles wider on each side.
std::vector<Gate> nichesOf(const Layout& layout, int room, int depth, int behind, int margin) {
    std::vector<Gate> niches;
    for (const Pixel p : layout.room(room).tiles) {
        for (std::size_t heading = 0; heading < 4; ++heading) {
            const Gate gate{stepped(p, heading, 1), heading, depth, Gate::Kind::Exit, {room, Layout::kRock}};
            const auto isRock = [&](int across) {
                return layout.isInRock({gate.tile(0, across), heading, depth + behind});
            };
            if (isRock(0) && isRock(-margin) && isRock(margin) && layout.isMouthClear(gate, 0))
                niches.push_back(gate);
        }
    }
    return niches;
}

/// The tiles at one corner of a room, which a slanted wall of `size` tiles would give to the rock or take from it.
struct Slant {
    /// The tile in the corner. The others lie ahead of it and to its right.
    Pixel at;
    std::size_t heading = 0;
    int room = 0;
    /// Whether the corner is rock that juts into the room.
    bool widens = false;
    int size = 0;

    template <class Visit>
    void forEachTile(Visit visit) const {
        for (int along = 0; along < size; ++along)
            for (int across = 0; along + across < size; ++across)
                visit(stepped(at, heading, along, across), along + across + 1 == size);
    }

    /// Both walls are straight for that long, and a tile of the same stuff lies behind the new one.
    [[nodiscard]] bool fits(const Layout& layout) const {
        const auto is = [&](int along, int across, int owner) {
            const Pixel p = stepped(at, heading, along, across);
            return layout.owners.contains(p.x, p.y) && layout.ownerAt(p) == owner && layout.cuts.at(p.x, p.y) == 0;
        };
        const int inside = widens ? Layout::kRock : room;
        const int outside = widens ? room : Layout::kRock;
        for (int i = 0; i < size; ++i) {
            if (!is(i, -1, outside) || !is(-1, i, outside))
                return false;
            for (int j = 0; i + j <= size; ++j)
                if (!is(i, j, inside) && j < size)
                    return false;
        }
        const auto isSafe = [&](int along, int across) {
            return is(along, across, inside) || is(along, across, outside);
        };
        return isSafe(size, 0) && isSafe(0, size);
    }

    /// In tiles of the drawing that it gets right, less those that it gets wrong. A halved tile is half right already.
    [[nodiscard]] double gain(const Labels& drawn) const {
        double sum = 0;
        forEachTile(
            [&](Pixel p, bool halved) { sum += ((drawn.at(p.x, p.y) != 0) == widens ? 1 : -1) * (halved ? 0.5 : 1); });
        return sum;
    }

    void apply(Layout& layout) const {
        forEachTile([&](Pixel p, bool halved) {
            layout.owners.at(p.x, p.y) = widens || halved ? room : Layout::kRock;
            layout.cuts.at(p.x, p.y) = halved ? static_cast<std::uint8_t>(1 + (heading + (widens ? 2 : 0)) % 4) : 0;
        });
    }
};

} // namespace

bool carveExit(Layout& layout) {
    const auto distanceOf = [&](const Gate& niche) {
        int nearest = layout.owners.width;
        for (const Gate& gate : layout.gates)
            if (gate.kind != Gate::Kind::Window && std::ranges::count(gate.rooms, layout.exit) > 0)
                nearest = std::min(nearest, std::abs(gate.at.x - niche.at.x) + std::abs(gate.at.y - niche.at.y));
        return nearest;
    };
    // Any room behind the last lock will do, if the furthest is walled in by others.
    std::vector<int> rooms{layout.exit};
    for (int room = static_cast<int>(layout.rooms.size()); room-- > 0;)
        if (layout.room(room).zone == layout.room(layout.exit).zone)
            rooms.push_back(room);
    for (const int room : rooms) {
        layout.exit = room;
        if (const std::vector<Gate> niches = nichesOf(layout, room, 2, 1, 0); !niches.empty()) {
            layout.add(std::ranges::max(niches, {}, distanceOf));
            return true;
        }
    }
    return false;
}

void carveSecrets(Layout& layout, int count, Random& random) {
    constexpr int kClosetDepth = 3;
    std::vector<int> rooms;
    for (int room = 0; room < std::ssize(layout.rooms); ++room)
        if (room != layout.exit || layout.rooms.size() == 1)
            rooms.push_back(room);
    random.shuffle(rooms);
    for (const int room : rooms) {
        const std::vector<Gate> niches = nichesOf(layout, room, 1, kClosetDepth + 1, 1);
        if (niches.empty() || count-- <= 0)
            continue;
        Gate door = random.pick(niches);
        door.kind = Gate::Kind::Hidden;
        door.rooms[1] = static_cast<int>(layout.rooms.size());
        Room closet{{}, layout.room(room).floor, layout.room(room).zone, layout.room(room).depth + 1, {}, true};
        for (int i = 0; i < 4 * kClosetDepth; ++i) {
            const Pixel p = closet.tiles.emplace_back(door.tile(1 + i / 4, i % 4 - 1));
            layout.owners.at(p.x, p.y) = door.rooms[1];
        }
        layout.rooms.push_back(std::move(closet));
        layout.add(door);
    }
}

void slantCorners(Layout& layout, const Labels& drawn) {
    constexpr int kLargestSlant = 6;
    std::vector<Slant> slants;
    forEachPixel(drawn, [&](int x, int y) {
        for (std::size_t heading = 0; heading < 4; ++heading) {
            const int own = layout.owners.at(x, y);
            Slant slant{
                {x, y}, heading, std::max(own, layout.ownerAt(stepped({x, y}, heading, -1))), own == Layout::kRock, 1};
            for (; slant.room >= 0 && slant.size <= kLargestSlant && slant.fits(layout); ++slant.size)
                if (slant.gain(drawn) >= 0)
                    slants.push_back(slant);
        }
    });
    // A longer wall reads better than a nicked corner that is no less right.
    std::ranges::stable_sort(slants, std::greater(),
                             [&](const Slant& one) { return one.gain(drawn) + 0.3 * one.size; });
    for (const Slant& slant : slants) {
        if (!slant.fits(layout))
            continue;
        const std::pair before(layout.owners, layout.cuts);
        slant.apply(layout);
        if (!layout.isWalkable(slant.room))
            std::tie(layout.owners, layout.cuts) = before;
    }
}

void addMiddlesAndPillars(Layout& layout, Random& random) {
    constexpr int kPillarSpacing = 5;
    forEachPixel(layout.owners, [&](int x, int y) {
        for (int i = 0; i < 4 && layout.isClear({x, y}, 3); ++i)
            layout.middles.at(x - i % 2, y - i / 2) = 1;
    });
    for (const Room& room : layout.rooms) {
        const Pixel first{random.between(0, kPillarSpacing - 1), random.between(0, kPillarSpacing - 1)};
        std::vector<Pixel> pillars;
        std::ranges::copy_if(room.tiles, std::back_inserter(pillars), [&](Pixel p) {
            return p.x % kPillarSpacing == first.x && p.y % kPillarSpacing == first.y && layout.isClear(p, 3) &&
                   layout.isClear({p.x + 1, p.y + 1}, 3);
        });
        if (pillars.size() >= 2 && random.chance(0.7))
            for (const Pixel p : pillars)
                layout.owners.at(p.x, p.y) = Layout::kRock;
    }
}

} // namespace cairn::doom
