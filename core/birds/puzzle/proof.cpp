#include "birds/puzzle/proof.h"

#include "birds/analysis/cover.h"
#include "birds/analysis/wins.h"
#include "birds/play/aiming.h"
#include "birds/play/planner.h"

#include <algorithm>

namespace cairn {

Numbers unsurePigsOf(const Level& level, const std::vector<Shot>& shots, Random& random, const Progress& progress) {
    /// With them, a solution has won 20 plays in a row.
    constexpr int kMorePlays = 8;
    const Position opening = Position::opening(level, progress);
    std::optional<Position> lost = playUnsteadily(opening, shots, 0, random, progress);
    if (lost->won())
        lost = firstLossOf(opening, shots, kSteadyHand, {.progress = progress});
    for (int play = 0; !lost && play < kMorePlays; ++play)
        if (Position end = playUnsteadily(opening, shots, 1.2 * kSteadyHand, random, progress); !end.won())
            lost = std::move(end);
    Numbers pigs;
    for (const Piece& piece : lost ? lost->level.pieces : std::vector<Piece>())
        if (piece.kind() == PieceKind::Pig)
            pigs.insert(numberOf(piece));
    return pigs;
}

bool flatShotsReach(const Level& level, const Numbers& boxes, const Progress& progress) {
    constexpr int kFlattestLob = 45;
    constexpr int kStep = 2;
    /// Rubble may set them off too, but not as a rule.
    constexpr std::ptrdiff_t kFlukes = 5;
    Position opening = Position::opening(level, progress);
    opening.level.birds = {{BirdType::Red}};
    std::vector<Shot> shots;
    for (int angle = 0; angle < kFlattestLob; angle += kStep)
        shots.push_back({1.0 * angle});
    const std::vector<Effect> effects = effectsOf(opening, shots, Turn::Solver::Rough, progress.silent());
    const auto isOne = [&](std::size_t piece) { return boxes.contains(piece); };
    return std::ranges::any_of(effects, [&](const Effect& effect) { return effect.struck && isOne(*effect.struck); }) ||
           std::ranges::count_if(
               effects, [&](const Effect& effect) { return std::ranges::any_of(effect.blown, isOne); }) > kFlukes;
}

bool misleads(const Level& level, std::uint64_t seed, const Progress& progress) {
    const Position opening = Position::opening(level, progress);
    std::vector<Piece> pigs = opening.level.pieces;
    std::erase_if(pigs, [](const Piece& piece) { return piece.kind() != PieceKind::Pig; });
    const Piece lure = std::ranges::min(pigs, {}, [&](const Piece& pig) { return coverOf(pig, opening.level.pieces); });
    const Effect obvious =
        playShot(opening, aimOf(opening, {{lure.x, lure.y}}).shot, Turn::Solver::Game, progress).effect;
    return obvious.kills(numberOf(lure)) && !obvious.wins() &&
           !fewestBirdsThatMayWin(Turn(opening, obvious.shot).playOut(progress), seed, progress);
}

} // namespace cairn
