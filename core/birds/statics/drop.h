#pragma once

#include "birds/statics/contact.h"

#include <span>

/// Where something comes to rest when it drops straight down.
namespace cairn {

struct DropRules {
    /// It slides past whatever it overlaps by no more than this, from side to side.
    double graze = kSideTolerance;
    /// It may first rise by this much, so it lands only on tops that are at most this far above its bottom.
    double lift = std::numeric_limits<double>::infinity();
};

/// The height at which the bottom of `box` comes to rest, on the ground or on one of `others`. `boxOf` gives the bounds
/// of each, and `stopOn` the height at which it would stop the bottom.
template <class Others, class BoxOf, class StopOn>
[[nodiscard]] double landingOf(const Box& box, const Others& others, DropRules rules, BoxOf boxOf, StopOn stopOn) {
    double floor = kGroundY;
    for (const auto& other : others)
        if (const Box& lower = std::invoke(boxOf, other);
            lower.top <= box.bottom + rules.lift && lower.overlapX(box) > rules.graze)
            floor = std::max(floor, stopOn(other));
    return floor;
}

/// The same where each stops it at the top of its bounds.
template <class Others, class BoxOf>
[[nodiscard]] double landingOf(const Box& box, const Others& others, DropRules rules, BoxOf boxOf) {
    return landingOf(box, others, rules, boxOf, [&](const auto& other) { return std::invoke(boxOf, other).top; });
}

/// The height of the bottom of `outline` when it has dropped on `lower` from far above.
[[nodiscard]] inline double stopOn(Polygon outline, const Polygon& lower) {
    constexpr double kFarAbove = 100;
    for (Point& corner : outline)
        corner.y += kFarAbove;
    return boundsOf(outline).bottom - gapAbove(outline, lower);
}

/// The landing of a piece by the true outlines.
[[nodiscard]] inline double landingOf(const Piece& piece, std::span<const Piece> others, DropRules rules = {}) {
    const Polygon outline = outlineOf(piece);
    return landingOf(
        boundsOf(outline), others, rules, [](const Piece& other) { return boundsOf(other); },
        [&](const Piece& other) { return stopOn(outline, outlineOf(other)); });
}

} // namespace cairn
