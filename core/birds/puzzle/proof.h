#pragma once

#include "birds/play/agents.h"
#include "birds/puzzle/ideas.h"

/// The simulator's part in making a level. Pigs are known by their tags, as ideas.h numbers them.
namespace cairn {

/// The first bird's shot, in the middle of those that make the idea work. The scene's pigs that it does not surely take
/// are removed. Nothing if no shot does. `hint` is tried first.
[[nodiscard]] std::optional<Shot> findIdeaShot(Level& level, const Idea& idea, Point target,
                                               const std::optional<Shot>& hint, Random& random,
                                               const Progress& progress);

/// Whether the shots take the scene's pigs, and no longer do once the idea is taken out of the level.
[[nodiscard]] bool provesIdea(const Level& level, const Idea& idea, const std::vector<Shot>& shots,
                              const Progress& progress);

/// The share of direct shots at the pig that kill it.
[[nodiscard]] double exposureOf(const Position& opening, const Piece& pig, Random& random, const Progress& progress);

/// Shots that begin with `first` and win with an unsteady hand. Pigs that they do not surely take are removed while
/// more than `leastPigs` are left. Empty if that is not enough.
[[nodiscard]] std::vector<Shot> findSureWin(Level& level, const Shot& first, std::size_t leastPigs, Random& random,
                                            const Progress& progress);

} // namespace cairn
