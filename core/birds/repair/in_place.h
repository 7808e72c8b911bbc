#pragma once

#include "birds/level/level.h"

namespace cairn {

/// Within 0.35 units and 15 degrees of where it was, quarter turns aside, and of the same type.
[[nodiscard]] bool isInPlace(const Piece& before, const Piece& after);
/// The share of the blocks, pigs and TNT of `before` that have a twin in place in `after`.
[[nodiscard]] double shareInPlace(const std::vector<Piece>& before, const std::vector<Piece>& after);
/// Whether a block or a platform is over it.
[[nodiscard]] bool isSheltered(const Piece& piece, const std::vector<Piece>& pieces);

} // namespace cairn
