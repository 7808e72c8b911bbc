#include "birds/play/agents.h"

#include "birds/physics/budget.h"
#include "birds/play/aiming.h"
#include "birds/play/planner.h"
#include "common/parallel.h"

#include <atomic>
#include <cmath>

namespace cairn {
namespace {

/// In degrees.
constexpr std::array kTolerances{0.05, 0.1, 0.25, 0.5, 1.0, 2.0};

void take(Playthrough& game, const Shot& shot, const Progress& progress) {
    game.end = Turn(std::move(game.end), shot).playOut(progress);
    game.shots.push_back(shot);
}

Turn::Solver solverOf(const AgentOptions& options) {
    return options.sketchy ? Turn::Solver::Rough : Turn::Solver::Game;
}

/// The share of the options' trials that pass.
double shareOfTrials(const AgentOptions& options, const std::function<bool(std::uint64_t trial)>& passes) {
    std::atomic<int> passed = 0;
    parallelFor(
        static_cast<std::size_t>(std::max(0, options.trials)),
        [&](std::size_t trial) { passed += passes(trial) ? 1 : 0; }, options.progress);
    return passed / std::max(1.0, static_cast<double>(options.trials));
}

/// `proven` is a tolerance that the shots are known to have.
double widestTolerance(const Position& opening, const std::vector<Shot>& shots, double proven,
                       const AgentOptions& options) {
    // The usual hand comes first, so that a rare loss at a finer one does not hide that it passes.
    if (proven < kSteadyHand && !firstLossOf(opening, shots, kSteadyHand, options))
        proven = kSteadyHand;
    for (const double degrees : kTolerances) {
        if (degrees <= proven)
            continue;
        if (firstLossOf(opening, shots, degrees, options))
            break;
        proven = degrees;
    }
    return proven;
}

} // namespace

AgentOptions budgeted(AgentOptions options, const Level& level) {
    if (isLarge(level)) {
        options.effort = 1;
        options.trials = static_cast<int>((budgetOf(level, static_cast<std::size_t>(options.trials), 1) + 1) / 2);
        options.sketchy = true;
    }
    return options;
}

Playthrough playNaive(const Level& level, const AgentOptions& options) {
    // With one stream for all, a folder's levels would all get the same arcs, and be won or lost together.
    Random random{options.seed, level.pieces.size(), level.birds.size()};
    Playthrough game{{}, options.openingOf(level)};
    while (!game.end.over())
        take(game, naiveShot(game.end, random), options.progress);
    return game;
}

Playthrough playPlanned(const Level& level, const AgentOptions& options) {
    const Position opening = options.openingOf(level);
    Plan best = bestPlanFrom(opening, options);
    Playthrough game{std::move(best.shots), std::move(best.end)};
    if (game.end.won() && options.hand > 0 && !options.sketchy)
        game.tolerance = widestTolerance(opening, game.shots, best.repeatable ? options.hand : 0, options);
    return game;
}

Playthrough replay(const Level& level, const std::vector<Shot>& shots, const Progress& progress) {
    Playthrough game{{}, Position::opening(level, progress)};
    for (const Shot& shot : shots)
        if (game.end.pigsLeft() > 0)
            take(game, shot, progress);
    game.shots = shots;
    game.shots.resize(std::min(shots.size(), level.birds.size()));
    return game;
}

double toleranceOf(const Level& level, const std::vector<Shot>& shots, const AgentOptions& options) {
    return widestTolerance(options.openingOf(level), shots, 0, options);
}

double shareWonUnsteadily(const Level& level, const std::vector<Shot>& shots, const AgentOptions& options) {
    const Position opening = options.openingOf(level);
    return shareOfTrials(options, [&](std::uint64_t trial) {
        Random random{options.seed, trial, 3};
        return playUnsteadily(opening, shots, options.hand, random, options.progress, solverOf(options)).won();
    });
}

double difficultyOf(const Level& level, const std::vector<Shot>& plan, const AgentOptions& options) {
    const Position opening = options.openingOf(level);
    return shareOfTrials(options, [&](std::uint64_t trial) {
        Random random{options.seed, trial, 1};
        Position position = opening;
        for (std::size_t bird = 0; !position.over(); ++bird) {
            const Shot shot = shaken(bird < plan.size() ? plan[bird] : naiveShot(position, random), 1, random);
            position = Turn(std::move(position), shot, solverOf(options)).playUntilDecided(options.progress);
        }
        return !position.won();
    });
}

const std::vector<Agent>& agentTable() {
    static const std::vector<Agent> table = {{"planning", playPlanned}, {"naive", playNaive}};
    return table;
}

} // namespace cairn
