#pragma once

#include "birds/level/level.h"
#include "common/progress.h"

namespace cairn {

/// The level's pieces, in their order, where they come to rest if they are let down gently and take no harm. It tries
/// up to `tries` starts, and keeps the one that leaves most pieces in place.
[[nodiscard]] std::vector<Piece> settleInPlace(const Level& level, int tries, const Progress& progress);
/// The same from the level as it is.
[[nodiscard]] std::vector<Piece> settle(const Level& level, const Progress& progress);

} // namespace cairn
