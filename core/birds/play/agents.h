#pragma once

#include "birds/play/game.h"
#include "common/json.h"

namespace cairn {

/// How many plays with an unsteady hand must all be won for shots to count as repeatable.
constexpr int kProofPlays = 12;
/// In degrees: how far off a practised hand is.
constexpr double kSteadyHand = 0.25;

struct Playthrough {
    /// A plan may end with shots that only an unsteady hand needs.
    std::vector<Shot> shots;
    Position end;
    /// As toleranceOf() gives it. Only the planning agent sets it.
    double tolerance = 0;
};

struct AgentOptions {
    std::uint64_t seed = 1;
    /// How many times the planner may start again, each time with more shots tried, before it gives up.
    int effort = 3;
    /// How many plays with a shaky aim a difficulty is taken from.
    int trials = 10;
    Progress progress;
    /// The planner seeks shots that still win with each angle this many degrees off. 0 is far quicker, and finds
    /// shots that only a machine can repeat.
    double hand = kSteadyHand;
    /// Shots that the planner must begin with.
    std::vector<Shot> openingShots;
    /// Whether the planner and all trials use only the rough solver, for a caller who proves the plan itself.
    bool sketchy = false;
    /// The level once it has settled, if the caller has that. Settling a large level takes seconds.
    std::optional<Position> opening;

    [[nodiscard]] Position openingOf(const Level& level) const {
        return opening ? *opening : Position::opening(level, progress);
    }
};

/// For a large level: one attempt and few trials, all with the rough solver. Otherwise unchanged.
[[nodiscard]] AgentOptions budgeted(AgentOptions options, const Level& level);

/// Each bird goes at a random pig, on the low or the high arc.
[[nodiscard]] Playthrough playNaive(const Level& level, const AgentOptions& options = {});
/// Tries angles, pulls and taps for each bird in the simulator, and takes the shot that most surely harms the pigs.
[[nodiscard]] Playthrough playPlanned(const Level& level, const AgentOptions& options = {});
/// Plays the shots until the game is over. Throws an Error if there are more shots than birds.
[[nodiscard]] Playthrough replay(const Level& level, const std::vector<Shot>& shots, const Progress& progress = {});

/// The widest of 0.05, 0.1, 0.25, 0.5, 1 and 2 degrees by which each angle may be off, as far as kProofPlays show; or
/// 0.
[[nodiscard]] double toleranceOf(const Level& level, const std::vector<Shot>& shots, const AgentOptions& options = {});
/// The share of the options' trials that win with each angle up to its hand off.
[[nodiscard]] double shareWonUnsteadily(const Level& level, const std::vector<Shot>& shots,
                                        const AgentOptions& options = {});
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
[[nodiscard]] std::vector<Shot> shotsFrom(const Json& json);
/// Where the solution of a level file is kept: beside it, as NAME.solution.json.
[[nodiscard]] Path solutionFileOf(const Path& levelFile);
void writeSolution(const Path& file, const std::vector<Shot>& shots);
/// With the keys of `remarks`, such as its tolerance.
void writeSolution(const Path& file, const std::vector<Shot>& shots, const Json& remarks);
[[nodiscard]] std::vector<Shot> readSolution(const Path& file);
/// Whether one is kept beside the level file, or in its pack.
[[nodiscard]] bool hasSolution(const Path& levelFile);

} // namespace cairn
