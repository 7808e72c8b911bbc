#include "birds/repair/settle.h"

#include "birds/physics/simulation.h"
#include "birds/repair/in_place.h"
#include "common/random.h"
#include "common/text.h"

#include <algorithm>
#include <cmath>

// Most faults in a level made by hand are small: pieces a little inside each other, or a little above their supports.
// Under heavy damping Box2D parts and lowers them without a blow. Where friction jams an overlap, the structure first
// parts without weight, or starts a little stretched. Pieces that still stray are moved a little at the start, and the
// best start so far is kept.

namespace cairn {
namespace {

constexpr double kDamping = 15;
constexpr double kDampedSeconds = 3;
constexpr double kFreeSeconds = 12;

struct Start {
    /// Seconds without gravity.
    double weightless = 0;
    /// About the middle of the structure's foot.
    Point stretch{1, 1};
};

constexpr std::array<Start, 6> kStarts{
    {{}, {0.6}, {0, {1, 1.03}}, {0.4, {1.02, 1.02}}, {0.4, {1.04, 1.05}}, {0, {0.99, 1.06}}}};

std::vector<Piece> stretched(std::vector<Piece> pieces, Point stretch) {
    const Box bounds = structureBounds(pieces);
    for (Piece& piece : pieces) {
        if (piece.type != PieceType::Platform) {
            piece.x = std::lerp(bounds.centre().x, piece.x, stretch.x);
            piece.y = std::lerp(bounds.bottom, piece.y, stretch.y);
        }
    }
    return pieces;
}

std::vector<Piece> settledFrom(Level level, const Start& start, const Progress& progress) {
    level.pieces = stretched(std::move(level.pieces), start.stretch);
    World world(level);
    world.setGrace(std::numeric_limits<double>::infinity());
    const auto runFor = [&](double seconds, double damping, double gravity) {
        world.ease(damping, gravity);
        for (int step = 0; step * kTimeStep < seconds && !world.resting(); ++step) {
            progress.throwIfCancelled();
            world.step();
        }
    };
    runFor(start.weightless, kDamping, 0);
    runFor(kDampedSeconds, kDamping, 1);
    runFor(kFreeSeconds, 0, 1);
    for (std::size_t i = 0; i < level.pieces.size(); ++i) {
        Piece& piece = level.pieces[i];
        if (piece.type == PieceType::Platform)
            continue;
        const Pose pose = world.pose(i);
        piece.x = tidy(pose.x);
        piece.y = tidy(pose.y);
        piece.rotation = tidy(pose.rotation);
    }
    return std::move(level.pieces);
}

struct Trial {
    Level level;
    Start start;
    std::vector<Piece> rested;
    /// Those that end out of place, or inside another.
    std::vector<std::size_t> strays;
    /// 1 for each stray, and a little for how far each piece moves, which leads the search towards fewer strays.
    double cost = 0;
};

Trial tried(Trial trial, const Level& original, const Progress& progress) {
    Level rested = original;
    rested.pieces = settledFrom(trial.level, trial.start, progress);
    const std::vector<double> depths = World(rested).overlapDepths();
    trial.strays.clear();
    trial.cost = 0;
    for (std::size_t i = 0; i < depths.size(); ++i) {
        const Piece& was = original.pieces[i];
        const Piece& now = rested.pieces[i];
        if (depths[i] > kMaxOverlap || !isInPlace(was, now))
            trial.strays.push_back(i);
        trial.cost +=
            std::min(0.5, 0.5 * std::hypot(now.x - was.x, now.y - was.y) + std::abs(now.rotation - was.rotation) / 200);
    }
    trial.cost += static_cast<double>(trial.strays.size());
    trial.rested = std::move(rested.pieces);
    return trial;
}

/// Moves one of the lowest strays and some of its neighbours a little. What is above mostly fell because of it.
Level disturbed(const Trial& trial, const Level& original, Random& random) {
    constexpr double kAside = 0.12;
    constexpr double kTilt = 6;
    const auto height = [&](std::size_t i) { return original.pieces[i].y; };
    const std::size_t rival = random.pick(trial.strays);
    const std::size_t stray = std::ranges::min(random.pick(trial.strays), rival, {}, height);
    const Box around = boundsOf(original.pieces[stray]).grown(0.1);
    Level level = trial.level;
    for (std::size_t i = 0; i < level.pieces.size(); ++i) {
        const Piece& was = original.pieces[i];
        if (was.type == PieceType::Platform || !boundsOf(was).overlaps(around) || (i != stray && random.chance(0.6)))
            continue;
        level.pieces[i].x = was.x + random.uniform(-kAside, kAside);
        level.pieces[i].y = was.y + random.uniform(-kAside / 2, kAside);
        if (isTilted(was))
            level.pieces[i].rotation = was.rotation + random.uniform(-kTilt, kTilt);
    }
    return level;
}

} // namespace

std::vector<Piece> settle(const Level& level, const Progress& progress) {
    return settledFrom(level, {}, progress);
}

std::vector<Piece> settleInPlace(const Level& level, int tries, const Progress& progress) {
    Random random{level.pieces.size()};
    Trial best = tried({level}, level, progress);
    for (std::size_t next = 1; std::cmp_less(next, tries) && !best.strays.empty(); ++next) {
        Trial trial = tried(next < kStarts.size() ? Trial{level, kStarts[next]}
                                                  : Trial{disturbed(best, level, random), best.start},
                            level, progress);
        if (trial.cost < best.cost)
            best = std::move(trial);
        progress.advance(next, static_cast<std::size_t>(tries));
    }
    return std::move(best.rested);
}

} // namespace cairn
