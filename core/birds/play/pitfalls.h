#pragma once

#include "birds/level/level.h"
#include "common/progress.h"

namespace cairn {

/// Something by which the game would spoil a level, although it stands.
struct Pitfall {
    /// One sentence, with what to do about it.
    std::string message;
    /// Indices of the pieces that it concerns.
    std::vector<std::size_t> pieces;
};

/// Birds that wait off the ground's end, a floating slingshot, pieces off the ground or out of the camera's range, and
/// pigs out of reach.
[[nodiscard]] std::vector<Pitfall> pitfallsOf(const Level& level, const Progress& progress = {});
/// The indices of the pigs that no bird gets near, nor near anything that could fall on them.
[[nodiscard]] std::vector<std::size_t> pigsOutOfReach(const Level& level, const Progress& progress = {});
[[nodiscard]] std::vector<std::string> messagesOf(const std::vector<Pitfall>& pitfalls);

} // namespace cairn
