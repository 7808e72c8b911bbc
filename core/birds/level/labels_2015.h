#pragma once

#include "birds/level/level.h"

namespace cairn {

/// What a GameObject of the game's form of 2015 stands for, on today's ground. None for a label that it did not have.
[[nodiscard]] std::vector<Piece> piecesOfLabel(double label, Point at, double rotation);

} // namespace cairn
