#pragma once

#include "common/files.h"
#include "doom/map.h"

namespace cairn::doom {

/// A demo for version 1.9 of the engine, without monsters, that fetches the keys, opens the doors and takes the exit.
/// It plays the map as the one that its name says, from MAP01 to MAP32. Throws an Error for a map that needs more than
/// doors, lifts and a switch, as Cairn's own never do.
[[nodiscard]] std::string demoOf(const Map& map);

/// NAME.lmp for the first map of NAME.wad, and then NAME-02.lmp and so on.
[[nodiscard]] Path demoFileOf(const Path& wad, int map);

} // namespace cairn::doom
