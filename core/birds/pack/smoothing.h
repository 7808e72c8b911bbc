#pragma once

#include "birds/analysis/edits.h"
#include "birds/pack/pack.h"

namespace cairn {

/// The straight line through the ratings, which never falls, and which leaves every level winnable.
[[nodiscard]] std::vector<double> smoothCurveOf(const std::vector<double>& ratings);

struct Smoothed {
    Pack pack;
    /// For each level that was changed, how. They begin with its number.
    std::vector<std::string> changes;
    /// The same for each level that is still off the curve.
    std::vector<std::string> misses;
};

/// Balances each level that is off the pack's smooth curve. The order stays.
[[nodiscard]] Smoothed smoothed(Pack pack, Pins pins, std::uint64_t seed, const Progress& progress = {});

} // namespace cairn
