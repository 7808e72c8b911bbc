#pragma once

#include "birds/assembly/site.h"
#include "common/random.h"

namespace cairn::families {

/// Pigs, as large as their rooms allow, and in some structures TNT. Nothing if there is no seat for a pig.
[[nodiscard]] std::vector<Piece> occupantsFor(const Site& site, bool symmetric, bool smallPigsOnly, Random& random);

} // namespace cairn::families
