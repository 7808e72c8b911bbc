#include "birds/analysis/edits.h"

#include "birds/analysis/cover.h"
#include "birds/analysis/wording.h"
#include "birds/level/stage.h"
#include "birds/repair/in_place.h"
#include "birds/statics/contact.h"
#include "common/text.h"

#include <algorithm>
#include <cmath>

namespace cairn {
namespace {

using Edits = std::vector<Edit>;

double distanceBetween(const Piece& a, const Piece& b) {
    return std::hypot(a.x - b.x, a.y - b.y);
}

class Editor {
public:
    Editor(const Level& level, const std::vector<Shot>& shots, Pins pins, Random& random, const Progress& progress)
        : m_level(level), m_opening(numberedOpening(level, progress)), m_game(effectsAlong(m_opening, shots, progress)),
          m_pins(pins), m_random(random) {
        for (const Effect& effect : m_game)
            for (const Injury& injury : effect.pigs)
                if (injury.fatal)
                    m_pigs.push_back(injury.piece);
        for (std::size_t i = 0; i < level.pieces.size(); ++i)
            if (level.pieces[i].kind() == PieceKind::Pig && std::ranges::count(m_pigs, i) == 0)
                m_pigs.push_back(i);
    }

    [[nodiscard]] bool hasPigs() const { return !m_pigs.empty(); }

    std::vector<Edits> harder() {
        return {shields(),  fewerBirds(), pigsUnderCover(), tntTaken(), weakerBirds(), materials(Direction::Harder),
                extraPigs()};
    }

    std::vector<Edits> easier() {
        return {strongerBirds(), tntAdded(),     moreBirds(),
                pigsInTheOpen(), shieldsTaken(), materials(Direction::Easier)};
    }

private:
    [[nodiscard]] bool mayChange(const Piece& piece) const {
        return m_pins == Pins::Ignore || piece.hold != Hold::Pinned;
    }

    [[nodiscard]] bool mayTake(std::size_t index) const {
        std::vector<bool> marks(m_level.pieces.size());
        marks[index] = true;
        return mayChange(m_level.pieces[index]) &&
               std::ranges::count(withWhatRestsOn(m_level.pieces, marks), true) == 1;
    }

    [[nodiscard]] std::string named(std::size_t index) const { return pieceNamed(m_opening.level, index); }

    [[nodiscard]] Level without(std::size_t index) const {
        Level level = m_level;
        level.pieces.erase(level.pieces.begin() + static_cast<std::ptrdiff_t>(index));
        return level;
    }

    [[nodiscard]] Level with(const std::vector<Piece>& more) const {
        Level level = m_level;
        level.pieces.insert(level.pieces.end(), more.begin(), more.end());
        widenToFit(level);
        return level;
    }

    /// Where it could sit but for the others, best first.
    template <class Worth>
    std::vector<Piece> seatsBy(const std::vector<Piece>& others, Piece piece, Worth worth) {
        constexpr double kWhim = 1.5;
        piece.fork = m_level.rules;
        std::vector<std::pair<double, Piece>> ranked;
        for (const Piece& seat : seatsAmong(others, piece))
            if (const std::optional<double> value = worth(seat))
                ranked.emplace_back(*value + m_random.uniform(0, kWhim), seat);
        std::ranges::stable_sort(ranked, std::greater(), [](const auto& entry) { return entry.first; });
        std::vector<Piece> seats;
        for (const auto& [value, seat] : ranked)
            if (seats.size() < 2 && (seats.empty() || distanceBetween(seat, seats.front()) > 1))
                seats.push_back(seat);
        return seats;
    }

    Edits pigsMoved(const std::vector<std::size_t>& pigs, bool underCover) {
        constexpr double kWorthAMove = 0.5;
        Edits edits;
        for (const std::size_t index : pigs) {
            const Piece& pig = m_level.pieces[index];
            if (edits.size() >= 3 || !mayTake(index))
                continue;
            const std::vector<Piece> others = without(index).pieces;
            const double before = coverOf(pig, others);
            const auto worth = [&](const Piece& seat) -> std::optional<double> {
                const double gain = (coverOf(seat, others) - before) * (underCover ? 1 : -1);
                return gain > kWorthAMove && isSheltered(seat, others) == underCover
                           ? std::optional(gain - distanceBetween(seat, pig) / 2)
                           : std::nullopt;
            };
            for (const Piece& seat : seatsBy(others, pig, worth)) {
                edits.push_back({m_level, capitalised(named(index)) +
                                              (underCover ? " moves under cover, behind more blocks."
                                                          : " moves into the open, where a bird can hit it.")});
                edits.back().level.pieces[index] = seat;
            }
        }
        return edits;
    }

    Edits pigsUnderCover() {
        std::vector<std::size_t> pigs = m_pigs;
        std::ranges::stable_sort(pigs, {}, [&](std::size_t i) { return coverOf(m_level.pieces[i], m_level.pieces); });
        return pigsMoved(pigs, true);
    }

    Edits pigsInTheOpen() { return pigsMoved({m_pigs.rbegin(), m_pigs.rend()}, false); }

    Edits extraPigs() {
        constexpr double kApart = 2;
        Edits edits;
        const auto worth = [&](const Piece& seat) {
            double nearest = 2 * kApart;
            for (const std::size_t pig : m_pigs)
                nearest = std::min(nearest, distanceBetween(seat, m_level.pieces[pig]));
            return nearest > 1 ? std::optional(nearest + coverOf(seat, m_level.pieces) / 2) : std::nullopt;
        };
        for (const Piece& seat : seatsBy(m_level.pieces, makePig({}), worth))
            edits.push_back({with({seat}), "One more pig sits away from the others, where the same shot may miss it."});
        return edits;
    }

    Edits shields() {
        Edits edits;
        const auto add = [&](const std::vector<Piece>& pieces, const std::string& reason) {
            if (!pieces.empty())
                edits.push_back({with(pieces), reason});
        };
        for (const std::size_t pig : m_pigs)
            if (edits.empty() && !isSheltered(m_level.pieces[pig], m_level.pieces))
                add(hutOver(m_level, m_level.pieces[pig]),
                    "A stone hut shields " + named(pig) + ", which had no roof.");
        const Piece& pig = m_level.pieces[m_random.pick(m_pigs)];
        add(wallBefore(m_level, pig, m_random), "A stone wall shields the front, and takes the force of flat shots.");
        add(rockBefore(m_level, pig, m_random), "A rock shields the front, so that birds must come over it.");
        add(rockOver(m_level, pig, m_random), "A ledge of rock overhead shields a pig from lobs.");
        return edits;
    }

    Edits shieldsTaken() {
        constexpr double kRoofReach = 0.3;
        Edits edits;
        const Piece& pig = m_level.pieces[m_pigs.back()];
        const Box over{pig.x - kRoofReach, pig.y, pig.x + kRoofReach, kMaxMagnitude};
        const Box before{m_level.slingshot.x, pig.y - kRoofReach, pig.x, pig.y + 1};
        for (std::size_t i = 0; i < m_level.pieces.size() && edits.size() < 2; ++i)
            if (const Box box = boundsOf(m_level.pieces[i]); m_level.pieces[i].kind() == PieceKind::Block &&
                                                             (box.overlaps(over) || box.overlaps(before)) && mayTake(i))
                edits.push_back({without(i), capitalised(named(i)) + " goes, since it shields the hardest pig."});
        return edits;
    }

    Edits tntTaken() {
        Edits edits;
        for (const Effect& effect : m_game)
            for (const std::size_t box : effect.blown)
                if (mayTake(box))
                    edits.push_back({without(box), capitalised(named(box)) + " goes, since it does the birds' work."});
        return edits;
    }

    Edits tntAdded() {
        Edits edits;
        const Piece& pig = m_level.pieces[m_pigs.back()];
        const auto worth = [&](const Piece& seat) {
            const double distance = distanceBetween(seat, pig);
            return distance < m_level.rules->tnt.radius ? std::optional(-3 * distance - coverOf(seat, m_level.pieces))
                                                        : std::nullopt;
        };
        for (const Piece& seat : seatsBy(m_level.pieces, {PieceType::Tnt}, worth))
            edits.push_back(
                {with({seat}), "TNT near " + named(m_pigs.back()) + ", the hardest to kill, lets a near miss count."});
        return edits;
    }

    Edits materials(Direction direction) {
        constexpr double kAround = 1.3;
        const bool harder = direction == Direction::Harder;
        const bool blue = std::ranges::count(m_level.birds, BirdType::Blue, &Bird::type) > 0;
        const Material material = harder ? Material::Stone : Material::Ice;
        std::vector<std::size_t> centres{harder ? m_pigs.front() : m_pigs.back()};
        if (!m_game.empty() && m_game.front().struck && *m_game.front().struck != centres.front())
            centres.push_back(*m_game.front().struck);
        Edits edits;
        for (const std::size_t centre : centres) {
            Level level = m_level;
            const Box near = boundsOf(level.pieces[centre]).grown(kAround / 2);
            std::size_t changed = 0;
            for (Piece& piece : level.pieces)
                // In the stock game, only a blue bird can tell wood from stone.
                if (piece.kind() == PieceKind::Block && mayChange(piece) && boundsOf(piece).overlaps(near) &&
                    (!harder || blue || piece.material == Material::Ice || !level.rules->blockLives.empty()))
                    changed += std::exchange(piece.material, material) != material ? 1 : 0;
            if (changed > 0)
                edits.push_back({std::move(level),
                                 capitalised(counted(changed, "block")) + " around " + named(centre) +
                                     (changed > 1 ? " turn to " : " turns to ") + std::string(nameOf(material)) +
                                     (harder ? (blue ? ", which blue birds cannot hurt." : ", which holds better.")
                                             : (blue ? ", which blue birds break." : ", which slides away."))});
        }
        return edits;
    }

    Edits fewerBirds() {
        if (m_level.birds.size() < 2)
            return {};
        Edit edit{m_level, "The last bird goes, which leaves less room for a miss."};
        edit.level.birds.pop_back();
        return {edit};
    }

    Edits moreBirds() {
        if (m_level.birds.size() >= kMostBirds)
            return {};
        Edit edit{m_level, "One more bird makes up for a miss."};
        edit.level.birds.push_back({m_level.birds.empty() ? BirdType::Red : m_level.birds.back().type});
        widenToFit(edit.level);
        return {edit};
    }

    /// The first bird that passes becomes `type`, and as a second edit all of them do.
    template <class Test>
    Edits birdsChanged(Test test, BirdType type, const std::string& why) {
        Edits edits;
        Level level = m_level;
        std::size_t changed = 0;
        for (Bird& bird : level.birds) {
            if (!test(bird.type))
                continue;
            const std::string was = colourOf(std::exchange(bird.type, type));
            if (++changed == 1)
                edits.push_back({level, "A " + was + " bird becomes " + colourOf(type) + ", " + why});
        }
        if (changed > 1)
            edits.push_back({level, std::to_string(changed) + " birds become " + colourOf(type) + ", " + why});
        return edits;
    }

    Edits weakerBirds() {
        Edits edits = birdsChanged([](BirdType bird) { return bird == BirdType::Black || bird == BirdType::White; },
                                   BirdType::Red, "with no blast to forgive a near miss.");
        return !edits.empty() ? edits
                              : birdsChanged([](BirdType bird) { return bird == BirdType::Red; }, BirdType::Yellow,
                                             "whose dash must be timed.");
    }

    Edits strongerBirds() {
        return birdsChanged([](BirdType bird) { return bird != BirdType::Black; }, BirdType::Black,
                            "with a blast that reaches through cover.");
    }

    const Level& m_level;
    Position m_opening;
    std::vector<Effect> m_game;
    Pins m_pins;
    Random& m_random;
    /// Their indices, in the order in which the shots kill them.
    std::vector<std::size_t> m_pigs;
};

} // namespace

std::vector<Edit> editsOf(const Level& level, Direction direction, const std::vector<Shot>& shots, Pins pins,
                          Random& random, const Progress& progress) {
    Editor editor(level, shots, pins, random, progress);
    if (!editor.hasPigs())
        return {};
    std::vector<Edits> kinds = direction == Direction::Harder ? editor.harder() : editor.easier();
    Edits edits;
    for (std::size_t turn = 0;
         std::erase_if(kinds, [&](const Edits& kind) { return kind.size() <= turn; }), !kinds.empty(); ++turn)
        for (Edits& kind : kinds) {
            applyRules(kind[turn].level, *level.rules);
            edits.push_back(std::move(kind[turn]));
        }
    return edits;
}

} // namespace cairn
