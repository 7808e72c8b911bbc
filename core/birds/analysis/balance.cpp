#include "birds/analysis/balance.h"

#include "birds/analysis/cover.h"
#include "birds/analysis/wording.h"
#include "birds/level/stage.h"
#include "birds/repair/in_place.h"
#include "birds/repair/repair.h"
#include "common/error.h"
#include "common/parallel.h"
#include "common/table.h"
#include "common/text.h"

#include <algorithm>
#include <cmath>

// A local search on a noisy measure. In each round a few edits are rated with one plan each, and with spare birds,
// which shows at once how many birds would suit it. The best are rated with more plans, and the best of those is kept
// if it beats what there is. A level is judged by how far each of its plans is from the target, and not by their mean,
// so that it has that rating whichever solution a player finds.
namespace cairn {
namespace {

constexpr std::size_t kEditsInARound = 8;
constexpr std::size_t kFinalistsInARound = 2;
constexpr std::size_t kPlansOfAFinalist = 3;
constexpr std::size_t kPlansOfAResult = 8;
/// The search ends at this mean distance from the target.
constexpr double kGoodEnough = 0.09;
constexpr double kLeastShareInPlace = 0.87;
constexpr std::size_t kSpareBirdsTried = 3;

struct Variant {
    Level level;
    std::vector<std::string> edits;
    Estimate estimate;
    /// What its first, quick rating promises.
    double hope = 0;
};

class Balancer {
public:
    Balancer(const Level& source, const BalanceOptions& options)
        : m_source(source), m_options(options), m_random{options.seed, 41}, m_progress(options.progress.silent()) {}

    Balanced run(Variant start) {
        rate(start, 2);
        Balanced result{.before = start.estimate};
        const std::size_t birds = start.level.birds.size();
        Variant best = std::move(start);
        const auto rounds = static_cast<std::size_t>(m_options.mostEdits);
        for (std::size_t round = 0; round < rounds && !isGoodEnough(best); ++round) {
            m_options.progress.advance(round, rounds + 1);
            if (std::optional<Variant> next = bestEditOf(best, round == 0); next && beats(*next, best))
                best = std::move(*next);
        }
        sharpen(result.after, best.level, kUsualPlans, Effort::Thorough, m_random.next(), m_progress);
        std::ranges::copy(result.after.plans, std::back_inserter(best.estimate.plans));
        if (const RatedPlan* solution = best.estimate.solution())
            result.solution = solution->shots;
        result.level = std::move(best.level);
        result.edits = std::move(best.edits);
        if (result.level.birds.size() != birds)
            result.edits.push_back("It has " + describe(result.level.birds) + " in place of " + std::to_string(birds) +
                                   ".");
        return result;
    }

private:
    void rate(Variant& variant, std::size_t plans) {
        sharpen(variant.estimate, variant.level, plans, Effort::Thorough, m_random.next(), m_progress);
    }

    [[nodiscard]] double missOf(const Estimate& estimate) const {
        double sum = 0;
        for (const RatedPlan& plan : estimate.plans)
            sum += std::abs(plan.rating - m_options.target);
        // Plans that all lie on one side leave less room for the next.
        constexpr double kCostOfBias = 0.4;
        return sum / static_cast<double>(estimate.plans.size()) +
               kCostOfBias * std::abs(estimate.rating() - m_options.target) + (estimate.solution() == nullptr ? 1 : 0);
    }

    /// It takes more plans only while it still looks so.
    bool isGoodEnough(Variant& variant) {
        constexpr double kBenefitOfDoubt = 0.03;
        while (variant.estimate.plans.size() < kPlansOfAResult &&
               missOf(variant.estimate) <= kGoodEnough + kBenefitOfDoubt)
            rate(variant, variant.estimate.plans.size() + 2);
        return missOf(variant.estimate) <= kGoodEnough;
    }

    bool beats(Variant& challenger, Variant& holder) {
        constexpr double kWorthAnEdit = 0.01;
        constexpr double kCloseCall = 0.06;
        if (std::abs(missOf(challenger.estimate) - missOf(holder.estimate)) < kCloseCall) {
            rate(challenger, kPlansOfAResult);
            rate(holder, kPlansOfAResult);
        }
        return missOf(challenger.estimate) + kWorthAnEdit < missOf(holder.estimate);
    }

    /// Gives the variant as many of its birds, and copies of the last, as suit the target.
    void fitBirds(Variant& variant, std::uint64_t seed) const {
        /// Of two counts that are as good, the one that changes less.
        constexpr double kCostOfABird = 0.012;
        std::vector<Bird>& birds = variant.level.birds;
        const std::size_t own = birds.size();
        birds.resize(std::max(own, std::min(kMostBirds, own + kSpareBirdsTried)), {birds.back().type});
        widenToFit(variant.level);
        const RatedPlan plan = ratePlan(variant.level, Effort::Quick, seed, m_progress);
        const std::vector<Effect> game = effectsAlong(numberedOpening(variant.level), plan.shots, m_progress);
        std::size_t best = birds.size();
        variant.hope = 1;
        for (std::size_t count = game.size(); plan.wins && count <= birds.size(); ++count) {
            const double miss = std::abs(plan.plays.difficultyWith(count) - m_options.target) +
                                kCostOfABird * std::abs(static_cast<double>(count) - static_cast<double>(own));
            if (miss < variant.hope) {
                variant.hope = miss;
                best = count;
            }
        }
        birds.resize(best);
    }

    std::vector<Variant> variantsOf(const Variant& from, bool withItself) {
        const RatedPlan* solution = from.estimate.solution();
        const Direction direction =
            solution != nullptr && from.estimate.rating() < m_options.target ? Direction::Harder : Direction::Easier;
        std::vector<Edit> edits =
            editsOf(from.level, direction, (solution != nullptr ? *solution : from.estimate.plans.front()).shots,
                    m_options.pins, m_random, m_progress);
        // fitBirds() sees to their number.
        std::erase_if(edits, [&](const Edit& edit) { return edit.level.birds.size() != from.level.birds.size(); });
        if (!withItself)
            m_random.shuffle(edits);
        std::vector<Variant> variants;
        if (withItself)
            variants.push_back({from.level, from.edits});
        for (Edit& edit : edits)
            if (variants.size() < kEditsInARound &&
                shareInPlace(m_source.pieces, edit.level.pieces) >=
                    std::min(kLeastShareInPlace, shareInPlace(m_source.pieces, from.level.pieces)) &&
                judgeFully(edit.level, m_progress).firmAndClear()) {
                variants.push_back({std::move(edit.level), from.edits});
                variants.back().edits.push_back(std::move(edit.reason));
            }
        return variants;
    }

    std::optional<Variant> bestEditOf(const Variant& from, bool withItself) {
        std::vector<Variant> variants = variantsOf(from, withItself);
        const std::uint64_t seed = m_random.next();
        parallelFor(variants.size(), [&](std::size_t i) { fitBirds(variants[i], seed + i); }, m_progress);
        // The level as it is goes first among equals.
        if (constexpr double kWorthNoEdit = 0.05; withItself)
            variants.front().hope -= kWorthNoEdit;
        std::erase_if(variants, [&](const Variant& variant) { return variant.level == from.level; });
        std::ranges::stable_sort(variants, {}, &Variant::hope);
        variants.resize(std::min(variants.size(), kFinalistsInARound));
        std::vector<RatedPlan> plans(variants.size() * kPlansOfAFinalist);
        parallelFor(
            plans.size(),
            [&](std::size_t i) {
                plans[i] = ratePlan(variants[i / kPlansOfAFinalist].level, Effort::Thorough, Random{seed, i}.next(),
                                    m_progress);
            },
            m_progress);
        for (std::size_t i = 0; i < plans.size(); ++i)
            variants[i / kPlansOfAFinalist].estimate.plans.push_back(std::move(plans[i]));
        const auto best =
            std::ranges::min_element(variants, {}, [&](const Variant& variant) { return missOf(variant.estimate); });
        return best == variants.end() ? std::nullopt : std::optional(std::move(*best));
    }

    const Level& m_source;
    const BalanceOptions& m_options;
    Random m_random;
    Progress m_progress;
};

void addFirstPig(Level& level, const Progress& progress) {
    Piece pig = makePig({});
    pig.fork = level.rules;
    std::vector<Piece> seats = seatsAmong(level.pieces, pig);
    std::ranges::stable_sort(seats, std::greater(), [&](const Piece& seat) { return coverOf(seat, level.pieces); });
    for (const Piece& seat : seats) {
        level.pieces.push_back(seat);
        if (judgeFully(level, progress).firmAndClear())
            return;
        level.pieces.pop_back();
    }
    throw Error("has no pig to play for, and no structure for one to sit in");
}

Variant playable(const Level& level, const BalanceOptions& options) {

    Variant variant{level};
    if (!judgeFully(level, options.progress).firmAndClear()) {
        if (options.pins == Pins::Keep)
            throw Error("is not firm, and its pieces may not be changed");
        Repaired repaired = repair(level, {.progress = options.progress.silent()});
        if (!repaired.outcome.firmAndClear())
            throw Error("is not firm, and cannot be made so");
        variant = {std::move(repaired.level),
                   {"It was not firm, and is repaired with " + counted(repaired.changes.size(), "change") + "."}};
    }
    if (countOf(variant.level.pieces, PieceKind::Pig) == 0) {
        addFirstPig(variant.level, options.progress);
        variant.edits.emplace_back("It had no pig, and gets one.");
    }
    if (level.birds.empty()) {
        variant.level.birds = levelOf(variant.level.pieces).birds;
        variant.edits.push_back("It had no birds, and gets " + describe(variant.level.birds) + ".");
    }
    return variant;
}

} // namespace

Balanced balance(const Level& level, const BalanceOptions& options) {
    requireRange(options.target, 0, 1, "a rating");
    Balanced result = Balancer(level, options).run(playable(level, options));
    result.inPlace = shareInPlace(level.pieces, result.level.pieces);
    if (result.solution.empty())
        result.miss = "no win was found";
    else if (std::abs(result.after.rating() - options.target) > kNearTarget)
        result.miss = "its rating is " + describe(result.after) + ", which misses " + formatFixed(options.target, 2);
    return result;
}

} // namespace cairn
