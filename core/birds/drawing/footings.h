#pragma once

#include "birds/drawing/drawing.h"

namespace cairn {

/// No block stands on a slope. So where the ink comes down on one, these platforms level the ground, as a terrace under
/// a wall or a ledge under a beam. Their heights differ by what posts can make up. None overlaps a block of `fixed`.
[[nodiscard]] std::vector<Piece> footingsFor(const Drawing& drawing, const std::vector<Piece>& fixed);

} // namespace cairn
