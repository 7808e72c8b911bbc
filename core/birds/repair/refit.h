#pragma once

#include "birds/level/level.h"
#include "common/progress.h"

namespace cairn {

struct Refitted {
    Level level;
    /// A sentence for each thing that it took beyond setting the pieces down again.
    std::vector<std::string> notes;
};

/// Gives the level's rules to pieces that have others, as those from a generator do, and sets them down again for their
/// new sizes. The other pieces stay. It is quick, since it asks no physics.
void adoptPieces(Level& level);

/// The level under other rules, with each structure set down again for their block sizes, and repaired if it must be.
/// A level that is under those rules already is returned as it is.
[[nodiscard]] Refitted refit(const Level& level, const Rules& rules, const Progress& progress = {});

} // namespace cairn
