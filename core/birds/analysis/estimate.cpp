#include "birds/analysis/estimate.h"

#include "birds/play/planner.h"
#include "common/parallel.h"
#include "common/rounding.h"
#include "common/text.h"

#include <algorithm>
#include <cmath>

namespace cairn {

double Estimate::rating() const {
    double sum = 0;
    for (const RatedPlan& plan : plans)
        sum += plan.rating;
    return tidy(sum / std::max(1.0, static_cast<double>(plans.size())));
}

double Estimate::uncertainty() const {
    // A few plans can agree by luck, so their scatter is pooled with what is usual, as if from two more.
    constexpr double kUsualPlansWorth = 2;
    /// The usual deviation between plans at a rating of 0.5. It shrinks towards either end.
    constexpr double kUsualScatter = 0.13;
    constexpr double kLeastScatter = 0.03;
    const double mean = rating();
    const auto count = static_cast<double>(plans.size());
    double squares =
        kUsualPlansWorth * std::pow(std::max(kLeastScatter, 2 * kUsualScatter * std::sqrt(mean * (1 - mean))), 2);
    for (const RatedPlan& plan : plans)
        squares += std::pow(plan.rating - mean, 2);
    return tidy(2 * std::sqrt(squares / (count - 1 + kUsualPlansWorth) / std::max(1.0, count)));
}

const RatedPlan* Estimate::solution() const {
    constexpr double kUnsteadyCost = 0.15;
    const double mean = rating();
    const auto best = std::ranges::min_element(plans, {}, [&](const RatedPlan& plan) {
        return std::pair(!plan.wins, std::abs(plan.rating - mean) + (plan.repeatable ? 0 : kUnsteadyCost));
    });
    return best != plans.end() && best->wins ? &*best : nullptr;
}

RatedPlan ratePlan(const Level& level, Effort effort, std::uint64_t seed, const Progress& progress) {
    const bool quick = effort == Effort::Quick;
    AgentOptions options{.seed = seed, .trials = kPlaysOfAPlan, .progress = progress.silent(), .sketchy = quick};
    options.effort -= quick ? 1 : 0;
    const Position opening = Position::opening(level, options.progress);
    Plan plan = bestPlanFrom(opening, options);
    RatedPlan rated{plan.shots, plan.end.won(), !quick && plan.repeatable && plan.end.won(),
                    ratingOf(level, plan.shots, options)};
    rated.rating = rated.plays.difficultyWith(level.birds.size());
    if (quick && rated.wins) {
        // The rough plan's first shot is kept, and the others are found anew for what it really does.
        plan = bestPlanFrom(
            opening,
            {.seed = seed, .effort = 2, .progress = options.progress, .hand = 0, .openingShots = {plan.shots.front()}});
        rated.shots = std::move(plan.shots);
        rated.wins = plan.end.won();
    }
    return rated;
}

void sharpen(Estimate& estimate, const Level& level, std::size_t count, Effort effort, std::uint64_t seed,
             const Progress& progress) {
    const std::size_t first = estimate.plans.size();
    std::vector<RatedPlan> more(count - std::min(count, first));
    parallelFor(
        more.size(),
        [&](std::size_t i) { more[i] = ratePlan(level, effort, Random{seed, first + i}.next(), progress); }, progress);
    std::ranges::move(more, std::back_inserter(estimate.plans));
}

Estimate estimateOf(const Level& level, std::uint64_t seed, const Progress& progress) {
    Estimate estimate;
    sharpen(estimate, level, kUsualPlans, Effort::Quick, seed, progress);
    return estimate;
}

bool differsClearly(const Estimate& a, const Estimate& b) {
    return std::abs(a.rating() - b.rating()) > std::hypot(a.uncertainty(), b.uncertainty());
}

std::string wordForRating(double rating) {
    return rating < 0.35 ? "easy" : rating < 0.55 ? "medium" : "hard";
}

std::string describe(const Estimate& estimate) {
    return formatFixed(estimate.rating(), 2) + " ± " + formatFixed(estimate.uncertainty(), 2);
}

} // namespace cairn
