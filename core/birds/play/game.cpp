#include "birds/play/game.h"

#include "birds/play/bird_bodies.h"
#include "common/error.h"

#include <cmath>
#include <numbers>

namespace cairn {
namespace {

constexpr double kBirdGravity = kGravity * kBirdGravityScale;
constexpr double kStillSpeed = 0.001;
constexpr int kRoughIterations = 10;
/// A rough turn ends after kCalmSteps in a row under this speed.
constexpr double kHarmlessSpeed = 0.6;
constexpr int kCalmSteps = 15;
/// A round block can roll for a very long time.
constexpr double kLongestTurn = 16;
constexpr double kDegrees = 180 / std::numbers::pi;

long stepsIn(double seconds) {
    return std::lround(seconds / kTimeStep);
}

Point pullOf(const Shot& shot) {
    return rotated({-std::clamp(shot.pull, 0.0, 1.0), 0}, shot.angle);
}

Position carriedOn(const Position& from, const World& world) {
    Position next = from;
    next.level.pieces.clear();
    next.lives.clear();
    next.resting = world.resting();
    for (std::size_t i = 0; i < from.level.pieces.size(); ++i) {
        Piece piece = from.level.pieces[i];
        const Pose pose = world.pose(i);
        if (!pose.alive) {
            next.destroyed.add(piece);
            continue;
        }
        piece.x = pose.x;
        piece.y = std::clamp(pose.y, -kMaxMagnitude, kMaxMagnitude);
        piece.rotation = std::remainder(pose.rotation, 360);
        next.level.pieces.push_back(std::move(piece));
        next.lives.push_back(world.life(i));
    }
    return next;
}

} // namespace

Point perchOf(const Slingshot& slingshot) {
    return {slingshot.x - 0.15, slingshot.y + 0.8};
}

Point flightPosition(const Slingshot& slingshot, const Shot& shot, double seconds) {
    const Point perch = perchOf(slingshot);
    const Point pull = pullOf(shot);
    const double along = 1 - kLaunchSpeed * seconds;
    return {perch.x + pull.x * along, perch.y + pull.y * along - kBirdGravity * seconds * (seconds + kTimeStep) / 2};
}

Aim aimAt(const Slingshot& slingshot, Point target, bool highArc) {
    Aim aim;
    // The bird starts from where it is pulled to, which itself depends on the angle.
    for (int round = 0; round < 8; ++round) {
        const Point start = flightPosition(slingshot, aim.shot, 0);
        const double dx = target.x - start.x;
        const double dy = target.y - start.y + kBirdGravity * aim.seconds * kTimeStep / 2;
        constexpr double kSquared = kLaunchSpeed * kLaunchSpeed;
        const double root =
            std::sqrt(std::max(0.0, kSquared * kSquared - kBirdGravity * (kBirdGravity * dx * dx + 2 * dy * kSquared)));
        const double angle = std::atan2(kSquared + (highArc ? root : -root), kBirdGravity * dx);
        aim = {{angle * kDegrees}, std::min(kLongestTurn, std::abs(dx / (kLaunchSpeed * std::cos(angle))))};
    }
    return aim;
}

Position Position::opening(const Level& level, const Progress& progress) {
    World world(level);
    for (int step = 0; step * kTimeStep < JudgeOptions().maxSeconds && !world.resting(); ++step) {
        progress.throwIfCancelled();
        world.step();
    }
    return carriedOn({level}, world);
}

Turn::Turn(Position from, const Shot& shot, Solver solver)
    : m_from(std::move(from)), m_shot(shot), m_solver(solver),
      m_world(m_from.level, solver == Solver::Game ? m_from.level.rules->iterations : kRoughIterations) {
    if (m_from.birdsUsed >= m_from.level.birds.size())
        throw Error("there are more shots than birds");
    for (std::size_t i = 0; i < m_from.lives.size(); ++i)
        m_world.setLife(i, m_from.lives[i]);
    // The level has settled, so any grace is over.
    m_world.setGrace(0);
    if (m_from.resting)
        m_world.sleep();
    const Point pull = pullOf(shot);
    launchBird(m_from.level.birds[m_from.birdsUsed++].type, flightPosition(m_from.level.slingshot, shot, 0),
               {-kLaunchSpeed * pull.x, -kLaunchSpeed * pull.y});
}

void Turn::launchBird(BirdType type, Point position, Point velocity) {
    m_flyers.push_back({m_world.launch(birdBody(*m_from.level.rules, type, position, velocity)), type});
}

void Turn::tap() {
    const Flyer flyer = m_flyers.front();
    const Pose pose = m_world.pose(flyer.body);
    if (m_tapped || !pose.alive || flyer.bird == BirdType::Red || (flyer.firstHit && flyer.bird != BirdType::Black))
        return;
    if (pose.x + m_from.level.rules->info(*flyer.bird).width <=
        perchOf(m_from.level.slingshot).x + m_from.level.rules->tapDistance)
        return;
    m_tapped = true;
    m_shot.tap = tidy(seconds());
    const Point velocity = m_world.velocity(flyer.body);
    if (flyer.bird == BirdType::Blue) {
        split(pose, velocity);
    } else if (flyer.bird == BirdType::Yellow) {
        m_world.push(flyer.body, rotated({4, 0}, std::atan2(velocity.y, velocity.x) * kDegrees));
    } else if (flyer.bird == BirdType::Black) {
        blowUp(flyer);
    } else {
        m_world.push(flyer.body, {0, 10});
        m_flyers.push_back({m_world.launch(eggBody({pose.x, pose.y}))});
    }
}

void Turn::split(const Pose& pose, Point velocity) {
    m_world.remove(m_flyers.front().body);
    for (const double turn : {15.0, 5.0, -5.0})
        launchBird(BirdType::Blue, {pose.x, pose.y}, rotated(velocity, turn));
}

void Turn::blowUp(const Flyer& flyer) {
    m_world.blowUp(flyer.body, flyer.bird ? m_from.level.rules->blackBird : m_from.level.rules->egg);
}

void Turn::retire(Flyer& flyer) {
    if (!m_world.pose(flyer.body).alive || !m_world.hasHitSomething(flyer.body))
        return;
    const long sinceHit = stepsIn(seconds() - flyer.firstHit.value_or(seconds()));
    flyer.firstHit = flyer.firstHit.value_or(seconds());
    const Point velocity = m_world.velocity(flyer.body);
    if (!flyer.bird || (flyer.bird == BirdType::Black && sinceHit >= stepsIn(m_from.level.rules->fuse)))
        blowUp(flyer);
    else if (sinceHit >= stepsIn(m_from.level.rules->spentAfter) && sinceHit % stepsIn(1) == 0 &&
             std::hypot(velocity.x, velocity.y) < kStillSpeed)
        m_world.remove(flyer.body);
}

void Turn::step() {
    m_world.step();
    ++m_steps;
    for (Flyer& flyer : m_flyers)
        retire(flyer);
    if (m_shot.tap && m_steps == std::max(1L, stepsIn(std::clamp(*m_shot.tap, 0.0, 2 * kLongestTurn))))
        tap();
}

bool Turn::finished() const {
    const auto flies = [&](const Flyer& flyer) { return m_world.pose(flyer.body).alive; };
    return seconds() >= kLongestTurn || (m_world.resting() && std::ranges::none_of(m_flyers, flies));
}

Position Turn::playOut(const Progress& progress) {
    while (!finished()) {
        progress.throwIfCancelled();
        step();
    }
    return position();
}

Position Turn::playUntilDecided(const Progress& progress) {
    return playUntilDecided(progress, [] { return true; });
}

Position Turn::playUntilDecided(const Progress& progress, const std::function<bool()>& goOn) {
    std::vector<std::size_t> pigs;
    for (std::size_t i = 0; i < m_from.level.pieces.size(); ++i)
        if (m_from.level.pieces[i].kind() == PieceKind::Pig)
            pigs.push_back(i);
    const auto lives = [&](std::size_t body) { return m_world.pose(body).alive; };
    const auto isArmed = [&](const Flyer& flyer) { return flyer.bird == BirdType::Black && lives(flyer.body); };
    for (int calmSteps = 0; !finished() && calmSteps < kCalmSteps && std::ranges::any_of(pigs, lives);) {
        progress.throwIfCancelled();
        step();
        if (!goOn())
            break;
        const bool calm =
            m_solver == Solver::Rough && m_world.topSpeed() < kHarmlessSpeed && std::ranges::none_of(m_flyers, isArmed);
        calmSteps = calm ? calmSteps + 1 : 0;
    }
    return position();
}

Position Turn::position() const {
    return carriedOn(m_from, m_world);
}

} // namespace cairn
