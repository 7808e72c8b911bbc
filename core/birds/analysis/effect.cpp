#include "birds/analysis/effect.h"

#include "birds/play/aiming.h"
#include "common/parallel.h"

#include <algorithm>
#include <cmath>

namespace cairn {
namespace {

/// In game units and degrees.
constexpr double kFelledMove = 0.3;
constexpr double kFelledTurn = 20;
/// Rubble takes long to settle, and harms nobody meanwhile. So a rough shot ends once it is so many seconds past its
/// hit, and nothing has been fast enough to kill for so many steps.
/// That misses some slow collapses, so it is only done where it saves much.
constexpr std::ptrdiff_t kMostPiecesToSeeOut = 45;
constexpr double kLeastAftermath = 0.8;
constexpr double kDeadlySpeed = 2;
constexpr int kSlowSteps = 4;
/// The points of a path are at least this far apart.
constexpr double kPathStep = 0.3;

/// The loose piece that a bird or an egg is touching, if any.
std::optional<std::size_t> touchedPiece(const Turn& turn, const std::vector<Piece>& pieces) {
    constexpr double kStirred = 0.05;
    const World& world = turn.world();
    std::optional<std::size_t> nearest;
    double least = std::numeric_limits<double>::infinity();
    for (const Flyer& flyer : turn.flyers()) {
        if (!world.hasHitSomething(flyer.body) && world.pose(flyer.body).alive)
            continue;
        const Pose bird = world.pose(flyer.body);
        for (std::size_t i = 0; i < pieces.size(); ++i) {
            const Point velocity = world.velocity(i);
            if (world.harmOf(i).by != flyer.body && std::abs(velocity.x) + std::abs(velocity.y) < kStirred)
                continue;
            const Box box = boundsOf(pieces[i]);
            const double gap = std::hypot(bird.x - std::clamp(bird.x, box.left, box.right),
                                          bird.y - std::clamp(bird.y, box.bottom, box.top));
            if (gap < least) {
                least = gap;
                nearest = numberOf(pieces[i]);
            }
        }
    }
    return nearest;
}

void extendPath(std::vector<Point>& path, const Turn& turn) {
    const Pose pose = turn.world().pose(leadOf(turn.flyers()).body);
    if (pose.y > kGroundY && (path.empty() || std::hypot(pose.x - path.back().x, pose.y - path.back().y) > kPathStep))
        path.push_back({pose.x, pose.y});
}

} // namespace

Position numberedOpening(Level level, const Progress& progress) {
    for (int number = 0; Piece & piece : level.pieces)
        piece.tag = number++;
    return Position::opening(level, progress);
}

std::size_t Effect::kills() const {
    return static_cast<std::size_t>(std::ranges::count(pigs, true, &Injury::fatal));
}

bool Effect::kills(std::size_t pig) const {
    return std::ranges::any_of(pigs, [&](const Injury& injury) { return injury.fatal && injury.piece == pig; });
}

bool isFelled(const Piece& before, const Pose& pose) {
    return !pose.alive || std::hypot(pose.x - before.x, pose.y - before.y) > kFelledMove ||
           std::abs(std::remainder(pose.rotation - before.rotation, 360)) > kFelledTurn;
}

Played playShot(const Position& from, const Shot& shot, Turn::Solver solver, const Progress& progress) {
    const std::vector<Piece>& pieces = from.level.pieces;
    Turn turn(from, shot, solver);
    Effect effect{shot, solver};
    extendPath(effect.path, turn);
    double struckAt = 0;
    int slowSteps = 0;
    const bool hurries =
        solver == Turn::Solver::Rough &&
        std::ssize(pieces) - std::ranges::count(pieces, PieceKind::Platform, &Piece::kind) > kMostPiecesToSeeOut;
    Position end = turn.playUntilDecided(progress, [&] {
        if (!effect.struck) {
            extendPath(effect.path, turn);
            effect.struck = touchedPiece(turn, pieces);
            struckAt = turn.seconds();
        }
        slowSteps = hurries && turn.world().topSpeed() < kDeadlySpeed ? slowSteps + 1 : 0;
        return turn.seconds() < struckAt + kLeastAftermath || slowSteps < kSlowSteps;
    });
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        const Pose pose = turn.world().pose(i);
        const Harm harm = turn.world().harmOf(i);
        if (pieces[i].kind() != PieceKind::Pig) {
            if (isFelled(pieces[i], pose))
                effect.felled.push_back(numberOf(pieces[i]));
            if (pieces[i].kind() == PieceKind::Tnt && !pose.alive)
                effect.blown.push_back(numberOf(pieces[i]));
        } else if (constexpr double kScratch = 0.2; !pose.alive || harm.amount > kScratch) {
            const bool byPiece = harm.by && *harm.by < pieces.size();
            effect.pigs.push_back({numberOf(pieces[i]), harm.cause,
                                   byPiece ? std::optional(numberOf(pieces[*harm.by])) : std::nullopt, !pose.alive});
        }
    }
    effect.pigsLeft = end.pigsLeft();
    effect.promise = promiseOf(end);
    return {std::move(effect), std::move(end)};
}

std::vector<Effect> effectsOf(const Position& from, const std::vector<Shot>& shots, Turn::Solver solver,
                              const Progress& progress) {
    std::vector<Effect> effects(shots.size());
    parallelFor(
        shots.size(), [&](std::size_t i) { effects[i] = playShot(from, shots[i], solver, progress.silent()).effect; },
        progress);
    return effects;
}

std::vector<Effect> effectsAlong(Position from, const std::vector<Shot>& shots, const Progress& progress) {
    std::vector<Effect> effects;
    for (const Shot& shot : shots) {
        if (from.over())
            break;
        Played played = playShot(from, shot, Turn::Solver::Game, progress);
        effects.push_back(std::move(played.effect));
        from = std::move(played.end);
    }
    return effects;
}

} // namespace cairn
