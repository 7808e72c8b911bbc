#include "birds/analysis/wins.h"

#include "birds/physics/budget.h"
#include "birds/play/aiming.h"
#include "common/parallel.h"

#include <algorithm>
#include <cmath>

// For each bird, many shots are played roughly from the few best games so far. The most promising are played again by
// the game's solver, and the best of those, if they differ, go on to the next bird.
namespace cairn {
namespace {

constexpr std::size_t kMostWins = 3;
constexpr std::size_t kBeamWidth = 6;
constexpr std::size_t kShotsPerBird = 420;
constexpr std::size_t kReplayedPerBird = 20;
/// The search ends when so many birds in a row have killed nothing.
constexpr std::size_t kMostFruitlessBirds = 3;

bool areAlike(const Effect& a, const Effect& b) {
    constexpr double kOtherAngle = 18;
    constexpr double kOtherPlace = 1.5;
    return std::abs(a.shot.angle - b.shot.angle) < kOtherAngle &&
           std::hypot(a.path.back().x - b.path.back().x, a.path.back().y - b.path.back().y) < kOtherPlace;
}

/// Whether they open differently, and at least half of the shots of `a` have no match in `b`.
bool clearlyDiffer(const Win& a, const Win& b) {
    const auto isNew = [&](const Effect& shot) {
        return std::ranges::none_of(b, [&](const Effect& other) { return areAlike(shot, other); });
    };
    return !areAlike(a.front(), b.front()) && 2 * std::ranges::count_if(a, isNew) >= std::ssize(a);
}

struct Line {
    Win shots;
    Position end;
};

struct Branch {
    const Line* from = nullptr;
    Effect effect;
};

/// The first `count`, after those that are like an earlier one have been moved to the back.
template <class Item, class Alike>
void keepVaried(std::vector<Item>& items, std::size_t count, Alike alike) {
    std::vector<Item> kept;
    std::vector<Item> repeats;
    for (Item& item : items) {
        if (kept.size() == count)
            break;
        // The very best are kept in any case, since a collapse seldom goes the same way twice.
        const bool repeat = kept.size() >= count / 2 &&
                            std::ranges::any_of(kept, [&](const Item& other) { return alike(item, other); });
        (repeat ? repeats : kept).push_back(std::move(item));
    }
    std::ranges::move(repeats, std::back_inserter(kept));
    kept.resize(std::min(kept.size(), count));
    items = std::move(kept);
}

class WinSearcher {
public:
    WinSearcher(const Position& from, std::uint64_t seed, const Progress& progress)
        : m_random{seed, 38}, m_progress(progress), m_beam{{{}, from}} {}

    std::optional<std::size_t> firstHope() {
        // In parts, since most searches that find a win find it early.
        constexpr std::size_t kParts = 4;
        const Position from = m_beam.front().end;
        if (from.pigsLeft() == 0)
            return from.birdsUsed;
        for (std::size_t bird = from.birdsUsed + 1; bird <= from.level.birds.size() && !m_beam.empty(); ++bird) {
            std::vector<Branch> branches;
            for (std::size_t part = 0; part < kParts; ++part) {
                std::ranges::move(roughBranches(budgetOf(from.level, kShotsPerBird / kParts, kReplayedPerBird / 2)),
                                  std::back_inserter(branches));
                if (std::ranges::any_of(branches, [](const Branch& branch) { return branch.effect.clears(); }))
                    return bird;
            }
            advance(std::move(branches), budgetOf(from.level, kReplayedPerBird / 2, 2));
            if (!m_wins.empty())
                return bird;
        }
        return std::nullopt;
    }

    WinSearch run(const ShotMap& map, const std::vector<Shot>& known) {
        const Position& opening = map.position();
        const std::size_t shots = std::max(2 * kReplayedPerBird, kShotsPerBird * map.effects().size() /
                                                                     (std::size_t{ShotMap::kAngles} * ShotMap::kPulls));
        const std::size_t replayed =
            isLarge(opening.level) ? budgetOf(opening.level, kReplayedPerBird / 2, 2) : kReplayedPerBird;
        for (const ShotMap::Band& band : map.winningBands())
            offer({*band.middle});
        std::size_t fruitless = 0;
        for (std::size_t bird = opening.birdsUsed; bird < opening.level.birds.size() && !m_beam.empty() &&
                                                   fruitless < kMostFruitlessBirds && wantsMore(bird + 1);
             ++bird) {
            const std::size_t before = m_found.mostKills;
            std::vector<Branch> branches = roughBranches(shots);
            for (const Effect& effect : map.effects())
                if (bird == opening.birdsUsed && !effect.wins())
                    branches.push_back({m_beam.data(), effect});
            advance(std::move(branches), replayed);
            fruitless = m_found.mostKills > before ? 0 : fruitless + 1;
            m_progress.advance(bird + 1, opening.level.birds.size());
        }
        if (Win win = effectsAlong(opening, known, m_progress); !win.empty() && win.back().wins()) {
            m_found.tried.insert(m_found.tried.end(), win.begin(), win.end());
            m_wins.push_back(std::move(win));
        }
        std::ranges::stable_sort(m_wins, {}, &Win::size);
        for (Win& win : std::exchange(m_wins, {}))
            offer(std::move(win));
        m_found.wins = std::move(m_wins);
        return std::move(m_found);
    }

private:
    /// Other ways may take one bird more than the best.
    [[nodiscard]] bool wantsMore(std::size_t birds) const {
        return m_wins.empty() || (m_wins.size() < kMostWins && birds <= m_wins.front().size() + 1);
    }

    void offer(Win win) {
        if (m_wins.size() < kMostWins &&
            std::ranges::all_of(m_wins, [&](const Win& other) { return clearlyDiffer(win, other); }))
            m_wins.push_back(std::move(win));
    }

    std::vector<Branch> roughBranches(std::size_t count) {
        std::vector<Branch> branches(count);
        for (std::size_t i = 0; i < branches.size(); ++i) {
            const Line& line = m_beam[i % m_beam.size()];
            branches[i] = {&line, {proposedShot(line.end, i < branches.size() / 4, m_random)}};
        }
        parallelFor(
            branches.size(),
            [&](std::size_t i) {
                auto& [from, effect] = branches[i];
                effect = playShot(from->end, effect.shot, Turn::Solver::Rough, m_progress.silent()).effect;
            },
            m_progress.silent());
        std::ranges::transform(branches, std::back_inserter(m_found.tried), &Branch::effect);
        return branches;
    }

    void advance(std::vector<Branch> branches, std::size_t replayed) {
        std::ranges::stable_sort(branches, std::greater(), [](const Branch& branch) { return branch.effect.promise; });
        keepVaried(branches, replayed,
                   [](const Branch& a, const Branch& b) { return a.from == b.from && areAlike(a.effect, b.effect); });
        std::vector<Line> lines(branches.size());
        parallelFor(
            branches.size(),
            [&](std::size_t i) {
                const auto& [from, effect] = branches[i];
                Played played = playShot(from->end, effect.shot, Turn::Solver::Game, m_progress.silent());
                lines[i] = {from->shots, std::move(played.end)};
                lines[i].shots.push_back(std::move(played.effect));
            },
            m_progress.silent());
        for (const Line& line : lines) {
            m_found.mostKills = std::max(m_found.mostKills, static_cast<std::size_t>(line.end.destroyed.pigs));
            if (line.shots.back().wins())
                offer(line.shots);
        }
        // A game that opens as a win does can only give the same way again.
        std::erase_if(lines, [&](const Line& line) {
            return line.end.over() || std::ranges::any_of(m_wins, [&](const Win& win) {
                       return areAlike(win.front(), line.shots.front());
                   });
        });
        std::ranges::stable_sort(lines, std::greater(), [](const Line& line) { return line.shots.back().promise; });
        keepVaried(lines, kBeamWidth, [](const Line& a, const Line& b) { return !clearlyDiffer(a.shots, b.shots); });
        m_beam = std::move(lines);
    }

    Random m_random;
    const Progress& m_progress;
    std::vector<Line> m_beam;

    std::vector<Win> m_wins;
    WinSearch m_found;
};

} // namespace

std::vector<Shot> shotsOf(const Win& win) {
    std::vector<Shot> shots;
    std::ranges::transform(win, std::back_inserter(shots), &Effect::shot);
    return shots;
}

WinSearch searchWins(const ShotMap& map, const std::vector<Shot>& known, std::uint64_t seed, const Progress& progress) {
    return map.position().over() ? WinSearch() : WinSearcher(map.position(), seed, progress).run(map, known);
}

std::optional<std::size_t> fewestBirdsThatMayWin(const Position& from, std::uint64_t seed, const Progress& progress) {
    return WinSearcher(from, seed, progress).firstHope();
}

} // namespace cairn
