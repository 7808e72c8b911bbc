#pragma once

#include "birds/play/game.h"
#include "common/json.h"

namespace cairn {

struct Playthrough {
    std::vector<Shot> shots;
    Position end;
};

struct AgentOptions {
    std::uint64_t seed = 1;
    /// How many times the planner may start again, each time with more shots tried, before it gives up.
    int effort = 3;
    /// How many plays with a shaky aim a difficulty is taken from.
    int trials = 10;
    Progress progress;
};

/// Each bird goes at a random pig, on the low or the high arc.
[[nodiscard]] Playthrough playNaive(const Level& level, const AgentOptions& options = {});
/// Tries angles, pulls and taps for each bird in the simulator, and takes the shot that does the pigs most harm.
[[nodiscard]] Playthrough playPlanned(const Level& level, const AgentOptions& options = {});
/// Plays the shots until the game is over. Throws an Error if there are more shots than birds.
[[nodiscard]] Playthrough replay(const Level& level, const std::vector<Shot>& shots, const Progress& progress = {});

/// The share of plays that lose when `plan` is followed with a shaky hand, and spare birds are aimed at pigs.
/// The deviations are 1 degree, 1% of the pull and 0.05 seconds.
[[nodiscard]] double difficultyOf(const Level& level, const std::vector<Shot>& plan, const AgentOptions& options = {});

struct Agent {
    std::string_view name;
    Playthrough (*play)(const Level& level, const AgentOptions& options);
};

/// The first is the default.
[[nodiscard]] const std::vector<Agent>& agentTable();

[[nodiscard]] Json toJson(const std::vector<Shot>& shots);
/// Where the solution of a level file is kept: beside it, as NAME.solution.json.
[[nodiscard]] Path solutionFileOf(const Path& levelFile);
void writeSolution(const Path& file, const std::vector<Shot>& shots);
[[nodiscard]] std::vector<Shot> readSolution(const Path& file);

} // namespace cairn
