#include "birds/whole_level.h"

#include "birds/fitting.h"
#include "birds/level/stage.h"
#include "birds/physics/report.h"
#include "birds/play/pitfalls.h"
#include "birds/play/rating.h"
#include "birds/staging/landscape.h"
#include "birds/staging/proof.h"
#include "common/table.h"
#include "common/text.h"

// A level is drafted and then played, and what play shows is put right in the level, not in the plan. The idea's shot
// is found first. Each structure then gets one bird, the planner finds their shots, and a pig that they do not surely
// take is removed. Last, players of three skills rate it. A draft that fails at any step gives way to the next.
namespace cairn {
namespace {

constexpr std::uint64_t kMostDrafts = 400;
constexpr int kMostFinished = 60;
/// After so many drafts are finished, the one nearest to the wanted difficulty will do.
constexpr int kChoosyFinished = 10;
constexpr int kChoosyInAPack = 9;
constexpr double kNearChallenge = 0.08;
constexpr double kMostSpareBirds = 2.7;
/// A level that a novice should win gets up to so many birds, unless a novice wins that share of plays with fewer.
constexpr std::size_t kMostBirdsForANovice = 5;
constexpr double kNoviceNeedsNoHelp = 0.8;
/// About the standard error of a share of 14 plays.
constexpr double kChanceInARating = 0.1;
/// Under the first challenge a level is gentle, and over the second harsh.
constexpr double kGentle = 0.3;
constexpr double kHarsh = 0.65;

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

class Drafter {
public:
    Drafter(Fitter& fitter, const WholeLevelOptions& options, const Idea& idea, Random random)
        : m_fitter(fitter), m_options(options), m_idea(idea), m_random(random),
          m_difficulty(rowNamed(difficultyTable(), options.difficulty, "difficulty")),
          m_challenge(options.challenge.value_or(m_difficulty.challenge)) {}

    /// Returns whether the idea works in that landscape, with a rock on each plot. That is quick to find out.
    bool sketch(const Landscape& landscape) {
        Scene scene{m_challenge > m_random.uniform(kGentle, kHarsh), m_options.allows};
        m_idea.lay(scene, m_random);
        // One is left for a structure, if there may be two.
        std::size_t room = std::max(m_idea.leastPigs, m_options.mostPigs - 1);
        std::erase_if(scene.pieces, [&](const Piece& piece) {
            return piece.kind() == PieceKind::Pig && std::exchange(room, room - (room > 0 ? 1 : 0)) == 0;
        });
        m_staged = scene.impossible
                       ? std::nullopt
                       : stage(landscape, scene, m_options.structures, m_challenge, m_random, m_fitter.leastSize());
        if (!m_staged)
            return false;
        Level bare = levelOf(m_staged->scene);
        bare.birds = {{m_idea.bird}};
        bare.pieces.insert(bare.pieces.end(), m_staged->terrain.begin(), m_staged->terrain.end());
        if (!judgeQuickly(bare, m_options.progress).firmAndClear())
            return false;
        const double side = infoOf(PieceType::Platform).bounds.width();
        for (const Box& plot : m_staged->plots)
            bare.pieces.push_back({PieceType::Platform, Material::None, plot.centre().x, plot.centre().y, 0,
                                   plot.width() / side, plot.height() / side});
        m_hint = findIdeaShot(bare, m_idea, m_staged->target, {}, m_random, m_options.progress);
        return m_hint && provesIdea(bare, m_idea, {*m_hint}, m_options.progress);
    }

    /// The sketch with its structures, and how far it is from the wanted difficulty.
    std::optional<std::pair<WholeLevel, double>> finish(const Landscape& landscape) {
        if (!m_staged || !assemble(*m_staged))
            return {};
        const std::optional<Shot> first =
            findIdeaShot(m_level, m_idea, m_staged->target, m_hint, m_random, m_options.progress);
        if (!first || !choosePigsAndBirds())
            return {};
        WholeLevel whole{.idea = std::string(m_idea.name), .landscape = std::string(landscape.name)};
        const bool solves = m_options.solvable || m_options.challenge;
        if (solves)
            whole.solution = findSureWin(m_level, *first, leastPigs(), m_random, m_options.progress);
        if ((solves && (whole.solution.empty() || !mostStructuresHavePigs())) ||
            !provesIdea(m_level, m_idea, solves ? whole.solution : std::vector{*first}, m_options.progress) ||
            !judgeFully(m_level, m_options.progress).firmAndClear())
            return {};
        const double miss = addSpareBirds(whole);
        widenToFit(m_level);
        if (!pitfallsOf(m_level, m_options.progress).empty())
            return {};
        for (std::size_t i = 0; i < m_level.pieces.size(); ++i)
            if (std::exchange(m_level.pieces[i].group, 0) == kKeyGroup)
                whole.keyPieces.push_back(i);
        whole.level = std::move(m_level);
        return std::pair(std::move(whole), miss);
    }

private:
    [[nodiscard]] int pigsEach() const {
        const int needed = static_cast<int>(m_options.leastPigs + 1) / m_options.structures;
        return std::max(needed, m_challenge < kGentle ? 1 : m_challenge < kHarsh ? 2 : 3);
    }

    [[nodiscard]] std::size_t leastHeld() const {
        return std::min(m_challenge < kGentle ? 2 : m_pigs.size(), (2 * m_pigs.size() + 1) / 3);
    }

    [[nodiscard]] bool mostStructuresHavePigs() const {
        const auto isLeft = [&](const Piece& pig) {
            return std::ranges::count(m_level.pieces, pig.group, &Piece::group) > 0;
        };
        const auto held = std::ranges::count_if(
            m_pigs, [&](const std::vector<Piece>& pigs) { return std::ranges::any_of(pigs, isLeft); });
        return static_cast<std::size_t>(held) >= leastHeld() ||
               countOf(m_level.pieces, PieceKind::Pig) + leastHeld() > m_options.mostPigs;
    }

    /// The scene's, and one for most structures.
    [[nodiscard]] std::size_t leastPigs() const {
        const auto scene = std::ranges::count_if(m_level.pieces, [](const Piece& piece) {
            return piece.group >= kFirstScenePig && piece.group < kFirstOtherPig;
        });
        const std::size_t usual = scene + std::min(m_level.birds.size() - 1, leastHeld());
        return std::min(countOf(m_level.pieces, PieceKind::Pig), std::max(m_options.leastPigs, usual));
    }

    [[nodiscard]] bool mayUse(BirdType type) const {
        return m_options.birds.empty() || std::ranges::count(m_options.birds, type) > 0;
    }

    /// Blue for ice, black for stone, and yellow for wood, by a block drawn at random.
    BirdType birdFor(std::vector<Piece> pieces) {
        std::erase_if(pieces, [](const Piece& piece) { return piece.kind() != PieceKind::Block; });
        const Material material = m_random.pick(pieces).material;
        const BirdType best = material == Material::Ice ? BirdType::Blue
                              : material == Material::Stone
                                  ? m_random.pick({BirdType::Black, BirdType::Black, BirdType::White})
                                  : m_random.pick({BirdType::Yellow, BirdType::Red});
        return mayUse(best) ? best : mayUse(BirdType::Red) ? BirdType::Red : m_options.birds.front();
    }

    bool assemble(const Staged& staged) {
        std::vector<Piece> pieces = staged.scene;
        int group = kFirstOtherPig;
        std::vector<Bird> birds{{m_idea.bird}};
        for (const Box& plot : staged.plots) {
            std::vector<Piece> structure = m_fitter.fit(plot, pigsEach() + 1, m_random);
            if (structure.empty())
                return false;
            translate(structure, plot.centre().x - boundsOf(structure).centre().x, plot.bottom - kGroundY);
            birds.push_back({birdFor(structure)});
            std::vector<Piece>& pigs = m_pigs.emplace_back();
            for (Piece& piece : structure) {
                piece.group = piece.kind() == PieceKind::Pig ? group++ : 0;
                if (piece.group != 0)
                    pigs.push_back(piece);
            }
            pieces.insert(pieces.end(), structure.begin(), structure.end());
        }
        pieces.insert(pieces.end(), staged.terrain.begin(), staged.terrain.end());
        m_level = levelOf(std::move(pieces));
        m_level.birds = std::move(birds);
        m_level.camera = cameraFor(m_level);
        return judgeQuickly(m_level, m_options.progress).firmAndClear();
    }

    /// A gentle level keeps the pigs that are easiest to hit, in two structures at most, and a harsh one the best
    /// hidden.
    bool choosePigsAndBirds() {
        const Position opening = Position::opening(m_level, m_options.progress);
        struct Choice {
            double fit;
            std::size_t structure;
            int group;
        };
        std::vector<Choice> choices;
        for (std::size_t i = 0; i < m_pigs.size(); ++i)
            for (const Piece& pig : m_pigs[i])
                choices.push_back({std::abs(exposureOf(opening, pig, m_random, m_options.progress) -
                                            std::lerp(1.2, 0.2, m_challenge)),
                                   i, pig.group});
        std::ranges::stable_sort(choices, {}, &Choice::fit);
        std::size_t count = countOf(m_level.pieces, PieceKind::Pig) - choices.size();
        const std::size_t mostHeld = m_challenge < kGentle ? 2 : m_pigs.size();
        std::map<std::size_t, int> held;
        for (const Choice& choice : choices) {
            const bool wanted =
                held.contains(choice.structure) ? held[choice.structure] < pigsEach() : held.size() < mostHeld;
            if (count < m_options.mostPigs &&
                (wanted || (m_options.leastPigs > 1 && count < m_options.leastPigs + 2))) {
                ++held[choice.structure];
                ++count;
            } else {
                std::erase_if(m_level.pieces, [&](const Piece& piece) { return piece.group == choice.group; });
            }
        }
        std::vector<Bird> birds{m_level.birds.front()};
        // One bird seldom takes more than two pigs, and none may be removed if they are needed.
        for (const auto& [structure, pigs] : held)
            birds.insert(birds.end(), count < m_options.leastPigs + 3 && m_options.leastPigs > 1 ? (pigs + 2) / 2 : 1,
                         m_level.birds[structure + 1]);
        m_level.birds = std::move(birds);
        return count >= m_options.leastPigs && count <= m_options.mostPigs;
    }

    double addSpareBirds(WholeLevel& whole) {
        std::vector<Bird>& birds = m_level.birds;
        const std::size_t needed = whole.solution.empty() ? birds.size() : whole.solution.size();
        birds.resize(needed);
        // A miss at the idea can be made good, so its bird comes again.
        const auto spares =
            m_options.challenge
                ? static_cast<std::size_t>(std::max(0.0, kMostSpareBirds * (1 - m_challenge / kHarsh) + 0.6))
                : m_difficulty.spareBirds;
        const std::size_t usual = needed + spares;
        const bool lends = !whole.solution.empty() && !m_options.challenge && m_difficulty.leastNoviceWins > 0;
        while (birds.size() < std::max(usual, lends ? kMostBirdsForANovice : 0))
            birds.push_back(birds[birds.size() % needed]);
        if (whole.solution.empty())
            return 0;
        const auto rate = [&](int trials) {
            return ratingOf(m_level, whole.solution,
                            {.seed = m_random.next(), .trials = trials, .progress = m_options.progress});
        };
        Rating rating = rate(m_options.challenge ? 8 : 14);
        // Neighbours in a pack differ little, so what may be chosen gets a closer look.
        if (m_options.challenge && missOf(rating, birds.size(), m_challenge) < 3 * kNearChallenge)
            rating = rate(24);
        while (birds.size() > usual && rating.shareWon(0, birds.size() - 1) >= kNoviceNeedsNoHelp)
            birds.pop_back();
        whole.rating = rating.difficultyWith(birds.size());
        const double novice = rating.shareWon(0, birds.size());
        if (m_options.challenge)
            return std::max(0.0, missOf(rating, birds.size(), m_challenge) - kNearChallenge);
        const double miss =
            std::max({0.0, m_difficulty.leastNoviceWins - novice, novice - m_difficulty.mostNoviceWins});
        if (miss > kChanceInARating)
            whole.warnings.push_back("it is not quite " + m_options.difficulty + ": a novice wins " +
                                     formatFixed(100 * novice, 0) + "% of plays");
        return miss;
    }

    Fitter& m_fitter;
    const WholeLevelOptions& m_options;
    const Idea& m_idea;
    Random m_random;
    const Difficulty& m_difficulty;
    double m_challenge;
    std::optional<Staged> m_staged;
    std::optional<Shot> m_hint;
    Level m_level;
    /// Of each structure.
    std::vector<std::vector<Piece>> m_pigs;
};

/// The named row, or else one that changes with each `patience` of effort, so that what is hard to make is not made
/// rare.
template <class Row>
const Row& rowFor(const std::vector<Row>& table, const std::string& name, const char* noun, std::uint64_t start,
                  std::uint64_t effort, std::uint64_t patience) {
    return name.empty() ? table[(start + effort / patience) % table.size()] : rowNamed(table, name, noun);
}

} // namespace

const std::vector<Difficulty>& difficultyTable() {
    static const std::vector<Difficulty> table = {
        {"easy", 2, 0.1, 0.65, 1}, {"medium", 1, 0.5, 0, 0.75}, {"hard", 0, 0.9, 0, 0.1}};
    return table;
}

std::vector<std::string> ideaNames() {
    return namesOf(ideaTable());
}

std::vector<std::string> landscapeNames() {
    return namesOf(landscapeTable());
}

Camera cameraFor(const Level& level) {
    Box box = boundsOf(level.pieces);
    box.include(Box{level.slingshot.x - 2, kGroundY - 1, level.slingshot.x + 1, level.slingshot.y + 2});
    constexpr double kScreenShape = 16.0 / 9;
    const double width = std::ceil(std::max({20.0, box.width() + 3, (box.height() + 2) * kScreenShape}));
    Camera camera = level.camera;
    camera.x = tidy(box.centre().x);
    camera.y = tidy(box.bottom + width / kScreenShape / 2);
    camera.minWidth = width;
    camera.maxWidth = std::max(width + 10, std::ceil(2 * box.right));
    return camera;
}

WholeLevel generateWholeLevel(const Generator& generator, std::uint64_t seed, std::uint64_t index,
                              const WholeLevelOptions& options) {
    requireRange(options.structures, 1, kMostStructures, "the number of structures");
    std::optional<std::pair<WholeLevel, double>> best;
    Random start{seed};
    // Steps that share no factor with the tables' lengths, so that neighbours differ in both.
    const std::uint64_t firstIdea = start.index(ideaTable().size()) + 4 * index;
    const std::uint64_t firstLandscape = start.index(landscapeTable().size()) + index + index / ideaTable().size();
    Fitter fitter(generator, options, Random{seed, index}.next());
    int finished = 0;
    const int choosy = options.challenge ? kChoosyInAPack : kChoosyFinished;
    // Some ideas are beyond a novice however they are staged, so a level for novices soon tries the next.
    const bool forNovices =
        !options.challenge && rowNamed(difficultyTable(), options.difficulty, "difficulty").leastNoviceWins > 0;
    std::uint64_t tooHard = 0;
    for (std::uint64_t draft = 0; draft < kMostDrafts && finished < (best ? choosy : kMostFinished); ++draft) {
        const std::uint64_t effort = draft + 8 * static_cast<std::uint64_t>(finished) + 20 * tooHard;
        const Idea& idea = rowFor(ideaTable(), options.idea, "idea", firstIdea, effort, 70);
        const Landscape& landscape =
            rowFor(landscapeTable(), options.landscape, "landscape", firstLandscape, effort, 45);
        Drafter drafter(fitter, options, idea, {seed, index, draft, 1});
        if ((!options.birds.empty() && std::ranges::count(options.birds, idea.bird) == 0) || !drafter.sketch(landscape))
            continue;
        auto made = drafter.finish(landscape);
        ++finished;
        tooHard += made && forNovices ? 1 : 0;
        if (made && (!best || made->second < best->second))
            best = std::move(made);
        if (best && best->second == 0)
            break;
    }
    if (!best)
        throw Error("level " + std::to_string(index) + ": no draft could give all that is asked");
    return std::move(best->first);
}

Json reportOf(const Path& file, const WholeLevel& whole) {
    Json report = reportOf(file, judgeFully(whole.level));
    report.update({{"idea", whole.idea},
                   {"key_pieces", whole.keyPieces},
                   {"landscape", whole.landscape},
                   {"birds", whole.level.birds.size()}});
    if (whole.rating)
        report.update({{"shots", whole.solution.size()}, {"rating", *whole.rating}});
    return report;
}

} // namespace cairn
