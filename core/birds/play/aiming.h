#pragma once

#include "birds/play/game.h"
#include "common/random.h"

/// How the agents turn a target into a shot.
namespace cairn {

/// At a steeper angle a fully pulled bird starts against the slingshot's post.
constexpr double kSteepestShot = 68;

/// The shot with its pull shortened as far as the next bird needs to miss the post.
[[nodiscard]] Shot clearOfThePost(const Position& position, Shot shot);
/// The pull that reaches `target` at that angle; the high arc of a full pull if none does.
[[nodiscard]] Aim lobAt(const Slingshot& slingshot, Point target, double angle);
/// Whether the flight meets no platform in its first `seconds`.
[[nodiscard]] bool clearsTerrain(const Level& level, const Shot& shot, double seconds);

struct Throw {
    Point target;
    /// The angle of a lob; nothing for a full pull on the low arc.
    std::optional<double> lob;
    /// From 0 to 1: how long before the target the bird uses its ability.
    double earliness = 0.5;
};

/// The next bird's shot, and when it gets there.
[[nodiscard]] Aim aimOf(const Position& position, Throw wanted);
/// Rounded, so that a saved solution is short and exact.
[[nodiscard]] Shot tidied(Shot shot);
[[nodiscard]] std::vector<Point> placesOf(const Position& position, PieceKind kind);
/// A shot that is worth trying: at a random pig or TNT, or unless `direct` at what stands before or over it.
[[nodiscard]] Shot proposedShot(const Position& from, bool direct, Random& random);
/// How near a position is to a win, in tenths of a pig. More is better.
[[nodiscard]] double promiseOf(const Position& position);
/// The greatest height at which a bird can pass `x` without its ability. It is below the ground beyond its range.
[[nodiscard]] double reachAt(const Slingshot& slingshot, double x);
/// At a random pig, on the low or the high arc.
[[nodiscard]] Shot naiveShot(const Position& position, Random& random);

/// With deviations of that many degrees, and for each of them 1% of the pull and 0.05 seconds.
[[nodiscard]] Shot shaken(Shot shot, double degrees, Random& random);

} // namespace cairn
