#pragma once

#include "doom/tracing.h"

/// From the borders of sectors to lines with textures and specials.
namespace cairn::doom {

constexpr int kPlainDoor = 1;
constexpr int kDoorThatStays = 31;
constexpr int kLiftSwitch = 62;
constexpr int kLiftTrigger = 88;

/// How the walls of one sector look and act.
struct Surface {
    enum class Role : std::uint8_t { Plain, Window, Exit, Lift, Door, HiddenDoor };

    const char* wall = "-";
    const char* step = "-";
    /// The height at which its wall textures begin.
    int base = 0;
    Role role = Role::Plain;
    /// Of a door: its texture, its special, and the only sector from which it opens, or -1.
    const char* face = "-";
    int special = 0;
    int onlyFrom = -1;
};

struct Lining {
    /// One for each sector.
    std::vector<Surface> surfaces;
    /// The corners beside locked doors, and the texture for the first stretch of wall from each.
    std::vector<std::pair<Vertex, const char*>> stripes;
    /// Where the wall with the exit switch begins.
    Vertex exitWall;
};

/// Gives a map that has its sectors all its vertices, lines and sides.
void addLines(Map& map, const Tracer& tracer, const Lining& lining);

} // namespace cairn::doom
