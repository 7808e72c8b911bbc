#include "birds/play/planner.h"

#include "birds/physics/budget.h"
#include "birds/play/aiming.h"
#include "common/parallel.h"

#include <numeric>

// A collapse is chaotic, so one simulation proves nothing about the next. The planner therefore carries several
// futures, in each of which the earlier shots went a little differently, and each shot must do well in all of them.
// Many shots are tried once with a rough solver, the best few again in other futures and a little off, and the winner
// is moved to the middle of the angles that do as well. Once every future is won, the plan is played afresh with an
// unsteady hand. The plays that lose become futures, which the next bird must clear up.
namespace cairn {
namespace {

constexpr std::size_t kFutures = 6;
constexpr std::size_t kFirstTries = 16;
constexpr std::size_t kFinalists = 4;
constexpr std::size_t kRetrials = 3;
/// The planner's hand is this much worse than the one that it plans for.
constexpr double kHandMargin = 1.2;
/// In degrees: how far apart, and how far each way, the neighbourhood of a shot is probed.
constexpr double kProbeStep = 0.6;
constexpr int kMostProbes = 3;
/// An angle belongs to the neighbourhood if it gains this share of what the shot does.
constexpr double kAsGood = 0.85;

Shot turnedBy(Shot shot, double degrees) {
    shot.angle = tidy(shot.angle + degrees);
    return shot;
}

struct Candidate {
    Shot shot;
    std::vector<double> gains;

    [[nodiscard]] double mean() const {
        return std::accumulate(gains.begin(), gains.end(), 0.0) / static_cast<double>(gains.size());
    }
    /// One certain kill counts for more than two lucky ones.
    [[nodiscard]] double worth() const { return (mean() + std::ranges::min(gains)) / 2; }
};

class Planner {
public:
    Planner(const Position& opening, const AgentOptions& options, int attempt)
        : m_opening(opening), m_options(options), m_random{options.seed, static_cast<std::uint64_t>(attempt)},
          m_tries(kFirstTries << static_cast<unsigned>(attempt)),
          m_hand(options.sketchy && isLarge(opening.level) ? 0 : options.hand * kHandMargin), m_plan{{}, opening} {
        if (options.sketchy)
            m_tries = std::min(m_tries, budgetOf(opening.level, 2 * m_tries, kFinalists));
        if (m_hand > 0)
            m_unsteady.assign(kFutures - 1, opening);
    }

    Plan run() {
        while (true) {
            std::erase_if(m_unsteady, [](const Position& position) { return position.pigsLeft() == 0; });
            if (m_unsteady.empty() && m_plan.end.pigsLeft() == 0)
                playAfresh();
            m_plan.repeatable = m_unsteady.empty() && m_plan.end.pigsLeft() == 0;
            if (m_plan.repeatable || m_plan.shots.size() == m_opening.level.birds.size())
                return m_plan;
            const std::size_t next = m_plan.shots.size();
            m_options.progress.advance(next, m_opening.level.birds.size());
            take(next < m_options.openingShots.size() ? m_options.openingShots[next] : bestShot());
        }
    }

private:
    void playAfresh() {
        for (int play = 0; m_hand > 0 && !m_options.sketchy && play < kProofPlays && m_unsteady.size() < kFutures / 2;
             ++play)
            if (Position end = playUnsteadily(m_opening, m_plan.shots, m_options.hand, m_random, m_options.progress);
                end.pigsLeft() > 0)
                m_unsteady.push_back(std::move(end));
    }

    void take(const Shot& shot) {
        m_plan.shots.push_back(shot);
        if (m_plan.end.pigsLeft() > 0)
            m_plan.end =
                m_options.sketchy ? roughly(m_plan.end, shot) : Turn(m_plan.end, shot).playOut(m_options.progress);
        for (Position& future : m_unsteady)
            future = m_options.sketchy
                         ? roughly(future, turnedBy(shot, m_random.uniform(-m_hand, m_hand)))
                         : playUnsteadily(std::move(future), {shot}, m_hand, m_random, m_options.progress);
    }

    [[nodiscard]] Position roughly(const Position& from, const Shot& shot) const {
        return Turn(from, shot, Turn::Solver::Rough).playUntilDecided(m_options.progress);
    }

    /// Each of those that are not won, in turn.
    const Position& nextFuture() {
        const std::size_t index = m_turn++ % (m_unsteady.size() + (m_plan.end.pigsLeft() > 0 ? 1 : 0));
        return index < m_unsteady.size() ? m_unsteady[index] : m_plan.end;
    }

    [[nodiscard]] double gainOf(const Position& from, const Shot& shot) const {
        return promiseOf(roughly(from, shot)) - promiseOf(from);
    }

    Shot bestShot() {
        std::vector<Candidate> candidates;
        std::vector<const Position*> futures;
        while (candidates.size() < m_tries) {
            futures.push_back(&nextFuture());
            candidates.push_back({proposedShot(*futures.back(), candidates.size() < m_tries / 4, m_random)});
        }
        parallelFor(m_tries, [&](std::size_t i) { candidates[i].gains = {gainOf(*futures[i], candidates[i].shot)}; });
        std::ranges::stable_sort(candidates, std::greater(), &Candidate::worth);
        candidates.resize(m_tries * kFinalists / kFirstTries);

        const std::size_t retrials = m_hand > 0 ? kRetrials : 0;
        futures.resize(candidates.size() * retrials);
        std::ranges::generate(futures, [&] { return &nextFuture(); });
        parallelFor(candidates.size(), [&](std::size_t i) {
            for (std::size_t trial = 0; trial < retrials; ++trial)
                candidates[i].gains.push_back(
                    gainOf(*futures[i * retrials + trial],
                           turnedBy(candidates[i].shot, m_hand * (static_cast<double>(trial) - 1))));
        });
        const Candidate& best = *std::ranges::max_element(candidates, {}, &Candidate::worth);
        return m_hand > 0 ? centred(best) : best.shot;
    }

    Shot centred(const Candidate& candidate) {
        const auto reachOf = [&](int side) {
            int probes = 0;
            while (probes < kMostProbes &&
                   gainOf(nextFuture(), turnedBy(candidate.shot, side * (probes + 1) * kProbeStep)) >
                       kAsGood * candidate.mean())
                ++probes;
            return probes * kProbeStep;
        };
        const double above = reachOf(1);
        return turnedBy(candidate.shot, (above - reachOf(-1)) / 2);
    }

    const Position& m_opening;
    const AgentOptions& m_options;
    Random m_random;
    std::size_t m_tries;
    double m_hand;
    Plan m_plan;
    std::vector<Position> m_unsteady;
    std::size_t m_turn = 0;
};

} // namespace

Plan planFrom(const Position& opening, const AgentOptions& options, int attempt) {
    return Planner(opening, options, attempt).run();
}

std::optional<Position> firstLossOf(const Position& opening, const std::vector<Shot>& shots, double degrees,
                                    const AgentOptions& options) {
    Random random{options.seed, 0, 2};
    for (int play = 0; play < kProofPlays; ++play)
        if (Position end = playUnsteadily(opening, shots, degrees, random, options.progress); !end.won())
            return end;
    return std::nullopt;
}

Plan bestPlanFrom(const Position& opening, const AgentOptions& options) {
    Plan best{{}, opening};
    for (int attempt = 0; attempt < options.effort && !best.repeatable; ++attempt) {
        Plan plan = planFrom(opening, options, attempt);
        if (attempt == 0 || plan.repeatable || plan.end.destroyed.pigs > best.end.destroyed.pigs)
            best = std::move(plan);
    }
    return best;
}

Position playUnsteadily(Position position, const std::vector<Shot>& shots, double degrees, Random& random,
                        const Progress& progress, Turn::Solver solver) {
    for (const Shot& shot : shots)
        if (!position.over())
            position = Turn(std::move(position), turnedBy(shot, random.uniform(-degrees, degrees)), solver)
                           .playUntilDecided(progress);
    return position;
}

} // namespace cairn
