#pragma once

#include "birds/builder/wishes.h"
#include "birds/design/shell.h"

namespace cairn::design {

/// A hollow square for each window, as near to its place as a sill allows.
void addWindows(Shell& shell, const std::vector<Box>& windows);

/// Seats the drawn pigs and TNT near their places, and then as many more in rooms as are wished or suit the building.
/// Returns the drawn ones that have no seat.
std::vector<Piece> addOccupants(Shell& shell, const std::vector<Piece>& drawn, const Wishes& wishes, Random& random);

/// The shell's pieces, with a material for each role. `drawnAt` gives the material that was drawn at a place, if any.
[[nodiscard]] std::vector<Piece> inMaterials(const Shell& shell, const Wishes& wishes,
                                             const std::function<Material(Point)>& drawnAt, Random& random);

} // namespace cairn::design
