#pragma once

#include "birds/level/level.h"

/// Each run of a large level takes long, so searches make fewer. That depends on the level alone, never on the clock.
namespace cairn {

/// Whether so many pieces can move that searches are cut short.
[[nodiscard]] bool isLarge(const Level& level);
/// `usual` unless the level is large, and then fewer as it grows, down to `least`.
[[nodiscard]] std::size_t budgetOf(const Level& level, std::size_t usual, std::size_t least);

} // namespace cairn
