#include "birds/physics/simulation.h"

#include "birds/level/foreign.h"
#include "birds/statics/contact.h"
#include "birds/statics/workmanship.h"
#include "common/parallel.h"
#include "common/random.h"
#include "common/text.h"

#include "birds/physics/budget.h"
#include "birds/physics/margin.h"
#include <cmath>
#include <numeric>
#include <utility>

namespace cairn {
namespace {

constexpr double kSleepSpeed = 0.01;
/// Steps in a row under kStillSpeed that confirm a balance. A piece that tips gains more than that in each step.
constexpr int kStillSteps = 3;
constexpr double kStillSpeed = 0.001;
constexpr double kStillStir = 0.4;
/// A sway dies down if the top speed is falling and under kCalmSpeed, with each piece within kCalmStir of the limits.
/// Box2D's skin parts pieces without giving them speed, so the stir must have stopped growing too. It parts a long row
/// by more, so up to kSpreadStir counts at kSpreadSpeed. The values are fitted to full runs of generated structures.
constexpr double kCalmSpeed = 0.01;
constexpr double kCalmStir = 0.6;
constexpr double kCalmGrowth = 0.015;
constexpr double kSpreadSpeed = 0.0025;
constexpr double kSpreadStir = 0.75;
constexpr double kSpreadGrowth = 0.002;
/// What is calm this soon, and has stirred less than this, stands shaken too.
constexpr long kFirstSteps = 12;
constexpr double kSureStir = 0.35;
/// What must have a margin is watched until it is this slow, since it may creep. Its shaken copies get half of the
/// solver's iterations, which lets a weak joint give way sooner.
constexpr double kMarginSpeed = 0.004;
constexpr int kMarginIterations = 50;
/// A little more than the 0.01 by which another engine may see a piece aside.
constexpr double kShake = 0.012;

/// How far it has gone towards the limits of standing, which are at 1. Rising is no fault: Box2D's skin lifts every
/// layer a little.
double stirOf(const Piece& piece, const Pose& pose) {
    if (!pose.alive)
        return std::numeric_limits<double>::infinity();
    return std::max({std::abs(pose.x - piece.x) / kMaxSlide, (piece.y - pose.y) / kMaxDrop,
                     std::abs(pose.rotation - piece.rotation) / kMaxTurn});
}

/// As opposed to dropping into its place. What is round may rock there.
bool hasTippedOrSlid(const Piece& piece, const Pose& pose) {
    constexpr double kSettlingSlack = 2;
    const bool round = piece.kind() == PieceKind::Pig || isCircle(piece.type);
    return std::abs(pose.x - piece.x) > kMaxSlide * kSettlingSlack ||
           (!round && std::abs(pose.rotation - piece.rotation) > kMaxTurn * kSettlingSlack);
}

struct Motion {
    double speed = 0;
    double stir = 0;
};

Motion motionOf(const Level& level, const World& world) {
    Motion motion{world.topSpeed()};
    for (std::size_t i = 0; i < level.pieces.size(); ++i)
        motion.stir = std::max(motion.stir, stirOf(level.pieces[i], world.pose(i)));
    return motion;
}

bool diesDown(Motion before, Motion now, double calmSpeed) {
    const double growth = now.stir - before.stir;
    const bool calm = now.speed < calmSpeed && now.stir < kCalmStir && growth < kCalmGrowth;
    const bool spread = now.speed < kSpreadSpeed && now.stir < kSpreadStir && growth < kSpreadGrowth;
    return now.speed <= std::max(before.speed, kStillSpeed) && (calm || spread);
}

/// Returns whether the start was so calm that no shake is needed.
bool run(World& world, const Level& level, const JudgeOptions& options, double calmSpeed, Outcome& outcome) {
    constexpr double kClearlyFalling = 2;
    const long maxSteps = std::lround(options.maxSeconds / kTimeStep);
    int stillSteps = 0;
    Motion now;
    for (long step = 1; step <= maxSteps && !world.resting(); ++step) {
        options.progress.throwIfCancelled();
        world.step();
        outcome.seconds = tidy(static_cast<double>(step) * kTimeStep);
        const Motion before = std::exchange(now, motionOf(level, world));
        outcome.gainedSpeed = outcome.gainedSpeed || now.speed > kSleepSpeed;
        if (options.onStep)
            options.onStep(world);
        if (options.watch != Watch::ToTheEnd &&
            now.stir > (options.watch == Watch::ForAMargin ? kCalmStir : kClearlyFalling))
            break;
        outcome.predicted = options.watch >= Watch::UntilCalm && step > 1 && diesDown(before, now, calmSpeed);
        if (outcome.predicted)
            return step <= kFirstSteps && now.stir < kSureStir;
        stillSteps = now.speed < kStillSpeed ? stillSteps + 1 : 0;
        if (options.watch == Watch::UntilStill && stillSteps >= kStillSteps && now.stir <= kStillStir)
            break;
    }
    return false;
}

std::vector<std::size_t> stirredBeyond(double limit, const Level& level, const World& world) {
    std::vector<std::size_t> stirred;
    for (std::size_t i = 0; i < level.pieces.size(); ++i)
        if (stirOf(level.pieces[i], world.pose(i)) > limit)
            stirred.push_back(i);
    return stirred;
}

/// How far each piece is moved sideways.
using Shake = std::vector<double>;

/// Those at narrow margins first. The random ones come in pairs that move each piece opposite ways.
std::vector<Shake> shakesFor(const Level& level, const World& world, int random) {
    std::vector<Shake> shakes;
    for (const std::vector<int>& sides : shakesAtNarrowMargins(level, world.pressures()))
        std::ranges::transform(sides, std::back_inserter(shakes.emplace_back()),
                               [](int side) { return side * kShake; });
    for (int number = 0; number < random; ++number) {
        Shake& shake = shakes.emplace_back();
        for (std::size_t i = 0; i < level.pieces.size(); ++i)
            shake.push_back((number % 2 == 0 ? 1 : -1) *
                            Random{static_cast<std::uint64_t>(number / 2), i, 2}.uniform(-kShake, kShake));
    }
    // A run of a thousand pieces takes seconds.
    constexpr std::size_t kAmpleShakes = 64;
    if (isLarge(level))
        shakes.resize(std::min(shakes.size(), budgetOf(level, kAmpleShakes, 2)));
    return shakes;
}

std::vector<std::size_t> movedByShake(const Level& level, const Shake& shake, std::size_t number,
                                      const JudgeOptions& options) {
    std::vector<std::size_t> order(level.pieces.size());
    std::iota(order.begin(), order.end(), 0);
    Random{number, 1}.shuffle(order);
    Level copy{.width = level.width, .slingshot = level.slingshot, .rules = level.rules};
    for (const std::size_t i : order) {
        Piece& piece = copy.pieces.emplace_back(level.pieces[i]);

        if (piece.type != PieceType::Platform)
            piece.x = std::clamp(piece.x + shake[i], -kMaxMagnitude, kMaxMagnitude);
    }
    World world = options.watch == Watch::ForAMargin ? World(copy, kMarginIterations) : World(copy);
    Outcome unused;
    run(world, copy, {std::max(options.watch, Watch::UntilStill), 0, options.progress, options.maxSeconds}, kCalmSpeed,
        unused);
    std::vector<std::size_t> moved = stirredBeyond(options.watch == Watch::ForAMargin ? kCalmStir : 1, copy, world);
    for (std::size_t& i : moved)
        i = order[i];
    std::ranges::sort(moved);
    return moved;
}

/// The pieces that the first failing shake moves. Two shakes run at once, except in searches, which fill the cores.
std::vector<std::size_t> movedByShakes(const Level& level, const std::vector<Shake>& shakes,
                                       const JudgeOptions& options) {
    const std::size_t together = options.watch >= Watch::UntilCalm ? 1 : 2;
    for (std::size_t first = 0; first < shakes.size(); first += together) {
        std::vector<std::vector<std::size_t>> moved(std::min(together, shakes.size() - first));
        parallelFor(moved.size(),
                    [&](std::size_t i) { moved[i] = movedByShake(level, shakes[first + i], first + i, options); });
        for (const std::vector<std::size_t>& pieces : moved)
            if (!pieces.empty())
                return pieces;
    }
    return {};
}

/// As the ChatGPT4PCG competition scores it.
double stabilityOf(const Level& level, const std::vector<Pose>& poses) {
    constexpr double kStillWithin = 0.1;
    double still = 0;
    for (std::size_t i = 0; i < poses.size(); ++i) {
        const Piece& piece = level.pieces[i];
        if (piece.kind() == PieceKind::Block && poses[i].alive &&
            std::hypot(poses[i].x - piece.x, poses[i].y - piece.y) < kStillWithin)
            ++still;
    }
    return tidy(still / std::max(1.0, static_cast<double>(countOf(level.pieces, PieceKind::Block))));
}

/// The explanation that is printed after the verdict.
std::string reasonFor(const Outcome& outcome) {
    if (outcome.falls())
        return ": " +
               (outcome.lost.empty()
                    ? ""
                    : counted(outcome.lost.size(), "piece") + " destroyed" + (outcome.moved.empty() ? "" : ", ")) +
               (outcome.moved.empty() ? "" : counted(outcome.moved.size(), "piece") + " moved");
    const std::string pigless = outcome.pigs == 0 ? ", and it has no pig" : "";
    if (!outcome.overlapping.empty())
        return ": " + counted(outcome.overlapping.size(), "piece") + " overlapping" + pigless;
    if (const std::size_t dropping = std::max(outcome.moved.size(), outcome.hovering.size()); dropping > 0)
        return ": " + counted(dropping, "piece") + " must first drop into place" + pigless;
    if (outcome.standsShaken == false)
        return ": a slight shake brings it down" + pigless;
    return outcome.pigs == 0 ? ", but has no pig" : ", with " + counted(static_cast<std::size_t>(outcome.pigs), "pig");
}

} // namespace

void Destruction::add(const Piece& piece) {
    if (piece.kind() == PieceKind::Pig)
        ++pigs;
    else if (piece.kind() == PieceKind::Tnt)
        ++tnt;
    else
        ++blocks[piece.material == Material::None ? 0 : static_cast<std::size_t>(piece.material)];
}

std::string_view nameOf(Verdict verdict) {
    constexpr std::array<std::string_view, 4> names = {"collapses", "intact", "stands", "sound"};
    return names[static_cast<std::size_t>(verdict)];
}

Verdict Outcome::verdict() const {
    if (stands())
        return sound() ? Verdict::Sound : Verdict::Stands;
    return intact() ? Verdict::Intact : Verdict::Collapses;
}

Outcome judge(const Level& level, const JudgeOptions& options) {
    Outcome outcome;
    outcome.blocks = static_cast<int>(countOf(level.pieces, PieceKind::Block));
    outcome.pigs = static_cast<int>(countOf(level.pieces, PieceKind::Pig));

    outcome.unknown = unknownObjectsIn(level);
    World world(level);
    const std::vector<double> depths = world.overlapDepths();
    if (options.onStep)
        options.onStep(world);
    const bool sure =
        run(world, level, options, options.watch == Watch::ForAMargin ? kMarginSpeed : kCalmSpeed, outcome);

    outcome.damage = world.damage();
    for (std::size_t i = 0; i < level.pieces.size(); ++i) {
        const Pose pose = outcome.poses.emplace_back(world.pose(i));
        outcome.overlap = std::max(outcome.overlap, depths[i]);
        if (depths[i] > kMaxOverlap)
            outcome.overlapping.push_back(i);
        if (!pose.alive) {
            outcome.lost.push_back(i);
            outcome.destroyed.add(level.pieces[i]);
        } else if (stirOf(level.pieces[i], pose) > 1) {
            outcome.moved.push_back(i);
            outcome.tipped = outcome.tipped || hasTippedOrSlid(level.pieces[i], pose);
        }
    }
    outcome.tipped = outcome.tipped || (!outcome.moved.empty() && !world.resting());
    outcome.hovering = hoveringPieces(level.pieces);
    if (options.watch == Watch::ForAMargin)
        outcome.shaky = stirredBeyond(kCalmStir, level, world);

    if (options.shakes > 0 && outcome.stands() && outcome.shaky.empty() && !(sure && options.hasMargins))
        outcome.shaky = movedByShakes(level, shakesFor(level, world, sure ? 0 : options.shakes), options);
    outcome.rules = level.rules->name;
    if (level.rules->scoresStability && options.watch == Watch::ToTheEnd)
        outcome.stability = stabilityOf(level, outcome.poses);
    if (options.shakes > 0)
        outcome.standsShaken = outcome.stands() && outcome.shaky.empty();
    return outcome;
}

Outcome judgeFully(const Level& level, const Progress& progress) {
    return judge(level, {Watch::ToTheEnd, kUsualShakes, progress});
}

Outcome judgeQuickly(const Level& level, const Progress& progress) {
    return judge(level, {Watch::UntilCalm, kUsualShakes, progress});
}

Outcome judgeWithMargin(const Level& level, const Progress& progress) {
    return judge(level, {Watch::ForAMargin, 2 * kUsualShakes, progress});
}

std::string_view wordFor(const Outcome& outcome) {
    if (outcome.falls())
        return "Falls";
    if (outcome.isShaky())
        return "Shaky";
    return outcome.standsShaken ? "Firm" : "Stands";
}

std::string explain(const Outcome& outcome) {
    return (outcome.poses.empty() ? "Nothing is built yet" : std::string(wordFor(outcome)) + reasonFor(outcome)) +
           (outcome.stability ? "; stability " + formatFixed(*outcome.stability, 2) : "") +
           remarkOnUnknown(outcome.unknown);
}

} // namespace cairn
