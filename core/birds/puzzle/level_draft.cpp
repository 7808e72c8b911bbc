#include "birds/puzzle/level_draft.h"

#include "birds/level/stage.h"
#include "birds/physics/report.h"
#include "birds/play/pitfalls.h"
#include "birds/play/rating.h"
#include "birds/puzzle/fitting.h"
#include "birds/puzzle/landscape.h"
#include "birds/puzzle/proof.h"
#include "birds/puzzle/spare_birds.h"
#include "common/table.h"
#include "common/text.h"

// A level is drafted and then played, and what play shows is put right in the level, not in the plan. The idea's shot
// is found first. Each structure then gets one bird, the planner finds their shots, and a pig that they do not surely
// take is removed. Last, players of three skills rate it. A draft that fails at any step gives way to the next.
namespace cairn {

namespace {

class LevelDraft {
public:
    LevelDraft(Fitter& fitter, const WholeLevelOptions& options, const Idea& idea, Random random)
        : m_fitter(fitter), m_options(options), m_idea(idea), m_random(random),

          m_challenge(challengeOf(options)) {}

    /// Returns whether the idea works in that landscape, with a rock on each plot. That is quick to find out.
    bool sketch(const Landscape& landscape) {
        Scene scene{m_challenge > m_random.uniform(kGentle, kHarsh), m_options.allows};
        m_idea.lay(scene, m_random);
        // If the limit allows two pigs, one is reserved for a structure.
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
    std::optional<Drafted> finish(const Landscape& landscape) {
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
        whole.level = std::move(m_level);
        const double miss = addSpareBirds(whole, m_options, m_random);
        whole.level.camera = cameraFor(whole.level);
        widenToFit(whole.level);
        if (!pitfallsOf(whole.level, m_options.progress).empty())
            return {};
        for (std::size_t i = 0; i < whole.level.pieces.size(); ++i)
            if (std::exchange(whole.level.pieces[i].tag, 0) == kKeyTag)
                whole.keyPieces.push_back(i);
        return Drafted{true, std::move(whole), miss};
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
            return std::ranges::count(m_level.pieces, pig.tag, &Piece::tag) > 0;
        };
        const auto held = std::ranges::count_if(
            m_pigs, [&](const std::vector<Piece>& pigs) { return std::ranges::any_of(pigs, isLeft); });
        return static_cast<std::size_t>(held) >= leastHeld() ||
               countOf(m_level.pieces, PieceKind::Pig) + leastHeld() > m_options.mostPigs;
    }

    /// The scene's, and one for most structures.
    [[nodiscard]] std::size_t leastPigs() const {
        const auto scene = std::ranges::count_if(m_level.pieces, [](const Piece& piece) {
            return piece.tag >= kFirstScenePig && piece.tag < kFirstOtherPig;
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
        int tag = kFirstOtherPig;
        std::vector<Bird> birds{{m_idea.bird}};
        for (const Box& plot : staged.plots) {
            std::vector<Piece> structure = m_fitter.fit(plot, pigsEach() + 1, m_random);
            if (structure.empty())
                return false;
            translate(structure, plot.centre().x - boundsOf(structure).centre().x, plot.bottom - kGroundY);
            birds.push_back({birdFor(structure)});
            std::vector<Piece>& pigs = m_pigs.emplace_back();
            for (Piece& piece : structure) {
                piece.tag = piece.kind() == PieceKind::Pig ? tag++ : 0;
                if (piece.tag != 0)
                    pigs.push_back(piece);
            }
            pieces.insert(pieces.end(), structure.begin(), structure.end());
        }
        pieces.insert(pieces.end(), staged.terrain.begin(), staged.terrain.end());
        m_level = levelOf(std::move(pieces));
        m_level.birds = std::move(birds);

        return judgeQuickly(m_level, m_options.progress).firmAndClear();
    }

    /// A gentle level keeps the pigs that are easiest to hit, in two structures at most, and a harsh one the best
    /// hidden.
    bool choosePigsAndBirds() {
        const Position opening = Position::opening(m_level, m_options.progress);
        struct Choice {
            double fit;
            std::size_t structure;
            int tag;
        };
        std::vector<Choice> choices;
        for (std::size_t i = 0; i < m_pigs.size(); ++i)
            for (const Piece& pig : m_pigs[i])
                choices.push_back({std::abs(exposureOf(opening, pig, m_random, m_options.progress) -
                                            std::lerp(1.2, 0.2, m_challenge)),
                                   i, pig.tag});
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
                std::erase_if(m_level.pieces, [&](const Piece& piece) { return piece.tag == choice.tag; });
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

    Fitter& m_fitter;
    const WholeLevelOptions& m_options;
    const Idea& m_idea;
    Random m_random;
    double m_challenge;
    std::optional<Staged> m_staged;
    std::optional<Shot> m_hint;
    Level m_level;
    /// Of each structure.
    std::vector<std::vector<Piece>> m_pigs;
};

} // namespace

Drafted draftLevel(const Idea& idea, const Landscape& landscape, Fitter& fitter, const WholeLevelOptions& options,
                   Random random) {
    LevelDraft draft(fitter, options, idea, random);
    if ((!options.birds.empty() && std::ranges::count(options.birds, idea.bird) == 0) || !draft.sketch(landscape))
        return {};
    return draft.finish(landscape).value_or(Drafted{.built = true});
}

} // namespace cairn
