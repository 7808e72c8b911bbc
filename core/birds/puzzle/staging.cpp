#include "birds/puzzle/staging.h"

#include "birds/analysis/cover.h"
#include "birds/play/agents.h"
#include "birds/play/aiming.h"
#include "birds/statics/contact.h"

#include <algorithm>
#include <cmath>
#include <ranges>

// Trial pigs are seated all over the place. Shots at the idea show which of them it takes, and plain shots at the level
// without the idea show which of them die anyway. The pigs that stay are those that the one shot surely takes, and that
// would otherwise take the most birds.
namespace cairn {
namespace {

constexpr std::size_t kTrialPigs = 9;
constexpr std::size_t kTrialShots = 44;
constexpr std::size_t kPlainShots = 90;
constexpr std::size_t kShotsRetried = 12;
/// Of those, so many may fail once the other trial pigs are gone.
constexpr int kMostCasts = 3;
/// In degrees: a little worse than the hand that the result is for.
constexpr double kShakyHand = 1.4 * kSteadyHand;
/// What a pig counts for, in birds, if no plain shot kills it.
constexpr double kCostOfUnkilled = 3;

Numbers killsOf(const Effect& effect, const Numbers& among) {
    Numbers kills;
    for (const Injury& injury : effect.pigs)
        if (injury.fatal && among.contains(injury.piece))
            kills.insert(injury.piece);
    return kills;
}

/// About how many of these shots it takes to kill the pigs. The fraction grows as the shots that do so get rarer.
double birdsToKill(Numbers pigs, const std::vector<Effect>& plain) {
    double birds = 0;
    while (!pigs.empty()) {
        Numbers best;
        int as = 0;
        for (const Effect& effect : plain)
            if (Numbers kills = killsOf(effect, pigs); kills.size() > best.size())
                std::tie(best, as) = std::pair(std::move(kills), 1);
            else
                as += kills.size() == best.size() ? 1 : 0;
        if (best.empty())
            return birds + kCostOfUnkilled;
        birds += 1 + 0.2 / as;
        std::erase_if(pigs, [&](std::size_t pig) { return best.contains(pig); });
    }
    return birds;
}

class Stager {
public:
    Stager(Works& works, std::vector<Shot>& shots, BirdType bird, const Casting& casting, Random& random)
        : m_result(works), m_works(works), m_shots(shots), m_casting(casting), m_random(random),
          m_progress(casting.progress.silent()) {
        m_works.level.birds.push_back({bird});
    }

    bool stageIdea(const Idea& idea, const Device& device) {
        const Box all = structureBounds(m_works.level.pieces).grown(0.3);
        m_hideout = device.hideout;
        const Numbers keys = m_works.withLoad(device.keys);
        std::vector<Piece> seats = seatsIn(device.hideout, keys, 0.55, {});
        seats.resize(std::min(seats.size(), kTrialPigs - 3));
        if (!seatTrialPigs(seatsIn(all, keys, 0.9, std::move(seats))))
            return false;
        trialsAt(device.targets, idea.arc);
        retryAround(device.hideout);
        std::vector<Effect> trials = m_trials;
        std::erase_if(trials, [&](const Effect& effect) {
            const auto isKey = [&](std::size_t piece) { return device.keys.contains(piece); };
            const auto isByKiller = [&](const Injury& injury) {
                return injury.fatal && injury.by && device.killers.contains(*injury.by);
            };
            return killsOf(effect, m_pigs).empty() ||
                   (!device.killers.empty() && std::ranges::none_of(effect.pigs, isByKiller)) ||
                   (!device.keys.empty() && std::ranges::none_of(effect.felled, isKey));
        });
        if (trials.empty())
            return false;
        playPlainly(spoiled(m_works.level, idea, device));
        constexpr double kMoreThanOneBird = 2;
        return takeBest(trials, kMoreThanOneBird);
    }

    bool stagePlainShot(const Box& place) {
        if (!seatTrialPigs(seatsIn(place, {}, 0.9, {})))
            return false;
        std::vector<Box> targets;
        for (const std::size_t pig : m_pigs)
            targets.push_back(boundsOf(m_works[pig]).grown(0.1));
        trialsAt(targets, Idea::Arc::Any);
        return takeBest(m_trials, 0);
    }

private:
    /// Adds to `seats` those that are `apart` from them and rest on no key. The best covered come first.
    std::vector<Piece> seatsIn(const Box& box, const Numbers& keys, double apart, std::vector<Piece> seats) {
        constexpr double kFromEarlierPigs = 1.7;
        const std::vector<Piece>& pieces = m_works.level.pieces;
        std::vector<std::pair<double, Piece>> ranked;
        for (const Piece& seat : seatsAmong(pieces, makePig({}), box))
            ranked.emplace_back(
                std::min(coverOf(seat, pieces), 2.0) * (m_casting.gentle ? 0.1 : 0.5) + m_random.uniform(), seat);
        std::ranges::stable_sort(ranked, std::greater(), [](const auto& entry) { return entry.first; });
        for (const auto& entry : ranked) {
            const Piece& seat = entry.second;
            const auto isNear = [&](const Piece& other, double distance) {
                return std::hypot(other.x - seat.x, other.y - seat.y) < distance;
            };
            const auto forbids = [&](const Piece& piece) {
                return piece.kind() == PieceKind::Pig
                           ? isNear(piece, kFromEarlierPigs)
                           : keys.contains(numberOf(piece)) && piece.y < seat.y && restsOn(seat, piece);
            };
            if (seats.size() < kTrialPigs && std::ranges::none_of(pieces, forbids) &&
                std::ranges::none_of(seats, [&](const Piece& other) { return isNear(other, apart); }))
                seats.push_back(seat);
        }
        return seats;
    }

    /// Those that the earlier shots disturb are of no use.
    bool seatTrialPigs(const std::vector<Piece>& seats) {
        m_pigs = m_works.addFirm(seats, m_progress);
        m_from = afterEarlierShots(m_works.level);
        Numbers disturbed = m_pigs;
        for (const Piece& pig : m_from.level.pieces)
            if (m_pigs.contains(numberOf(pig)) && !isFelled(m_works[numberOf(pig)], {pig.x, pig.y, pig.rotation}))
                disturbed.erase(numberOf(pig));
        m_works.remove(disturbed);
        std::erase_if(m_pigs, [&](std::size_t pig) { return disturbed.contains(pig); });
        return !m_pigs.empty();
    }

    [[nodiscard]] Position afterEarlierShots(const Level& level) const {
        Position position = Position::opening(level, m_progress);
        for (const Shot& shot : m_shots)
            position = Turn(std::move(position), shot).playOut(m_progress);
        return position;
    }

    void trialsAt(const std::vector<Box>& targets, Idea::Arc arc) {
        /// The last stretch of a flight may end in rock.
        constexpr double kArrival = 0.15;
        constexpr double kFlattestLob = 52;
        std::vector<Shot> shots;
        for (std::size_t draw = 0; draw < 4 * kTrialShots && shots.size() < kTrialShots; ++draw) {
            const Box box = m_random.pick(targets);
            Throw wanted{
                {m_random.uniform(box.left, box.right), m_random.uniform(box.bottom, box.top)}, {}, m_random.uniform()};
            if (arc == Idea::Arc::Lob || (arc == Idea::Arc::Any && m_random.chance(0.4)))
                wanted.lob = m_random.uniform(arc == Idea::Arc::Lob ? kFlattestLob : 30, kSteepestShot);
            if (const Aim aim = aimOf(m_from, wanted); clearsTerrain(m_from.level, aim.shot, aim.seconds - kArrival))
                shots.push_back(aim.shot);
        }
        m_trials = effectsOf(m_from, shots, Turn::Solver::Rough, m_progress);
    }

    /// If few shots kill a pig in the hideout, more are tried near those that do.
    void retryAround(const Box& hideout) {
        constexpr std::size_t kEnough = 12;
        constexpr double kOff = 0.8;
        std::vector<Shot> hits;
        for (const Effect& effect : m_trials)
            if (std::ranges::any_of(killsOf(effect, m_pigs),
                                    [&](std::size_t pig) { return isWithin(m_works[pig], hideout); }))
                hits.push_back(effect.shot);
        std::vector<Shot> shots;
        while (!hits.empty() && hits.size() < kEnough && shots.size() < 2 * kEnough)
            shots.push_back(shaken(m_random.pick(hits), kOff, m_random));
        std::ranges::move(effectsOf(m_from, shots, Turn::Solver::Rough, m_progress), std::back_inserter(m_trials));
    }

    /// With each of its birds in turn.
    void playPlainly(const Level& level) {
        Position from = Position::opening(level, m_progress);
        for (from.birdsUsed = 0; from.birdsUsed < level.birds.size() && from.pigsLeft() > 0; ++from.birdsUsed) {
            std::vector<Shot> shots;
            while (shots.size() < kPlainShots / level.birds.size())
                shots.push_back(proposedShot(from, shots.size() % 2 == 0, m_random));
            std::ranges::move(effectsOf(from, shots, Turn::Solver::Rough, m_progress), std::back_inserter(m_plain));
        }
    }

    /// Of `pigs`, those that the shot still kills when it is a little off; none as soon as they are not `enough`.
    template <class Enough>
    [[nodiscard]] Numbers sureKillsOf(const Position& from, const Shot& shot, Numbers pigs, Turn::Solver solver,
                                      Enough enough) const {
        for (const double turn : {1.0, 0.6, 0.25}) {
            const std::vector<Shot> shots{{shot.angle - turn * kShakyHand, shot.pull, shot.tap},
                                          {shot.angle + turn * kShakyHand, shot.pull, shot.tap}};
            for (const Effect& effect : effectsOf(from, shots, solver, m_progress))
                pigs = killsOf(effect, pigs);
            if (pigs.empty() || !enough(pigs))
                return {};
        }
        return pigs;
    }

    [[nodiscard]] double exposureOf(std::size_t pig) const {
        return static_cast<double>(
            std::ranges::count_if(m_plain, [&](const Effect& effect) { return effect.kills(pig); }));
    }

    [[nodiscard]] bool areEnough(const Numbers& pigs, double leastBirds) const {
        const auto hides = [&](std::size_t pig) { return m_hideout.empty() || isWithin(m_works[pig], m_hideout); };
        return std::ranges::any_of(pigs, hides) && birdsToKill(pigs, m_plain) >= leastBirds;
    }

    /// What it is worth that few of the trial shots take all these pigs.
    [[nodiscard]] double worthOfRarity(const Numbers& pigs) const {
        const auto takers =
            std::ranges::count_if(m_trials, [&](const Effect& effect) { return killsOf(effect, pigs) == pigs; });
        // What is rarer than this is more likely a fluke than a narrow shot.
        constexpr double kRarest = 0.2;
        const double share = static_cast<double>(takers) / static_cast<double>(m_trials.size());
        return m_casting.narrowness * (share < kRarest ? share / kRarest : 1) * -std::log(std::max(share, kRarest));
    }

    /// A few of the pigs that a shot takes: enough to need `leastBirds` plain birds, and one for each structure.
    [[nodiscard]] Numbers castFrom(Numbers pigs, double leastBirds) const {
        const auto worthOf = [&](const Numbers& cast) {
            const double birds = birdsToKill(cast, m_plain);
            double worth = (areEnough(cast, leastBirds) ? 20 : 0) + (m_casting.gentle ? -birds : std::min(birds, 4.0)) +
                           worthOfRarity(cast);
            for (const Numbers& structure : m_works.structures())
                worth += std::ranges::any_of(
                             cast, [&](std::size_t pig) { return isWithin(m_works[pig], m_works.boundsOf(structure)); })
                             ? 0.6
                             : 0;
            const auto lure = std::ranges::max(pigs, {}, [&](std::size_t pig) { return exposureOf(pig); });
            // Each more makes a lucky plain shot rarer.
            return worth + (m_casting.lure && cast.contains(lure) ? 1 : 0) +
                   (m_plain.empty()    ? -1
                    : m_casting.gentle ? 0
                                       : 0.2) *
                       static_cast<double>(cast.size());
        };
        // The pig that is missed least goes, for as long as there are too many or that is a gain.
        Numbers cast = pigs;
        while (cast.size() > m_casting.leastPigs) {
            std::vector<std::pair<double, Numbers>> smaller;
            for (const std::size_t pig : cast) {
                Numbers rest = cast;
                rest.erase(pig);
                smaller.emplace_back(worthOf(rest), std::move(rest));
            }
            auto& [worth, best] = *std::ranges::max_element(smaller);
            if (cast.size() <= m_casting.mostPigs && worth < worthOf(cast))
                break;
            cast = std::move(best);
        }
        return cast;
    }

    /// 0 unless its kills would take `leastBirds` plain birds.
    [[nodiscard]] double worthOf(const Effect& effect, double leastBirds) const {
        const Numbers kills = killsOf(effect, m_pigs);
        return !areEnough(kills, leastBirds)
                   ? 0
                   : std::min(birdsToKill(kills, m_plain), m_casting.gentle ? leastBirds : 4) +
                         0.3 * static_cast<double>(kills.size());
    }

    /// A shot whose neighbours do well too is likely to forgive a shaky hand.
    [[nodiscard]] double worthAround(const Effect& effect, double leastBirds) const {
        constexpr std::size_t kNeighbours = 4;
        const auto distanceTo = [&](const Effect* other) {
            return std::abs(other->shot.angle - effect.shot.angle) +
                   60 * std::abs(other->shot.pull - effect.shot.pull) +
                   8 * std::abs(other->shot.tap.value_or(0) - effect.shot.tap.value_or(0));
        };
        std::vector<const Effect*> near;
        for (const Effect& other : m_trials)
            near.push_back(&other);
        std::ranges::stable_sort(near, {}, distanceTo);
        double worth = 0;
        for (const Effect* other : near | std::views::drop(1) | std::views::take(kNeighbours))
            worth += worthOf(*other, leastBirds) / 2;
        return worth;
    }

    bool takeBest(const std::vector<Effect>& trials, double leastBirds) {
        std::vector<std::pair<double, const Effect*>> ranked;
        for (const Effect& effect : trials)
            if (worthOf(effect, leastBirds) > 0)
                ranked.emplace_back(worthOf(effect, leastBirds) +
                                        (1 - m_casting.narrowness / 2) * worthAround(effect, leastBirds) +
                                        2 * worthOfRarity(killsOf(effect, m_pigs)),
                                    &effect);
        std::ranges::stable_sort(ranked, std::greater(), [](const auto& entry) { return entry.first; });
        ranked.resize(std::min(ranked.size(), kShotsRetried));
        const auto enough = [&](const Numbers& pigs) { return areEnough(pigs, leastBirds); };
        for (int casts = 0; const auto& [worth, effect] : ranked) {
            const Numbers sure =
                sureKillsOf(m_from, effect->shot, killsOf(*effect, m_pigs), Turn::Solver::Rough, enough);
            if (sure.empty())
                continue;
            if (++casts > kMostCasts)
                break;
            const Numbers cast = castFrom(sure, leastBirds);
            Numbers others = m_pigs;
            std::erase_if(others, [&](std::size_t pig) { return cast.contains(pig); });
            // The other trial pigs took part in the collapse.
            Works works = m_works;
            works.remove(others);
            const Numbers kept =
                sureKillsOf(afterEarlierShots(works.level), effect->shot, cast, Turn::Solver::Game, enough);
            if (kept.empty())
                continue;
            std::ranges::set_difference(cast, kept, std::inserter(others, others.end()));
            works.remove(others);
            m_result = std::move(works);
            m_shots.push_back(effect->shot);
            return true;
        }
        return false;
    }

    Works& m_result;
    Works m_works;
    std::vector<Shot>& m_shots;
    const Casting& m_casting;
    Random& m_random;
    Progress m_progress;
    Numbers m_pigs;
    /// Unless it is empty, a pig in it must be among those that stay.
    Box m_hideout;
    Position m_from;
    std::vector<Effect> m_trials;
    /// What plain shots do to the level without its idea.
    std::vector<Effect> m_plain;
};

} // namespace

Level spoiled(Level level, const Idea& idea, const Device& device) {
    for (Bird& bird : level.birds)
        bird.type = bird.type == idea.bird ? BirdType::Red : bird.type;
    return withoutPieces(std::move(level), device.keys);
}

bool stageIdea(Works& works, std::vector<Shot>& shots, const Idea& idea, const Device& device, const Casting& casting,
               Random& random) {
    return Stager(works, shots, idea.bird, casting, random).stageIdea(idea, device);
}

bool stagePlainShot(Works& works, std::vector<Shot>& shots, BirdType bird, const Box& place, const Casting& casting,
                    Random& random) {
    return Stager(works, shots, bird, casting, random).stagePlainShot(place);
}

} // namespace cairn
