#pragma once

#include "birds/analysis/edits.h"
#include "birds/analysis/estimate.h"

namespace cairn {

/// A rating further than this from its target has missed it.
constexpr double kNearTarget = 0.15;

struct BalanceOptions {
    /// The rating to reach, from 0 to 1.
    double target = 0.5;
    Pins pins = Pins::Keep;
    /// The most edits, one after the other. Each takes about as long as ten ratings.
    int mostEdits = 8;
    std::uint64_t seed = 1;
    Progress progress;
};

struct Balanced {
    Level level;
    /// A sentence for each edit.
    std::vector<std::string> edits;
    Estimate before;
    /// From plans that had no part in choosing the edits.
    Estimate after;
    /// Empty if no win was found.
    std::vector<Shot> solution;
    double inPlace = 1;
    /// Why the result is not what was asked for; empty if it is.
    std::string miss;
};

/// Edits the level, and chooses its birds, until its rating is near the target. One that is not firm is first
/// repaired, and one without a pig or birds gets them. Throws an Error if that fails.
[[nodiscard]] Balanced balance(const Level& level, const BalanceOptions& options);

} // namespace cairn
