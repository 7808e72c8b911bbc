#pragma once

#include <array>
#include <cstddef>

/// Textures and flats that DOOM II and Freedoom both have. Walls are 128 high, since the engine fills a taller wall
/// with garbage below a shorter texture. The short ones are used only on walls of their own height.
namespace cairn::doom {

struct Finish {
    const char* wall;
    const char* floor;
    const char* ceiling;
};

struct Theme {
    std::array<Finish, 4> rooms;
    Finish yard;
    Finish passage;
    /// For the middles of rooms.
    const char* inlay;
    const char* lamps;
    /// 64 x 72, and 16 high.
    const char* door;
    const char* step;
    /// The thing that lights a corner.
    int torch;
};

constexpr std::array<Theme, 4> kThemes{{
    {{{{"STARTAN2", "FLOOR4_8", "CEIL3_5"},
       {"STARG3", "FLOOR5_1", "FLAT20"},
       {"BROWN1", "FLOOR0_3", "CEIL3_3"},
       {"STARGR2", "FLAT14", "FLAT23"}}},
     {"BROWN144", "GRASS1", "F_SKY1"},
     {"SUPPORT2", "FLAT20", "FLAT20"},
     "FLOOR3_3",
     "TLITE6_5",
     "DOOR3",
     "STEP1",
     2028},
    {{{{"STONE2", "FLAT1", "FLAT19"},
       {"GRAY5", "FLAT5_4", "CEIL3_5"},
       {"STONE3", "MFLR8_1", "FLAT18"},
       {"STONE4", "FLOOR0_5", "FLAT3"}}},
     {"ROCK2", "RROCK19", "F_SKY1"},
     {"SHAWN2", "FLAT23", "FLAT23"},
     "FLOOR1_1",
     "FLAT2",
     "DOOR1",
     "STEP4",
     85},
    {{{{"BRICK7", "RROCK14", "CEIL5_2"},
       {"BIGBRIK1", "FLAT5", "FLAT10"},
       {"WOOD1", "FLAT5_2", "CEIL1_1"},
       {"BRICK6", "FLOOR7_1", "RROCK10"}}},
     {"TANROCK5", "RROCK16", "F_SKY1"},
     {"METAL", "CEIL5_2", "CEIL5_2"},
     "FLAT5_5",
     "CEIL1_2",
     "DOOR1",
     "STEP6",
     57},
    {{{{"TEKGREN2", "SLIME15", "CEIL5_1"},
       {"METAL2", "SLIME14", "CEIL5_1"},
       {"BROWNGRN", "FLOOR4_6", "CEIL3_2"},
       {"BROWN96", "FLOOR5_3", "FLOOR7_1"}}},
     {"ZIMMER1", "GRASS2", "F_SKY1"},
     {"SUPPORT3", "SLIME16", "CEIL5_2"},
     "FLOOR4_1",
     "GRNLITE1",
     "DOOR3",
     "STEP2",
     86},
}};

struct KeyColour {
    int thing;
    /// The special of its door, which stays open.
    int door;
    const char* stripes;
};

/// In the order in which a map uses them.
constexpr std::array<KeyColour, 3> kKeyColours{{{5, 32, "DOORBLU"}, {6, 34, "DOORYEL"}, {13, 33, "DOORRED"}}};

} // namespace cairn::doom
