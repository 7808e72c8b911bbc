#include "birds/puzzle/proof.h"

#include "birds/play/aiming.h"
#include "birds/play/planner.h"

#include <set>

namespace cairn {
namespace {

using Pigs = std::set<int>;

/// In degrees: a little worse than the hand that the result is for.
constexpr double kShakyHand = 1.4 * kSteadyHand;
/// The steepest shot that is no lob.
constexpr double kFlattest = 45;

Pigs pigsIn(const Level& level, int endTag = std::numeric_limits<int>::max()) {
    Pigs pigs;
    for (const Piece& piece : level.pieces)
        if (piece.kind() == PieceKind::Pig && piece.tag < endTag)
            pigs.insert(piece.tag);
    return pigs;
}

void removePigs(Level& level, const Pigs& pigs) {
    std::erase_if(level.pieces, [&](const Piece& piece) { return pigs.contains(piece.tag); });
}

Pigs sceneSurvivorsOf(const Position& from, Shot shot, double turn, const Progress& progress) {
    shot.angle += turn;
    return pigsIn(Turn(from, shot, Turn::Solver::Rough).playUntilDecided(progress).level, kFirstOtherPig);
}

Level withoutIdea(Level level, const Idea& idea) {
    std::erase_if(level.pieces, [](const Piece& piece) { return piece.tag == kKeyTag; });
    if (idea.proof == Idea::Proof::WithRedBird)
        level.birds.front().type = BirdType::Red;
    return level;
}

bool flatShotsFail(const Level& level, const Progress& progress) {
    constexpr int kStep = 2;
    const Position opening = Position::opening(level, progress);
    for (int angle = 0; angle < kFlattest; angle += kStep)
        if (sceneSurvivorsOf(opening, {1.0 * angle}, 0, progress).empty())
            return false;
    return true;
}

/// Nothing if rock is in its way.
std::optional<Shot> proposal(const Position& opening, const Idea& idea, Point target, Random& random) {
    /// The last stretch of a flight may end in rock.
    constexpr double kArrival = 0.15;
    Throw wanted{
        {target.x + random.uniform(-0.25, 0.25), target.y + random.uniform(-0.35, 0.35)}, {}, random.uniform()};
    if (idea.proof == Idea::Proof::WithFlatShot || random.chance(0.35))
        wanted.lob = random.uniform(idea.proof == Idea::Proof::WithFlatShot ? 55 : 30, kSteepestShot);
    const Aim aim = aimOf(opening, wanted);
    return clearsTerrain(opening.level, aim.shot, aim.seconds - kArrival) ? std::optional(aim.shot) : std::nullopt;
}

} // namespace

std::optional<Shot> findIdeaShot(Level& level, const Idea& idea, Point target, const std::optional<Shot>& hint,
                                 Random& random, const Progress& progress) {
    constexpr int kTries = 40;
    /// After this many, a shot that works will do although it leaves some pigs.
    constexpr int kChoosyTries = 16;
    const Position opening = Position::opening(level, progress);
    const Level spoiled = withoutIdea(level, idea);
    const bool spoils = spoiled != level;
    const Position spoiledOpening = Position::opening(spoiled, progress);
    const std::size_t all = pigsIn(level, kFirstOtherPig).size();
    std::optional<Shot> best;
    Pigs left;
    for (int tried = 0; tried < kTries && !(best && (left.empty() || tried >= kChoosyTries)); ++tried) {
        const std::optional<Shot> proposed = tried == 0 && hint ? hint : proposal(opening, idea, target, random);
        if (!proposed)
            continue;
        const Shot shot = *proposed;
        const std::size_t most = best ? left.size() - 1 : all - idea.leastPigs;
        Pigs survivors;
        for (const double turn : {0.0, -kShakyHand, kShakyHand, -kShakyHand / 2, kShakyHand / 2})
            if (survivors.size() <= most)
                survivors.merge(sceneSurvivorsOf(opening, shot, turn, progress));
        if (survivors.size() > most ||
            (spoils && std::ranges::includes(survivors, sceneSurvivorsOf(spoiledOpening, shot, 0, progress))))
            continue;
        best = shot;
        left = survivors;
    }
    removePigs(level, left);
    return best;
}

bool provesIdea(const Level& level, const Idea& idea, const std::vector<Shot>& shots, const Progress& progress) {
    const auto leavesPigs = [&](const Level& played, const std::vector<Shot>& some) {
        return !pigsIn(replay(played, some, progress).end.level, kFirstOtherPig).empty();
    };
    const Level spoiled = withoutIdea(level, idea);
    if (pigsIn(level, kFirstOtherPig).size() < idea.leastPigs || leavesPigs(level, {shots.front()}) ||
        (spoiled != level && !leavesPigs(spoiled, shots)))
        return false;
    return idea.proof != Idea::Proof::WithFlatShot ||
           (shots.front().angle > kFlattest && flatShotsFail(level, progress));
}

double exposureOf(const Position& opening, const Piece& pig, Random& random, const Progress& progress) {
    constexpr int kShots = 4;
    int kills = 0;
    Position from = opening;
    for (int i = 0; i < kShots; ++i) {
        from.birdsUsed = random.index(from.level.birds.size());
        const Shot shot =
            aimOf(from, {{pig.x, pig.y}, i % 2 == 0 ? std::nullopt : std::optional(kSteepestShot), random.uniform()})
                .shot;
        kills +=
            pigsIn(Turn(from, shot, Turn::Solver::Rough).playUntilDecided(progress).level).contains(pig.tag) ? 0 : 1;
    }
    return 1.0 * kills / kShots;
}

std::vector<Shot> findSureWin(Level& level, const Shot& first, std::size_t leastPigs, Random& random,
                              const Progress& progress) {
    /// A plan that wins this many plays in a row wins about 19 of 20.
    constexpr int kPlaysInARow = 16;
    constexpr int kMostPlays = 60;
    Position opening = Position::opening(level, progress);
    std::vector<Shot> shots =
        planFrom(opening, {.seed = random.next(), .progress = progress, .openingShots = {first}, .sketchy = true}, 0)
            .shots;
    std::size_t needed = 0;
    for (int play = 0, wins = 0; wins < kPlaysInARow; ++play) {
        // The first play of a run is the exact one.
        const Position end = wins == 0 ? replay(level, shots, progress).end
                                       : playUnsteadily(opening, shots, 1.2 * kSteadyHand, random, progress);
        needed = std::max(needed, end.birdsUsed);
        ++wins;
        if (end.won())
            continue;
        removePigs(level, pigsIn(end.level));
        if (play >= kMostPlays || pigsIn(level).size() < leastPigs || pigsIn(level, kFirstOtherPig).empty())
            return {};
        opening = Position::opening(level, progress);
        needed = 0;
        wins = 0;
    }
    shots.resize(needed);
    return shots;
}

} // namespace cairn
