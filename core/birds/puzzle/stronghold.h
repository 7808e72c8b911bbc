#pragma once

#include "birds/puzzle/fitting.h"
#include "birds/puzzle/landscape.h"

namespace cairn {

/// The blocks of all sections, without pigs; empty if one cannot be built. The architect builds into an outline that is
/// drawn for each. The fitter fills the plots, and the wings too if its model is no builder.
[[nodiscard]] std::vector<Piece> buildStronghold(const SitePlan& layout, double size, Fitter& fitter, Random& random,
                                                 const Progress& progress);

} // namespace cairn
