#pragma once

#include <cstdint>
#include <string>
#include <vector>

/// A level in the DOOM map format. Lengths are in map units, with y northward.
namespace cairn::doom {

constexpr int kNoSide = -1;

struct Vertex {
    int x = 0;
    int y = 0;
    auto operator<=>(const Vertex&) const = default;
};

struct Line {
    enum Flag : std::uint8_t { Impassable = 1, TwoSided = 4 };

    int from = 0;
    int to = 0;
    int flags = 0;
    int special = 0;
    int tag = 0;
    /// Indices into the sides. The front is to the right, seen from `from`.
    int front = kNoSide;
    int back = kNoSide;

    [[nodiscard]] bool isWall() const { return (flags & Impassable) != 0 || front == kNoSide || back == kNoSide; }
    bool operator==(const Line&) const = default;
};

struct Side {
    int offsetX = 0;
    int offsetY = 0;
    std::string upper = "-";
    std::string lower = "-";
    std::string middle = "-";
    int sector = 0;
    bool operator==(const Side&) const = default;
};

struct Sector {
    int floor = 0;
    int ceiling = 128;
    std::string floorFlat;
    std::string ceilingFlat;
    int light = 160;
    int special = 0;
    int tag = 0;
    bool operator==(const Sector&) const = default;
};

struct Thing {
    int x = 0;
    int y = 0;
    /// Degrees, anticlockwise from east.
    int angle = 0;
    int type = 0;
    /// The lowest three bits are the skills at which it appears.
    int flags = 7;
    bool operator==(const Thing&) const = default;
};

/// Every index in a map that Cairn reads or builds is in range.
struct Map {
    std::string name = "MAP01";
    std::vector<Vertex> vertices;
    std::vector<Line> lines;
    std::vector<Side> sides;
    std::vector<Sector> sectors;
    std::vector<Thing> things;
    /// As the file's node builder counted them.
    std::size_t subsectors = 0;

    [[nodiscard]] Vertex vertex(int index) const { return vertices[static_cast<std::size_t>(index)]; }
    /// -1 for kNoSide.
    [[nodiscard]] int sectorOf(int side) const {
        return side == kNoSide ? -1 : sides[static_cast<std::size_t>(side)].sector;
    }
    [[nodiscard]] const Sector& sector(int index) const { return sectors[static_cast<std::size_t>(index)]; }
    bool operator==(const Map&) const = default;
};

} // namespace cairn::doom
