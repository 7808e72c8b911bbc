#pragma once

#include "common/progress.h"
#include "zelda/dungeon.h"

namespace cairn::zelda {

/// Up to `count` different playable levels in the style of the sources, which must be playable and of one size. Each is
/// spliced from flipped sources, has walls and doorways slid along, and keeps to the sources' patterns of 3 x 3 tiles.
[[nodiscard]] std::vector<Dungeon> recombine(const std::vector<Dungeon>& sources, std::size_t count, std::uint64_t seed,
                                             const Progress& progress = {});

} // namespace cairn::zelda
