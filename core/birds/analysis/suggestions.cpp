#include "birds/analysis/suggestions.h"

#include "birds/analysis/wording.h"
#include "birds/level/stage.h"
#include "birds/play/planner.h"
#include "common/error.h"
#include "common/parallel.h"
#include "common/text.h"

#include <algorithm>

namespace cairn {
namespace {

/// A smaller change of the rating is not worth offering. Twice as much needs no second look.
constexpr double kLeastEffect = 0.07;

Level withBirds(Level level, std::vector<Bird> birds) {
    level.birds = std::move(birds);
    widenToFit(level);
    return level;
}

struct Flock {
    std::vector<Bird> birds;
    std::vector<Shot> shots;
};

/// As many of the birds as a repeatable win needs; none if no such win is found.
Flock neededOf(const Level& level, std::vector<Bird> birds, std::uint64_t seed, const Progress& progress) {
    const Plan plan = bestPlanFrom(Position::opening(withBirds(level, birds), progress),
                                   {.seed = seed, .effort = 1, .progress = progress.silent()});
    if (!plan.repeatable || !plan.end.won())
        return {};
    birds.resize(plan.shots.size());
    return {std::move(birds), plan.shots};
}

} // namespace

Suggester::Suggester(Level level, Direction direction, Pins pins, std::uint64_t seed, Estimate known)
    : m_level(std::move(level)), m_direction(direction), m_pins(pins), m_seed(seed), m_before(std::move(known)) {}

std::optional<Suggestion> Suggester::next(const Progress& progress) {
    if (!m_untried) {
        sharpen(m_before, m_level, 2, Effort::Quick, m_seed, progress);
        if (m_direction == Direction::Harder && m_before.solution() == nullptr)
            throw Error("no win was found even as it is");
        const RatedPlan* solution = m_before.solution();
        Random random{m_seed, 40};
        const std::vector<Edit> edits =
            editsOf(m_level, m_direction, (solution != nullptr ? *solution : m_before.plans.front()).shots, m_pins,
                    random, progress);
        m_untried.emplace(edits.begin(), edits.end());
    }
    while (!m_untried->empty()) {
        Suggestion tried{m_untried->front()};
        const auto effectWith = [&](std::size_t plans) {
            sharpen(tried.estimate, tried.edit.level, plans, Effort::Quick, m_seed + 1, progress);
            const double change = tried.estimate.rating() - m_before.rating();
            return tried.estimate.solution() == nullptr ? 0 : m_direction == Direction::Harder ? change : -change;
        };
        const bool good = judgeFully(tried.edit.level, progress).firmAndClear() && effectWith(2) >= kLeastEffect &&
                          (effectWith(2) >= 2 * kLeastEffect || effectWith(kUsualPlans) >= kLeastEffect);
        m_untried->pop_front();
        if (good)
            return tried;
    }
    return std::nullopt;
}

std::vector<Suggestion> chooseBirds(const Level& level, std::uint64_t seed, const Progress& progress) {
    // From the plainest, which wins a tie.
    constexpr std::array kTypes{BirdType::Red, BirdType::Yellow, BirdType::Blue, BirdType::White, BirdType::Black};
    std::vector<Flock> flocks(kTypes.size());
    parallelFor(
        kTypes.size(),
        [&](std::size_t i) {
            flocks[i] = neededOf(level, std::vector(kMostBirds, Bird{kTypes.at(i)}), seed, progress);
        },
        progress);
    Flock best = std::ranges::min(
        flocks, {}, [](const Flock& flock) { return flock.birds.empty() ? kMostBirds + 1 : flock.birds.size(); });
    if (best.birds.empty())
        return {};
    for (std::size_t bird = best.birds.size(); bird-- > 0;) {
        std::vector<Bird> plainer = best.birds;
        if (bird >= plainer.size() || std::exchange(plainer[bird].type, BirdType::Red) == BirdType::Red)
            continue;
        if (Flock flock = neededOf(level, plainer, seed, progress); !flock.birds.empty())
            best = std::move(flock);
    }

    std::vector<Suggestion> choices;
    const auto add = [&](const Flock& flock, const std::string& reason) {
        Suggestion& choice = choices.emplace_back(
            Suggestion{{withBirds(level, flock.birds), capitalised(describe(flock.birds)) + ": " + reason}});
        const Rating plays = ratingOf(choice.edit.level, flock.shots,
                                      {.seed = seed, .trials = kPlaysOfAPlan, .progress = progress.silent()});
        choice.estimate.plans.push_back({flock.shots, true, true, plays, plays.difficultyWith(flock.birds.size())});
    };
    add(best, "the fewest that were found to win with an unsteady hand.");
    Flock spare = best;
    spare.birds.push_back(spare.birds.back());
    add(spare, "the fewest, and one to spare.");
    if (const Flock& red = flocks.front(); !red.birds.empty() && red.birds != best.birds && red.birds != spare.birds)
        add(red, "the fewest without abilities.");
    return choices;
}

} // namespace cairn
