#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>

/// How a load is shared between the flat contacts under it.
namespace cairn {

struct Interval {
    double left = 0;
    double right = 0;
};

/// Its left is past its right if they share nothing.
[[nodiscard]] inline Interval sharedBy(Interval a, Interval b) {
    return {std::max(a.left, b.left), std::min(a.right, b.right)};
}

[[nodiscard]] inline double lengthOf(Interval interval) {
    return interval.right - interval.left;
}

/// A contact that can take a force.
struct Bearing {
    /// `shared` is where the two touch. A force must keep `margin` from its ends, and does the lower piece least harm
    /// at `strongest`. `lower` is the caller's number for that piece.
    Bearing(Interval shared, double margin, double strongest, int lowerPiece)
        : width(lengthOf(shared)), lower(lowerPiece) {
        const double inset = std::min(margin, width / 2);
        span = {shared.left + inset, std::max(shared.left + inset, shared.right - inset)};
        best = std::clamp(strongest, span.left, span.right);
    }

    Interval span;
    double best = 0;
    double width;
    int lower;
};

enum class Sharing : std::uint8_t {
    /// The nearest bearing on each side takes it all. This proves a balance with the least force on the rest.
    NearestTwo,
    /// All take some, by their widths. This is nearer to what happens, for a plan that must foresee its loads.
    ByWidth
};

/// Splits a load that acts at `centre` by the lever rule, and calls `press(bearing, share, x)` for each part. If all
/// bearings are on one side, the nearest takes its part at `centre`; it returns false if that is off the bearing.
template <class Press>
bool shareLoad(double centre, std::span<const Bearing> bearings, Sharing sharing, Press press) {
    constexpr double kRounding = 0.002;
    const auto sideOf = [&](const Bearing& bearing) { return bearing.best <= centre ? 0U : 1U; };
    std::array<const Bearing*, 2> nearest{};
    for (const Bearing& bearing : bearings)
        if (const Bearing*& own = nearest[sideOf(bearing)];
            own == nullptr || (sideOf(bearing) == 0 ? bearing.best > own->best : bearing.best < own->best))
            own = &bearing;
    if (nearest[0] == nullptr || nearest[1] == nullptr) {
        const Bearing* only = nearest[nearest[0] == nullptr ? 1 : 0];
        if (only != nullptr)
            press(*only, 1.0, centre);
        return only != nullptr && centre >= only->span.left - kRounding && centre <= only->span.right + kRounding;
    }
    const auto weightOf = [&](const Bearing& bearing) {
        return sharing == Sharing::ByWidth ? bearing.width : &bearing == nearest[sideOf(bearing)] ? 1.0 : 0.0;
    };
    std::array<double, 2> weights{};
    std::array<double, 2> moments{};
    for (const Bearing& bearing : bearings) {
        weights[sideOf(bearing)] += weightOf(bearing);
        moments[sideOf(bearing)] += weightOf(bearing) * bearing.best;
    }
    const double left = moments[0] / weights[0];
    const double rightShare = (centre - left) / (moments[1] / weights[1] - left);
    for (const Bearing& bearing : bearings)
        if (weightOf(bearing) > 0)
            press(bearing,
                  weightOf(bearing) * (sideOf(bearing) == 0 ? 1 - rightShare : rightShare) / weights[sideOf(bearing)],
                  bearing.best);
    return true;
}

} // namespace cairn
