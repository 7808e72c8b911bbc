#pragma once

#include "birds/statics/construction.h"

namespace cairn {

/// Adds a pig or TNT at the safe place nearest to where it is, if there is one within `reach`.
[[nodiscard]] bool seatNear(Construction& site, const Solid& wanted, double reach);
/// The same, no further than `sideways` to either side.
[[nodiscard]] bool seatNear(Construction& site, const Solid& wanted, double reach, double sideways);

/// Adds a small pig where a designer would: in a room if there is one, else on top, else beside the structure.
void seatNewPig(Construction& site);

} // namespace cairn
