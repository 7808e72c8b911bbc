#pragma once

#include "birds/design/shell.h"

namespace cairn::design {

/// The ground as a drawing finds it, and as it is levelled for a building.
struct Groundwork {
    /// New platforms: terraces on slopes, or one under a drawing that is high in the air.
    std::vector<Piece> terraces;
    std::vector<Footing> footings;
    /// How far the drawing is moved up, so that it stands on them. Usually it is lowered a little.
    double lift = 0;
};

/// For a drawing with these bounds, among the pieces that stay.
[[nodiscard]] Groundwork groundworkFor(const Box& bounds, const std::vector<Piece>& fixed);

} // namespace cairn::design
