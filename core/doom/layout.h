#pragma once

#include "image/regions.h"

#include <optional>

/// A map as rooms and the gates between them, on tiles of 32 units. The builder's stages fill it in, one after another.
namespace cairn::doom {

/// `along` tiles towards neighboursOf(p)[heading], and `across` tiles to the right of that.
[[nodiscard]] Pixel stepped(Pixel p, std::size_t heading, int along, int across = 0);

/// A straight way through a wall, two tiles wide.
struct Gate {
    enum class Kind : std::uint8_t { Arch, Door, Locked, Shortcut, Stairs, Lift, Window, Hidden, Exit };

    /// Its first tile on the left.
    Pixel at;
    std::size_t heading = 0;
    int depth = 1;
    Kind kind = Kind::Arch;
    /// Before it and behind it. Stairs and lifts rise from the first, and a shortcut opens from there.
    std::array<int, 2> rooms{};
    /// How many of its first rows stand out into the first room.
    int inset = 0;

    [[nodiscard]] Pixel tile(int along, int across) const { return stepped(at, heading, along, across); }
    [[nodiscard]] Gate flipped() const;
    /// The tiles that must stay clear at one end, and at its middle.
    [[nodiscard]] std::vector<Pixel> mouth(std::size_t end) const;
    [[nodiscard]] std::vector<Pixel> tiles() const;
};

struct Room {
    std::vector<Pixel> tiles;
    int floor = 0;
    /// How many keys it takes to get here.
    int zone = 0;
    /// Gates between here and the start.
    int depth = 0;
    /// From 0, if it holds one.
    std::optional<int> key;
    bool secret = false;
};

struct Layout {
    static constexpr int kRock = -1;
    static constexpr int kGate = -2;

    /// An index into the rooms, or one of the two above.
    Grid<int> owners;
    /// 0 for a whole tile, or 1 more than the corner that a slanted wall takes off, clockwise from the north-west.
    Labels cuts;
    /// The middles of large rooms, which get their own floor and ceiling.
    Labels middles;
    std::vector<Room> rooms;
    std::vector<Gate> gates;
    int start = 0;
    int exit = 0;

    [[nodiscard]] int ownerAt(Pixel p) const { return valueAt(owners, p.x, p.y, kRock); }
    [[nodiscard]] Room& room(int index) { return rooms[static_cast<std::size_t>(index)]; }
    [[nodiscard]] const Room& room(int index) const { return rooms[static_cast<std::size_t>(index)]; }
    /// Whether the tiles within `reach` of the top left corner of `p` are whole, and all of one room.
    [[nodiscard]] bool isClear(Pixel p, int reach) const;
    /// Whether a player can walk all over the room, and into each of its gates.
    [[nodiscard]] bool isWalkable(int room) const;
    /// Whether the tiles of a gate are rock, with rock to both sides.
    [[nodiscard]] bool isInRock(const Gate& gate) const;
    [[nodiscard]] bool isMouthClear(const Gate& gate, std::size_t end) const;
    void add(const Gate& gate);
};

} // namespace cairn::doom
