#pragma once

#include "birds/level/level.h"

namespace cairn {

/// Indices of loose pieces that can meet: those near each other, and those above each other with no platform between.
[[nodiscard]] std::vector<std::vector<std::size_t>> groupsThatInteract(const std::vector<Piece>& pieces);
/// The level with only that group, followed by every platform.
[[nodiscard]] Level levelOfGroup(const Level& level, const std::vector<std::size_t>& group);

} // namespace cairn
