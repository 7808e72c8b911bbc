#include "birds/puzzle/spare_birds.h"

#include "birds/play/rating.h"
#include "common/text.h"

namespace cairn {

namespace {

constexpr double kNearChallenge = 0.12;
constexpr double kMostSpareBirds = 2.7;
/// A level that a novice should win gets up to so many birds, unless a novice wins that share of plays with fewer.
constexpr std::size_t kMostBirdsForANovice = 5;
constexpr double kNoviceNeedsNoHelp = 0.8;
/// About the standard error of a share of 14 plays.
constexpr double kChanceInARating = 0.1;

/// As the challenge grows, first novices begin to lose, then casual players, and then practised ones. Those count most.
double missOf(const Rating& rating, std::size_t birds, double challenge) {
    struct Curve {
        double firstLoss;
        double allLost;
        double weight;
    };
    constexpr std::array<Curve, kSkills.size()> kCurves{{{0, 0.7, 0.25}, {0.1, 1, 0.15}, {0.22, 1.12, 0.6}}};
    double miss = 0;
    for (std::size_t skill = 0; skill < kSkills.size(); ++skill) {
        const auto [firstLoss, allLost, weight] = kCurves[skill];
        miss += weight * std::abs(1 - rating.shareWon(skill, birds) -
                                  std::clamp((challenge - firstLoss) / (allLost - firstLoss), 0.0, 1.0));
    }
    return miss;
}

} // namespace

std::size_t spareBirdsFor(const WholeLevelOptions& options) {
    // A spare bird would make up for the wrong first shot.
    return options.misleading ? 0
           : options.challenge
               ? static_cast<std::size_t>(std::max(0.0, kMostSpareBirds * (1 - *options.challenge / kHarsh) + 0.6))
               : difficultyOf(options).spareBirds;
}

void repeatBirds(std::vector<Bird>& birds, std::size_t count) {
    for (std::size_t repeated = 0; birds.size() < count; ++repeated)
        birds.push_back(birds[repeated]);
}

double addSpareBirds(WholeLevel& whole, const WholeLevelOptions& options, std::size_t mostBirds, Random& random) {
    const Difficulty& difficulty = difficultyOf(options);
    const double challenge = challengeOf(options);
    std::vector<Bird>& birds = whole.level.birds;
    const std::size_t usual = std::min(mostBirds, birds.size() + spareBirdsFor(options));
    const bool lends =
        !whole.solution.empty() && !options.challenge && !options.misleading && difficulty.leastNoviceWins > 0;
    repeatBirds(birds, std::max(usual, lends ? kMostBirdsForANovice : 0));
    if (whole.solution.empty())
        return 0;
    const auto rate = [&](int trials) {
        return ratingOf(whole.level, whole.solution,
                        {.seed = random.next(), .trials = trials, .progress = options.progress});
    };
    Rating rating = rate(options.challenge ? 8 : 14);
    // Neighbours in a pack differ little, so what may be chosen gets a closer look.
    if (options.challenge && missOf(rating, birds.size(), challenge) < 2 * kNearChallenge)
        rating = rate(16);
    const std::size_t fewest = whole.solution.size() + (challenge < kGentle ? 1 : 0);
    while (options.challenge && birds.size() > fewest &&
           missOf(rating, birds.size() - 1, challenge) < missOf(rating, birds.size(), challenge))
        birds.pop_back();
    while (birds.size() > usual && rating.shareWon(0, birds.size() - 1) >= kNoviceNeedsNoHelp)
        birds.pop_back();
    whole.rating = rating.difficultyWith(birds.size());
    const double novice = rating.shareWon(0, birds.size());
    if (options.challenge)
        return std::max(0.0, missOf(rating, birds.size(), challenge) - kNearChallenge);
    const double miss = std::max({0.0, difficulty.leastNoviceWins - novice, novice - difficulty.mostNoviceWins});
    if (miss > kChanceInARating)
        whole.warnings.push_back(kMissedDifficulty + options.difficulty + ": a novice wins " +
                                 formatFixed(100 * novice, 0) + "% of plays");
    return miss;
}

} // namespace cairn
