#include "birds/puzzle/level_draft.h"

#include "birds/analysis/cover.h"
#include "birds/analysis/edits.h"
#include "birds/analysis/wins.h"
#include "birds/level/stage.h"
#include "birds/play/pitfalls.h"
#include "birds/puzzle/bracing.h"
#include "birds/puzzle/proof.h"
#include "birds/puzzle/spare_birds.h"
#include "birds/puzzle/staging.h"
#include "birds/puzzle/stronghold.h"

#include <algorithm>

// A building is designed with its terrain, and given the means for its ideas. Play then finds each idea's shot and its
// pigs, and a plain shot for each structure that has no part yet. The shots must win with an unsteady hand, and a
// search must find no win once an idea is taken out. A draft that fails at any step gives way to the next.
namespace cairn {
namespace {

constexpr std::size_t kFewestBlocksInALevel = 12;
constexpr std::size_t kMostBlocksInADesign = 100;

class LevelDraft {
public:
    LevelDraft(const DraftOrder& order, Fitter& fitter, const WholeLevelOptions& options, Random random)
        : m_order(order), m_fitter(fitter), m_options(options), m_random(random), m_progress(options.progress.silent()),
          m_gentle(challengeOf(options) < kGentle),
          m_solves(options.solvable || options.challenge || options.misleading) {}

    Drafted run() {
        return build() && install() && stageIdeas() && stageTheRest() && makeSure() && proveIdeas() ? finish()
                                                                                                    : Drafted();
    }

private:
    bool build() {
        Needs needs{.size = m_order.size, .plots = m_options.structures - 1, .leastRoom = m_fitter.leastSize()};
        for (const Idea* idea : m_order.ideas)
            idea->ask(needs, !m_gentle, m_random);
        std::optional<SitePlan> layout = layOut(*m_order.landscape, needs, m_random);
        if (!layout)
            return false;
        m_layout = std::move(*layout);
        const std::vector<Piece> blocks = buildStronghold(m_layout, m_order.size, m_fitter, m_random, m_progress);
        for (const std::vector<Piece>* pieces : {&blocks, &std::as_const(m_layout.terrain)})
            for (const Piece& piece : *pieces)
                m_works.add(piece);
        return !blocks.empty() && judgeQuickly(m_works.level, m_progress).firmAndClear();
    }

    void addAllowed(std::vector<Piece> pieces) {
        if (m_fitter.keepToAllowed(pieces))
            m_works.addFirm(pieces, m_progress);
    }

    /// TNT for each structure, and ornaments for its roof, as far as they are wished.
    void furnish() {
        for (const Numbers& structure : m_works.structures()) {
            const Box box = m_works.boundsOf(structure);
            const bool hasTnt =
                std::ranges::any_of(structure, [&](std::size_t n) { return m_works[n].kind() == PieceKind::Tnt; });
            if (const auto seats = m_options.tnt && !hasTnt
                                       ? seatsAmong(m_works.level.pieces, {PieceType::Tnt}, box.grown(0.4))
                                       : std::vector<Piece>();
                !seats.empty())
                addAllowed({m_random.pick(seats)});
            const Piece ornament{m_random.pick({PieceType::TriangleHole, PieceType::CircleSmall}), Material::Wood};
            if (const auto seats = m_options.ornaments ? seatsAmong(m_works.level.pieces, ornament,
                                                                    {box.left, box.centre().y, box.right, box.top + 1})
                                                       : std::vector<Piece>();
                !seats.empty())
                addAllowed({std::ranges::max(seats, {}, &Piece::y)});
        }
    }

    bool install() {
        for (const Idea* idea : m_order.ideas) {
            std::optional<Device> device =
                idea->install(m_works, m_layout, m_layout.vaults[m_devices.size()], m_random, m_progress);
            if (!device)
                return false;
            m_devices.push_back(std::move(*device));
        }
        furnish();
        if (m_fitter.builds()) {
            // What is to fall needs weight.
            const Section* tower = m_layout.find(Section::Kind::Tower);
            std::vector<Piece> more =
                bracingFor(m_works.level.pieces, tower != nullptr ? tower->room : Box(), m_random);
            for (const Section& section : m_layout.sections)
                if (section.verge > 0 && section.depth == 0)
                    std::ranges::move(buttressFor(section, m_works.level.pieces, m_random), std::back_inserter(more));
            // The pigs' place stays free, and so does the space between a tower's legs.
            if (tower != nullptr)
                std::erase_if(more, [&](const Piece& piece) {
                    return isWithin(piece, tower->room) && piece.y < tower->room.bottom + 1.7;
                });
            std::erase_if(more, [&](const Piece& piece) {
                return std::ranges::any_of(m_devices,
                                           [&](const Device& device) { return isWithin(piece, device.hideout); });
            });
            addAllowed(std::move(more));
        }
        const std::size_t blocks = countOf(m_works.level.pieces, PieceKind::Block);
        return m_fitter.keepToAllowed(m_works.level.pieces) && blocks >= kFewestBlocksInALevel &&
               (m_options.structures > 1 || blocks <= kMostBlocksInADesign);
    }

    /// For the next shot, after which `shotsLeft` more are to come.
    [[nodiscard]] Casting castingFor(std::size_t shotsLeft) const {
        constexpr std::size_t kUsualMost = 4;
        const std::size_t pigs = m_works.pigs().size();
        const std::size_t room =
            std::max<std::size_t>(1, m_options.mostPigs - std::min(m_options.mostPigs, pigs + shotsLeft));
        const std::size_t least =
            std::clamp<std::size_t>(m_options.leastPigs - std::min(m_options.leastPigs, pigs + shotsLeft), 1, room);
        return {m_gentle,
                std::clamp(1.5 * (challengeOf(m_options) - kGentle), 0.0, 1.0),
                least,
                std::clamp(kUsualMost, least, room),
                m_order.misleading && m_shots.empty(),
                m_progress};
    }

    bool stageIdeas() {
        for (std::size_t i = 0; i < m_devices.size(); ++i) {
            Device& device = m_devices[i];
            device.keys = m_works.withLoad(device.keys);
            const Idea& idea = *m_order.ideas[i];
            if ((idea.arc == Idea::Arc::Lob && flatShotsReach(withTrialPig(), device.keys, m_progress)) ||
                !stageIdea(m_works, m_shots, idea, device, castingFor(m_devices.size() - 1 - i), m_random))
                return false;
        }
        return true;
    }

    /// A shot is only followed while a pig lives, so one waits out of harm's way.
    [[nodiscard]] Level withTrialPig() const {
        Level level = m_works.level;
        level.pieces.push_back(pieceOn(kGroundY, level.slingshot.x - 3, PieceType::BasicSmall, Material::None));
        return level;
    }

    [[nodiscard]] bool hasAPart(const Numbers& structure) const {
        const Box box = m_works.boundsOf(structure);
        return std::ranges::any_of(m_works.pigs(),
                                   [&](std::size_t pig) { return boundsOf(m_works[pig]).overlaps(box); }) ||
               std::ranges::any_of(m_devices, [&](const Device& device) {
                   // One that stands between an idea's bird and its pigs shields them.
                   return std::ranges::any_of(device.keys, [&](std::size_t key) { return structure.contains(key); }) ||
                          (device.keys.empty() && box.overlaps(device.targets.front()) &&
                           box.overlapY(device.hideout) > 0);
               });
    }

    /// With a bird of its own. Unless the level is to be solved, nothing is played.
    bool addPigsTo(const Box& place) {
        const bool mayBeRed = m_options.birds.empty() || std::ranges::count(m_options.birds, BirdType::Red) > 0;
        const BirdType bird = mayBeRed ? BirdType::Red : m_options.birds.front();
        if (m_works.pigs().size() >= m_options.mostPigs)
            return false;
        if (m_solves)
            return m_shots.size() < kMostBirds &&
                   stagePlainShot(m_works, m_shots, bird, place, castingFor(0), m_random);
        std::vector<Piece> seats = seatsAmong(m_works.level.pieces, makePig({}), place);
        m_random.shuffle(seats);
        const bool seated =
            std::ranges::any_of(seats, [&](const Piece& seat) { return !m_works.addFirm({seat}, m_progress).empty(); });
        if (seated && m_works.level.birds.size() < kMostBirds)
            m_works.level.birds.push_back({bird});
        return seated;
    }

    bool stageTheRest() {
        constexpr std::size_t kLitter = 4;
        for (const Numbers& structure : m_works.structures()) {
            if (hasAPart(structure) || (structure.size() > kLitter && addPigsTo(m_works.boundsOf(structure))))
                continue;
            if (structure.size() > kLitter && m_works.pigs().size() < m_options.mostPigs)
                return false;
            if (structure.size() <= kLitter)
                m_works.remove(structure);
        }
        const Box all = structureBounds(m_works.level.pieces).grown(0.6);
        if (!m_layout.cave.empty() && m_works.within(m_layout.cave).empty())
            static_cast<void>(addPigsTo(m_layout.cave));
        // Pigs in a vault are safe from further birds, so the level can have more shots.
        const std::size_t shots = !m_solves || m_layout.vaults.front().empty()             ? 0
                                  : challengeOf(m_options) > m_random.uniform(kHarsh, 1.1) ? 3
                                                                                           : 2;
        for (std::size_t shot = m_shots.size(); shot < shots; ++shot)
            static_cast<void>(addPigsTo(all));
        while (m_works.pigs().size() < m_options.leastPigs)
            if (!addPigsTo(all))
                return false;
        return m_works.pigs().size() <= m_options.mostPigs;
    }

    /// Pigs that the shots do not surely take are removed, while enough are left.
    bool makeSure() {
        constexpr int kMostRounds = 3;
        for (int round = 0; m_solves; ++round) {
            const Numbers unsure = unsurePigsOf(m_works.level, m_shots, m_random, m_progress);
            if (unsure.empty())
                break;
            m_works.remove(unsure);
            const auto isIdle = [&](const Numbers& structure) { return !hasAPart(structure); };
            if (round == kMostRounds || m_works.pigs().size() < std::max(m_options.leastPigs, m_shots.size()) ||
                std::ranges::any_of(m_works.structures(), isIdle))
                return false;
        }
        return judgeFully(m_works.level, m_progress).firmAndClear();
    }

    /// Also finds how many birds the level may have before it can be won without an idea.
    bool proveIdeas() {
        Level level = m_works.level;
        const std::size_t needed = level.birds.size();
        const bool plainWinsAllowed = m_gentle || !m_solves;
        repeatBirds(level.birds, needed + (plainWinsAllowed ? 0 : spareBirdsFor(m_options)));
        m_mostBirds = plainWinsAllowed ? kMaxPieces : level.birds.size();
        for (std::size_t i = 0; i < m_devices.size() && m_solves; ++i) {
            m_devices[i].keys = m_works.withLoad(m_devices[i].keys);
            const Position plain = Position::opening(spoiled(level, *m_order.ideas[i], m_devices[i]), m_progress);
            if (const std::optional<std::size_t> birds = fewestBirdsThatMayWin(plain, m_random.next(), m_progress)) {
                if (*birds <= needed)
                    return false;
                m_mostBirds = *birds - 1;
                level.birds.resize(m_mostBirds);
            }
        }
        return true;
    }

    Drafted finish() {
        WholeLevel whole{.level = m_works.level,
                         .solution = m_solves ? m_shots : std::vector<Shot>(),
                         .idea = std::string(m_order.ideas.front()->name),
                         .landscape = std::string(m_order.landscape->name),
                         .secondIdea = std::string(m_order.ideas.size() > 1 ? m_order.ideas.back()->name : "")};
        Level& level = whole.level;
        widenToFit(level);
        whole.misleads = m_order.misleading && misleads(level, m_random.next(), m_progress);
        if (m_order.misleading && !whole.misleads && !m_options.hurried)
            return {};
        const double miss = addSpareBirds(whole, m_options, m_mostBirds, m_random);
        level.camera = cameraFor(level);
        widenToFit(level);
        if (!pitfallsOf(level, m_progress).empty())
            return {};
        for (std::size_t i = 0; i < level.pieces.size(); ++i) {
            const auto number = static_cast<std::size_t>(std::exchange(level.pieces[i].tag, 0));
            if (std::ranges::any_of(m_devices, [&](const Device& device) { return device.keys.contains(number); }))
                whole.keyPieces.push_back(i);
        }
        return {std::move(whole), miss};
    }

    const DraftOrder& m_order;
    Fitter& m_fitter;
    const WholeLevelOptions& m_options;
    Random m_random;
    Progress m_progress;
    bool m_gentle;
    bool m_solves;
    SitePlan m_layout;
    Works m_works;
    std::vector<Device> m_devices;
    std::vector<Shot> m_shots;
    std::size_t m_mostBirds = 0;
};

} // namespace

Drafted draftLevel(const DraftOrder& order, Fitter& fitter, const WholeLevelOptions& options, Random random) {
    return LevelDraft(order, fitter, options, random).run();
}

} // namespace cairn
