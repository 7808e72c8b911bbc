#include "birds/play/agents.h"

#include "birds/play/aiming.h"
#include "birds/play/planner.h"

#include <cmath>

namespace cairn {
namespace {

/// In degrees.
constexpr std::array kTolerances{0.05, 0.1, 0.25, 0.5, 1.0, 2.0};

void take(Playthrough& game, const Shot& shot, const Progress& progress) {
    game.end = Turn(std::move(game.end), shot).playOut(progress);
    game.shots.push_back(shot);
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

Playthrough playNaive(const Level& level, const AgentOptions& options) {
    // With one stream for all, a folder's levels would all get the same arcs, and be won or lost together.
    Random random{options.seed, level.pieces.size(), level.birds.size()};
    Playthrough game{{}, Position::opening(level, options.progress)};
    while (!game.end.over())
        take(game, naiveShot(game.end, random), options.progress);
    return game;
}

Playthrough playPlanned(const Level& level, const AgentOptions& options) {
    const Position opening = Position::opening(level, options.progress);
    Plan best = bestPlanFrom(opening, options);
    Playthrough game{std::move(best.shots), std::move(best.end)};
    if (game.end.won() && options.hand > 0)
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
    return widestTolerance(Position::opening(level, options.progress), shots, 0, options);
}

double shareWonUnsteadily(const Level& level, const std::vector<Shot>& shots, const AgentOptions& options) {
    const Position opening = Position::opening(level, options.progress);
    Random random{options.seed, 0, 3};
    int won = 0;
    for (int trial = 0; trial < options.trials; ++trial)
        won += playUnsteadily(opening, shots, options.hand, random, options.progress).won() ? 1 : 0;
    return won / std::max(1.0, static_cast<double>(options.trials));
}

double difficultyOf(const Level& level, const std::vector<Shot>& plan, const AgentOptions& options) {
    const Position opening = Position::opening(level, options.progress);
    int lost = 0;
    for (int trial = 0; trial < options.trials; ++trial) {
        Random random{options.seed, static_cast<std::uint64_t>(trial), 1};
        Position position = opening;
        for (std::size_t bird = 0; !position.over(); ++bird) {
            const Shot shot = shaken(bird < plan.size() ? plan[bird] : naiveShot(position, random), 1, random);
            position = Turn(std::move(position), shot).playUntilDecided(options.progress);
        }
        lost += position.won() ? 0 : 1;
    }
    return lost / std::max(1.0, static_cast<double>(options.trials));
}

const std::vector<Agent>& agentTable() {
    static const std::vector<Agent> table = {{"planning", playPlanned}, {"naive", playNaive}};
    return table;
}

} // namespace cairn
