#include "birds/analysis/weak_point.h"

#include "birds/physics/budget.h"
#include "common/parallel.h"

#include <algorithm>

namespace cairn {
namespace {

/// The indices of the blocks under load, the most heavily laden first.
std::vector<std::size_t> bearersOf(const Level& level) {
    World world(level);
    world.step();
    world.step();
    std::vector<double> loads(level.pieces.size());
    for (const Pressure& pressure : world.pressures())
        if (pressure.lower)
            loads[*pressure.lower] += pressure.force;
    std::vector<std::size_t> bearers;
    for (std::size_t i = 0; i < loads.size(); ++i)
        if (loads[i] > 0 && level.pieces[i].kind() == PieceKind::Block)
            bearers.push_back(i);
    std::ranges::stable_sort(bearers, std::greater(), [&](std::size_t i) { return loads[i]; });
    return bearers;
}

Collapse collapseWithout(const Position& opening, std::size_t block, const Progress& progress) {
    constexpr int kLongestFall = 250;
    // Fewer would let a tall stack sag by itself.
    constexpr int kIterations = 30;
    const std::vector<Piece>& pieces = opening.level.pieces;
    World world(opening.level, kIterations);
    world.setGrace(0);
    world.sleep();
    world.remove(block);
    for (int step = 0; step < kLongestFall && !world.resting(); ++step) {
        progress.throwIfCancelled();
        world.step();
    }
    Collapse collapse{numberOf(pieces[block])};
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        const Pose pose = world.pose(i);
        if (i != block && isFelled(pieces[i], pose))
            collapse.felled.push_back(numberOf(pieces[i]));
        collapse.pigsKilled += pieces[i].kind() == PieceKind::Pig && !pose.alive ? 1 : 0;
    }
    return collapse;
}

} // namespace

std::vector<Collapse> collapsesOf(const Position& opening, const Progress& progress) {
    constexpr std::size_t kMostTried = 64;
    constexpr std::size_t kPigWeight = 3;
    std::vector<std::size_t> bearers = bearersOf(opening.level);
    bearers.resize(std::min(bearers.size(), budgetOf(opening.level, kMostTried, 8)));
    std::vector<Collapse> collapses(bearers.size());
    parallelFor(
        bearers.size(), [&](std::size_t i) { collapses[i] = collapseWithout(opening, bearers[i], progress); },
        progress);
    std::ranges::stable_sort(collapses, std::greater(), [](const Collapse& collapse) {
        return collapse.felled.size() + kPigWeight * collapse.pigsKilled;
    });
    return collapses;
}

} // namespace cairn
