#include "birds/play/pitfalls.h"

#include "birds/level/stage.h"
#include "birds/play/aiming.h"
#include "common/text.h"

#include <cmath>
#include <map>
#include <set>

namespace cairn {
namespace {

/// How near a bird must come to a pig to touch it, and to a loose piece to send it on its way.
constexpr double kBirdReach = 0.3;
/// How far a loose piece is taken to fall, roll or blast sideways.
constexpr double kPieceReach = 2.5;

template <class Test>
std::vector<std::size_t> loosePieces(const Level& level, Test test) {
    std::vector<std::size_t> found;
    for (std::size_t i = 0; i < level.pieces.size(); ++i)
        if (level.pieces[i].type != PieceType::Platform && test(level.pieces[i]))
            found.push_back(i);
    return found;
}

bool slingshotFloats(const Level& level) {
    constexpr double kUnnoticed = 0.25;
    const double foot = level.slingshot.y - (Slingshot().y - kGroundY);
    const Box under = Box{level.slingshot.x - 0.3, foot, level.slingshot.x, foot}.grown(kUnnoticed);
    return foot > kGroundY + kUnnoticed && std::ranges::none_of(level.pieces, [&](const Piece& piece) {
               return piece.kind() == PieceKind::Platform && boundsOf(piece).overlaps(under);
           });
}

bool hasClearShot(const Level& level, Point target) {
    for (const Aim& aim : {aimAt(level.slingshot, target, false), lobAt(level.slingshot, target, 50),
                           lobAt(level.slingshot, target, kSteepestShot)}) {
        const Point end = flightPosition(level.slingshot, aim.shot, aim.seconds);
        if (std::hypot(end.x - target.x, end.y - target.y) < kBirdReach &&
            clearsTerrain(level, aim.shot, aim.seconds - 0.05))
            return true;
    }
    return false;
}

/// The places at which a bird could harm the pig: the pig, and what could fall on it or blow up near it.
std::vector<Box> weakSpotsOf(const Level& level, const Piece& pig) {
    const Box own = boundsOf(pig);
    std::vector<Box> spots{own.grown(kBirdReach)};
    for (const Piece& piece : level.pieces) {
        const Box box = boundsOf(piece);
        const bool rolls =
            piece.kind() == PieceKind::Block && !infoOf(piece.type).rectangular() && box.bottom > own.top;
        if (piece.kind() != PieceKind::Pig && piece.type != PieceType::Platform && box.top > own.bottom - kPieceReach &&
            (rolls || box.overlapX(own) > -kPieceReach))
            spots.push_back(box.grown(kBirdReach));
    }
    return spots;
}

/// Calls `visit(place, reach)` along the paths of a fan of shots through the terrain alone, bounces and slides
/// included, until it returns true.
template <class Visit>
void sweepTerrain(Level level, const Progress& progress, Visit visit) {
    constexpr int kLongestFlight = 400;
    std::erase_if(level.pieces, [](const Piece& piece) { return piece.type != PieceType::Platform; });
    std::set<BirdType> birds;
    for (const Bird& bird : level.birds)
        birds.insert(bird.type);
    if (birds.empty())
        birds.insert(BirdType::Red);
    for (const BirdType bird : birds) {
        level.birds = {{bird}};
        const bool steers = bird == BirdType::Yellow || bird == BirdType::White;
        const double reach =
            bird == BirdType::Black || bird == BirdType::White ? level.rules->blackBird.radius - kBirdReach : 0;
        for (const double pull : {1.0, 0.85, 0.7, 0.5}) {
            for (int angle = -12; angle <= kSteepestShot; angle += 2) {
                const int tapStep = (angle + 12) / 2 % 5;
                Turn turn({level},
                          {1.0 * angle, pull, steers && tapStep > 0 ? std::optional(0.5 * tapStep) : std::nullopt},
                          Turn::Solver::Rough);
                for (int step = 0; step < kLongestFlight && !turn.finished(); ++step) {
                    turn.step();
                    for (const Flyer& flyer : turn.flyers())
                        if (const Pose pose = turn.world().pose(flyer.body);
                            pose.alive && visit(Point{pose.x, pose.y}, reach))
                            return;
                }
                progress.throwIfCancelled();
            }
        }
    }
}

} // namespace

std::vector<std::size_t> pigsOutOfReach(const Level& level, const Progress& progress) {
    // A level with more is a stress test, and would take minutes.
    constexpr std::size_t kMostPigs = 200;
    std::vector<std::size_t> pigs =
        loosePieces(level, [](const Piece& piece) { return piece.kind() == PieceKind::Pig; });
    pigs.resize(std::min(pigs.size(), kMostPigs));
    std::erase_if(pigs, [&](std::size_t i) { return hasClearShot(level, {level.pieces[i].x, level.pieces[i].y}); });
    if (pigs.empty())
        return pigs;
    std::map<std::size_t, std::vector<Box>> spots;
    for (const std::size_t i : pigs)
        spots[i] = weakSpotsOf(level, level.pieces[i]);
    sweepTerrain(level, progress, [&](Point at, double reach) {
        const Box bird = Box{at.x, at.y, at.x, at.y}.grown(reach + 1e-6);
        std::erase_if(pigs, [&](std::size_t i) {
            return std::ranges::any_of(spots[i], [&](const Box& spot) { return spot.overlaps(bird); });
        });
        return pigs.empty();
    });
    return pigs;
}

std::vector<Pitfall> pitfallsOf(const Level& level, const Progress& progress) {
    std::vector<Pitfall> pitfalls;
    Box ground = groundOf(level);
    ground.right = std::min(ground.right, kHalfWorldWidth * level.width);
    const std::string atThisWidth = " the ground's end at width " + std::to_string(level.width);

    std::vector<std::string> doomed;
    for (std::size_t bird = 1; bird < level.birds.size(); ++bird)
        if (queueX(level, bird) + infoOf(level.birds[bird].type).width / 2 < ground.left)
            doomed.push_back(std::to_string(bird + 1));
    if (!doomed.empty())
        pitfalls.push_back(
            {(doomed.size() == 1 ? "bird " + doomed.front() + " waits" : "birds " + joined(doomed, ", ") + " wait") +
             " beyond" + atThisWidth + ", where the game destroys " + (doomed.size() == 1 ? "it" : "them") +
             "; widen the level"});

    if (slingshotFloats(level))
        pitfalls.push_back({"the slingshot floats in the air; lower it, or put ground under it"});

    const auto add = [&](std::vector<std::size_t> pieces, const std::string& noun, const std::string& fault) {
        if (!pieces.empty())
            pitfalls.push_back(
                {counted(pieces.size(), noun) + (pieces.size() == 1 ? " is " : " are ") + fault, std::move(pieces)});
    };
    add(loosePieces(level, [&](const Piece& piece) { return piece.x < ground.left || piece.x > ground.right; }),
        "piece", "beyond" + atThisWidth + "; widen the level");
    const double view = level.camera.maxWidth / 2;
    add(loosePieces(level, [&](const Piece& piece) { return std::abs(piece.x) > view; }), "piece",
        "outside the camera's range, which ends at x = ±" + formatNumber(view) + "; raise its maximum width");
    const double opening = openingViewOf(level).right;
    add(loosePieces(level,
                    [&](const Piece& piece) { return std::abs(piece.x) <= view && boundsOf(piece).right > opening; }),
        "piece",
        "cut off in the opening view, which ends at x = " + formatFixed(opening, 1) +
            "; raise the camera's minimum width");
    add(pigsOutOfReach(level, progress), "pig", "out of reach of every shot");
    return pitfalls;
}

std::vector<std::string> messagesOf(const std::vector<Pitfall>& pitfalls) {
    std::vector<std::string> messages;
    std::ranges::transform(pitfalls, std::back_inserter(messages), &Pitfall::message);
    return messages;
}

} // namespace cairn
