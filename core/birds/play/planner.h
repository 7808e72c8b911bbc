#pragma once

#include "birds/play/agents.h"
#include "common/random.h"

namespace cairn {

struct Plan {
    std::vector<Shot> shots;
    /// Where the shots lead if each is exact.
    Position end;
    /// Whether they also won a fresh round of plays with the options' hand.
    bool repeatable = false;
};

/// One attempt at the level. A later attempt tries more shots for each bird.
[[nodiscard]] Plan planFrom(const Position& opening, const AgentOptions& options, int attempt);
/// Attempts until one is repeatable, as far as the options' effort allows.
[[nodiscard]] Plan bestPlanFrom(const Position& opening, const AgentOptions& options);
/// The end of the first of kProofPlays unsteady plays that is not won; nothing if all are.
[[nodiscard]] std::optional<Position> firstLossOf(const Position& opening, const std::vector<Shot>& shots,
                                                  double degrees, const AgentOptions& options);

/// Plays the shots with each angle up to `degrees` off, and stops as soon as no pig is left.
[[nodiscard]] Position playUnsteadily(Position position, const std::vector<Shot>& shots, double degrees, Random& random,
                                      const Progress& progress, Turn::Solver solver = Turn::Solver::Game);

} // namespace cairn
