#include "birds/play/rating.h"

#include "birds/play/aiming.h"
#include "common/parallel.h"

namespace cairn {

double Rating::shareWon(std::size_t skill, std::size_t birds) const {
    const std::vector<std::size_t>& plays = birdsTaken.at(skill);
    return static_cast<double>(std::ranges::count_if(plays, [&](std::size_t taken) { return taken <= birds; })) /
           std::max(1.0, static_cast<double>(plays.size()));
}

double Rating::difficultyWith(std::size_t birds) const {
    double lost = 0;
    for (std::size_t skill = 0; skill < kSkills.size(); ++skill)
        lost += 1 - shareWon(skill, birds);
    return tidy(lost / kSkills.size());
}

Rating ratingOf(const Level& level, const std::vector<Shot>& solution, const AgentOptions& options) {
    const Position opening = options.openingOf(level);
    Rating rating;
    for (std::size_t skill = 0; skill < kSkills.size(); ++skill) {
        const std::optional<double> aim = kSkills[skill].aim;
        // The best player follows the solution so closely that a rough solver's errors would count as misses.
        const Turn::Solver solver =
            skill + 1 == kSkills.size() && !options.sketchy ? Turn::Solver::Game : Turn::Solver::Rough;
        std::vector<std::size_t>& taken = rating.birdsTaken[skill];
        taken.resize(static_cast<std::size_t>(std::max(0, options.trials)));
        parallelFor(taken.size(), [&](std::size_t trial) {
            Random random{options.seed, skill, trial, 4};
            Position position = opening;
            while (!position.over()) {
                const Shot shot = aim && position.birdsUsed < solution.size()
                                      ? shaken(solution[position.birdsUsed], *aim, random)
                                      : naiveShot(position, random);
                position = Turn(std::move(position), shot, solver).playUntilDecided(options.progress);
            }
            taken[trial] = position.won() ? position.birdsUsed : level.birds.size() + 1;
        });
    }
    return rating;
}

} // namespace cairn
