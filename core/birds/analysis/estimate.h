#pragma once

#include "birds/play/rating.h"
#include "common/effort.h"

namespace cairn {

/// One solution, and how players fare with it.
struct RatedPlan {
    std::vector<Shot> shots;
    /// Whether the shots win when they are exact, and when each is up to kSteadyHand off.
    bool wins = false;
    bool repeatable = false;
    Rating plays;
    /// With all of the level's birds.
    double rating = 0;
};

/// A level's rating. It depends on the solution that the players follow, so it is the mean over several.
struct Estimate {
    std::vector<RatedPlan> plans;

    [[nodiscard]] double rating() const;
    /// Two standard errors of rating().
    [[nodiscard]] double uncertainty() const;
    /// Of the plans that win, the steadiest and most typical. Null if none does.
    [[nodiscard]] const RatedPlan* solution() const;
};

/// The plays of each skill that follow one plan.
constexpr int kPlaysOfAPlan = 10;
/// The plans behind a rating that is shown.
constexpr std::size_t kUsualPlans = 4;

/// Quick plans and rates with the rough solver, which is four times as quick on a large level. The game's solver still
/// proves the win, though not that a hand can repeat it.
[[nodiscard]] RatedPlan ratePlan(const Level& level, Effort effort, std::uint64_t seed, const Progress& progress);
/// Adds plans, on all cores, until it has `count`.
void sharpen(Estimate& estimate, const Level& level, std::size_t count, Effort effort, std::uint64_t seed,
             const Progress& progress);
/// Of kUsualPlans quick plans.
[[nodiscard]] Estimate estimateOf(const Level& level, std::uint64_t seed, const Progress& progress = {});

/// Whether the ratings differ by more than chance explains.
[[nodiscard]] bool differsClearly(const Estimate& a, const Estimate& b);
/// "0.42 ± 0.10".
[[nodiscard]] std::string describe(const Estimate& estimate);

/// Easy, medium or hard.
[[nodiscard]] std::string wordForRating(double rating);

} // namespace cairn
