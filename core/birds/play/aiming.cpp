#include "birds/play/aiming.h"
#include "birds/level/stage.h"
#include "birds/play/bird_bodies.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace cairn {

Shot clearOfThePost(const Position& position, Shot shot) {
    constexpr double kPullStep = 0.02;
    constexpr double kClearance = 0.02;
    const Level& level = position.level;
    double radius = 0;
    for (const Point corner : birdBody(*level.rules, level.birds.at(position.birdsUsed).type, {}, {}).outline)
        radius = std::max(radius, std::hypot(corner.x, corner.y) + kClearance);
    const Point centre = postCentreOf(level.slingshot);
    const Point perch = perchOf(level.slingshot);
    const auto touches = [&](Point corner) {
        return distanceToLine({centre.x + corner.x, centre.y + corner.y}, flightPosition(level.slingshot, shot, 0),
                              perch) < radius;
    };
    while (shot.pull >= kPullStep && std::ranges::any_of(postOutline(), touches))
        shot.pull -= kPullStep;
    return shot;
}

Aim lobAt(const Slingshot& slingshot, Point target, double angle) {
    constexpr int kHalvings = 20;
    const auto aimWith = [&](double pull) {
        const Shot shot{angle, pull};
        const double across = kLaunchSpeed * pull * std::cos(angle * std::numbers::pi / 180);
        return Aim{shot, (target.x - flightPosition(slingshot, shot, 0).x) / across};
    };
    const auto passesOver = [&](const Aim& aim) {
        return flightPosition(slingshot, aim.shot, aim.seconds).y > target.y;
    };
    if (!passesOver(aimWith(1)))
        return aimAt(slingshot, target, true);
    double weak = 0.2;
    double strong = 1;
    for (int i = 0; i < kHalvings; ++i)
        (passesOver(aimWith((weak + strong) / 2)) ? strong : weak) = (weak + strong) / 2;
    return aimWith(strong);
}

bool clearsTerrain(const Level& level, const Shot& shot, double seconds) {
    constexpr double kClearance = 0.2;
    const double side = infoOf(PieceType::Platform).bounds.width();
    for (const Piece& piece : level.pieces) {
        if (piece.type != PieceType::Platform)
            continue;
        const Box around = boundsOf(piece).grown(kClearance);
        for (int step = 0; step * kTimeStep < seconds; ++step) {
            const Point at = flightPosition(level.slingshot, shot, step * kTimeStep);
            if (!around.overlaps({at.x, at.y, at.x, at.y}, -1e-9))
                continue;
            const Point local = rotated({at.x - piece.x, at.y - piece.y}, -piece.rotation);
            if (std::abs(local.x) < side * std::abs(piece.scaleX) / 2 + kClearance &&
                std::abs(local.y) < side * std::abs(piece.scaleY) / 2 + kClearance)
                return false;
        }
    }
    return true;
}

Aim aimOf(const Position& position, Throw wanted) {
    const BirdType bird = position.level.birds[position.birdsUsed].type;
    if (bird == BirdType::White)
        wanted.target.y += 1.5 + 2 * wanted.earliness;
    const Slingshot& slingshot = position.level.slingshot;
    Aim aim = wanted.lob ? lobAt(slingshot, wanted.target, *wanted.lob) : aimAt(slingshot, wanted.target, false);
    if (bird == BirdType::White)
        aim.shot.tap = aim.seconds;
    else if (bird == BirdType::Black)
        aim.shot.tap = aim.seconds + 0.1 - 0.2 * wanted.earliness;
    else if (bird != BirdType::Red)
        aim.shot.tap = aim.seconds - 0.15 - 0.45 * wanted.earliness;
    return {tidied(aim.shot), aim.seconds};
}

Shot tidied(Shot shot) {
    shot = {tidy(shot.angle), tidy(std::clamp(shot.pull, 0.2, 1.0)), shot.tap};
    if (shot.tap)
        shot.tap = tidy(std::max(1.0, std::round(*shot.tap / kTimeStep)) * kTimeStep);
    return shot;
}

std::vector<Point> placesOf(const Position& position, PieceKind kind) {
    std::vector<Point> places;
    for (const Piece& piece : position.level.pieces)
        if (piece.kind() == kind)
            places.push_back({piece.x, piece.y});
    return places;
}

Shot proposedShot(const Position& from, bool direct, Random& random) {
    constexpr int kMostDraws = 12;
    /// The last stretch of a flight may end in terrain.
    constexpr double kArrival = 0.12;
    std::vector<Point> targets = placesOf(from, PieceKind::Pig);
    std::ranges::copy(placesOf(from, PieceKind::Tnt), std::back_inserter(targets));
    Aim aim;
    for (int draw = 0; draw < kMostDraws; ++draw) {
        Throw wanted{random.pick(targets), {}, random.uniform()};
        // The front and the top of a structure bring it down on the pigs within.
        if (!direct)
            wanted.target = {wanted.target.x + random.uniform(-1.5, 0.5), wanted.target.y + random.uniform(-0.3, 1.2)};
        if (random.chance(0.35))
            wanted.lob = random.uniform(40, kSteepestShot);
        aim = aimOf(from, wanted);
        if (clearsTerrain(from.level, aim.shot, aim.seconds - kArrival))
            break;
    }
    return aim.shot;
}

double promiseOf(const Position& position) {
    constexpr double kPigWorth = 10;
    constexpr double kPigLifeWorth = 3;
    constexpr double kBlockWorth = 0.1;
    /// For each block between a pig and the next bird.
    constexpr double kShelterCost = 0.12;
    double promise = kBlockWorth * position.destroyed.allBlocks();
    for (std::size_t i = 0; i < position.lives.size(); ++i) {
        const Piece& pig = position.level.pieces[i];
        if (pig.kind() != PieceKind::Pig)
            continue;
        promise -= kPigWorth + kPigLifeWorth * position.lives[i] / pig.info().life;
        for (const Piece& block : position.level.pieces)
            if (block.kind() == PieceKind::Block && block.x < pig.x + 0.5 && block.y > pig.y - 0.3 &&
                block.x > pig.x - 2.5)
                promise -= kShelterCost;
    }
    return promise;
}

double reachAt(const Slingshot& slingshot, double x) {
    constexpr int kAngleStep = 2;
    // A throw to the left is the mirror image of one to the right.
    const double across = std::abs(x - perchOf(slingshot).x);
    double highest = -kMaxMagnitude;
    for (int angle = 0; angle <= kSteepestShot; angle += kAngleStep) {
        const Shot shot{1.0 * angle};
        const double cosine = std::cos(angle * std::numbers::pi / 180);
        highest = std::max(highest, flightPosition(slingshot, shot, (across / cosine + 1) / kLaunchSpeed).y);
    }
    return highest;
}

Shot naiveShot(const Position& position, Random& random) {
    const Point pig = random.pick(placesOf(position, PieceKind::Pig));
    const bool high = random.chance(0.5);
    return aimOf(position, {pig, high ? std::optional(kSteepestShot) : std::nullopt, random.uniform()}).shot;
}

Shot shaken(Shot shot, double degrees, Random& random) {
    shot.angle += degrees * random.normal();
    shot.pull -= 0.01 * degrees * std::abs(random.normal());
    if (shot.tap)
        *shot.tap += 0.05 * degrees * random.normal();
    return tidied(shot);
}

} // namespace cairn
