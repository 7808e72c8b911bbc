#include "birds/physics/simulation.h"

#include "common/text.h"

#include <cmath>

namespace cairn {
namespace {

constexpr double kSleepSpeed = 0.01;

/// Whether it is past `slack` times the limits. Rising is no fault: Box2D's skin lifts every layer a little.
bool hasMoved(const Piece& piece, const Pose& pose, double slack) {
    return std::abs(pose.x - piece.x) > kMaxSlide * slack || piece.y - pose.y > kMaxDrop * slack ||
           std::abs(pose.rotation - piece.rotation) > kMaxTurn * slack;
}

bool anythingFalls(const Level& level, const World& world) {
    for (std::size_t i = 0; i < level.pieces.size(); ++i) {
        const Pose pose = world.pose(i);
        if (!pose.alive || hasMoved(level.pieces[i], pose, 2))
            return true;
    }
    return false;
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

Outcome simulate(const Level& level, const SimulationOptions& options) {
    Outcome outcome;
    outcome.blocks = static_cast<int>(countOf(level.pieces, PieceKind::Block));
    outcome.pigs = static_cast<int>(countOf(level.pieces, PieceKind::Pig));
    World world(level);
    const std::vector<double> depths = world.overlapDepths();
    if (options.onStep)
        options.onStep(world);
    const long maxSteps = std::lround(options.maxSeconds / kTimeStep);
    for (long step = 1; step <= maxSteps && !world.resting(); ++step) {
        options.progress.throwIfCancelled();
        world.step();
        outcome.seconds = tidy(static_cast<double>(step) * kTimeStep);
        outcome.gainedSpeed = outcome.gainedSpeed || world.topSpeed() > kSleepSpeed;
        if (options.onStep)
            options.onStep(world);
        if (options.stopAtFirstFall && anythingFalls(level, world))
            break;
    }
    outcome.damage = world.damage();
    for (std::size_t i = 0; i < level.pieces.size(); ++i) {
        const Pose pose = outcome.poses.emplace_back(world.pose(i));
        outcome.overlap = std::max(outcome.overlap, depths[i]);
        if (depths[i] > kMaxOverlap)
            outcome.overlapping.push_back(i);
        if (!pose.alive) {
            outcome.lost.push_back(i);
            outcome.destroyed.add(level.pieces[i]);
        } else if (hasMoved(level.pieces[i], pose, 1)) {
            outcome.moved.push_back(i);
        }
    }
    return outcome;
}

std::string explain(const Outcome& outcome) {
    if (outcome.poses.empty())
        return "Nothing is built yet";
    if (outcome.sound())
        return "Sound: it stands, and has " + counted(static_cast<std::size_t>(outcome.pigs), "pig");
    if (outcome.standsClear())
        return "Stands, but has no pig";
    if (outcome.stands())
        return "Stands, but with " + counted(outcome.overlapping.size(), "piece") + " overlapping";
    std::vector<std::string> faults;
    if (!outcome.moved.empty())
        faults.push_back(counted(outcome.moved.size(), "piece") + " moved");
    if (!outcome.lost.empty())
        faults.push_back(counted(outcome.lost.size(), "piece") + " destroyed");
    return "Falls: " + joined(faults, ", ");
}

} // namespace cairn
