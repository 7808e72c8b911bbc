#pragma once

#include "doom/catalogue.h"
#include "doom/map.h"

namespace cairn::test {

/// Two rooms of 256 x 256 side by side, open to each other. The player starts in the western one, and the exit is the
/// eastern one's far wall.
inline doom::Map twoRooms(int step = 16) {
    doom::Map map{.vertices = {{0, 0}, {0, 256}, {256, 256}, {512, 256}, {512, 0}, {256, 0}},
                  .sides = {{.middle = "STARTAN2"}, {.middle = "STARTAN2", .sector = 1}},
                  .sectors = {{0, 128, "FLAT1", "FLAT1"}, {step, 192, "FLAT1", "FLAT1", 160, 5}},
                  .things = {{64, 128, 0, doom::kPlayerStart}, {384, 64, 0, 3001}}};
    map.lines = {{0, 1, 1, 0, 0, 0}, {1, 2, 1, 0, 0, 0}, {2, 3, 1, 0, 0, 1},   {3, 4, 1, doom::kExitSwitch, 0, 1},
                 {4, 5, 1, 0, 0, 1}, {5, 0, 1, 0, 0, 0}, {2, 5, 4, 0, 0, 0, 1}};
    return map;
}

} // namespace cairn::test
