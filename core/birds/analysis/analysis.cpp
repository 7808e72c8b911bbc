#include "birds/analysis/analysis.h"

#include "birds/analysis/idle.h"
#include "birds/analysis/weak_point.h"
#include "birds/analysis/wording.h"
#include "birds/play/agents.h"
#include "birds/play/aiming.h"
#include "birds/play/pitfalls.h"
#include "common/text.h"

#include <algorithm>
#include <map>

namespace cairn {
namespace {

class Analyst {
public:
    Analyst(const ShotMap& map, const AnalysisOptions& options)
        : m_map(map), m_level(map.position().level), m_options(options) {}

    Analysis run() {
        constexpr std::size_t kSteps = 4;
        const Progress& progress = m_options.progress;
        if (const int lost = m_map.position().destroyed.pigs; lost > 0)
            add({.text = capitalised(counted(static_cast<std::size_t>(lost), "pig")) +
                         " would die before any shot, as the level settles."});
        if (m_map.position().over()) {
            if (m_map.position().won())
                m_analysis.fewestBirds = 0;
            else
                add({.text = m_level.birds.empty() ? "There is no bird to shoot." : "There is no pig to play for."});
            return m_analysis;
        }
        m_search = searchWins(m_map, m_options.known, m_options.seed, progress.part(0, kSteps));
        m_analysis.wins = m_search.wins;
        m_analysis.firstShotWins = m_map.shareThatWins();
        findUnreachablePigs();
        tellOfBirds();
        tellOfPigs();
        progress.advance(2, kSteps);
        tellOfWeakPoint();
        progress.advance(3, kSteps);
        if (!m_search.wins.empty() || m_search.mostKills > 0)
            tellOfIdleThings();
        tellOfWays();
        if (const std::size_t shots = m_map.effects().size(); shots < std::size_t{ShotMap::kAngles} * ShotMap::kPulls)
            add({.text = "The level is so large that its map has only " + counted(shots, "shot") +
                         ", and the search for wins was short."});
        return m_analysis;
    }

private:
    void add(LevelFinding finding) { m_analysis.findings.push_back(std::move(finding)); }

    /// What the shots of the map and of the search did to the pig.
    [[nodiscard]] std::vector<Injury> injuriesOf(std::size_t pig) const {
        std::vector<Injury> injuries;
        for (const std::vector<Effect>* effects : {&m_map.effects(), &m_search.tried})
            for (const Effect& effect : *effects)
                std::ranges::copy_if(effect.pigs, std::back_inserter(injuries),
                                     [&](const Injury& injury) { return injury.piece == pig; });
        return injuries;
    }

    /// No shot harmed them, and no bird would get to them with every block out of the way.
    void findUnreachablePigs() {
        Level bare = m_level;
        std::erase_if(bare.pieces, [&](const Piece& piece) {
            return piece.kind() == PieceKind::Pig ? !injuriesOf(numberOf(piece)).empty()
                                                  : piece.kind() != PieceKind::Platform;
        });
        for (const std::size_t i : pigsOutOfReach(bare, m_options.progress))
            m_analysis.unreachablePigs.push_back(numberOf(bare.pieces[i]));
    }

    void tellOfBirds() {
        const std::size_t birds = m_level.birds.size();
        if (m_search.wins.empty()) {
            const std::size_t pigs = m_map.position().pigsLeft();
            add({LevelFinding::Kind::Birds,
                 "No win found with " + counted(birds, "bird") + ": the best game killed " +
                     std::to_string(m_search.mostKills) + " of " + counted(pigs, "pig") + ". " +
                     (m_analysis.unreachablePigs.empty() ? "More birds, or less cover, may help."
                                                         : "More birds will not help while a pig is out of reach."),
                 m_analysis.unreachablePigs});
            return;
        }
        const Win& best = m_search.wins.front();
        const std::size_t spare = birds - best.size();
        m_analysis.fewestBirds = best.size();
        add({LevelFinding::Kind::Birds,
             capitalised(counted(best.size(), "bird")) + (best.size() == 1 ? " wins" : " win") + " it, and " +
                 (spare == 0 ? "none" : std::to_string(spare)) + (spare > 1 ? " are" : " is") + " spare.",
             struckIn(best),
             {},
             best});
        if (best.size() > 1)
            return;
        const std::vector<ShotMap::Band> bands = m_map.winningBands();
        add({LevelFinding::Kind::OneShot,
             bands.empty() ? "One shot wins, but it is narrower than the map's step of " +
                                 formatFixed(m_map.angleStep(), 1) + "°."
                           : "One shot wins: " + percentOf(m_analysis.firstShotWins) +
                                 " of all first shots do. The easiest is " + describe(bands.front().middle->shot) +
                                 ", which may be " + formatFixed(bands.front().degrees / 2, 1) + "° off.",
             struckIn(best), best.front().felled, best});
    }

    void tellOfPigs() {
        std::vector<Piece> pigs = m_level.pieces;
        std::erase_if(pigs, [](const Piece& piece) { return piece.kind() != PieceKind::Pig; });
        std::ranges::stable_sort(pigs, {}, &Piece::x);
        for (const Piece& pig : pigs) {
            const std::size_t number = numberOf(pig);
            const std::string name =
                pigs.size() == 1 ? "The pig" : "Pig " + std::to_string(&pig - pigs.data() + 1) + " from the left";
            std::vector<Injury> deaths = injuriesOf(number);
            const bool hurt = !deaths.empty();
            std::erase_if(deaths, [](const Injury& injury) { return !injury.fatal; });
            if (std::ranges::count(m_analysis.unreachablePigs, number) > 0)
                add({LevelFinding::Kind::OutOfReach,
                     name + " is out of reach: " +
                         (pig.y > reachAt(m_level.slingshot, pig.x) ? "it is beyond the slingshot's range."
                                                                    : "rock stops every shot that was tried."),
                     {number}});
            else if (deaths.empty())
                add({LevelFinding::Kind::Pig,
                     name + (hurt ? " can be hurt, but no shot that was tried killed it."
                                  : " is behind blocks, and no shot that was tried hurt it."),
                     {number}});
            else
                tellOfDeaths(name, number, deaths);
        }
    }

    void tellOfDeaths(const std::string& name, std::size_t pig, const std::vector<Injury>& deaths) {
        std::map<std::string, std::vector<Injury>> byCause;
        for (const Injury& death : deaths)
            byCause[causeOf(death)].push_back(death);
        const auto& [cause, usual] =
            *std::ranges::max_element(byCause, {}, [](const auto& entry) { return entry.second.size(); });
        std::map<std::size_t, std::size_t> culprits;
        for (const Injury& death : usual)
            if (death.by)
                ++culprits[*death.by];
        LevelFinding finding{LevelFinding::Kind::Pig, {}, {pig}};
        for (const auto& [piece, count] : culprits)
            if (constexpr std::size_t kOneIn = 5; count * kOneIn >= usual.size())
                finding.affected.push_back(piece);
        const auto kills = std::ranges::count_if(m_map.effects(), [&](const Effect& shot) { return shot.kills(pig); });
        finding.text =
            name + " usually dies " + cause + ". " +
            (kills == 0 ? "No first shot on the map kills it."
                        : percentOf(static_cast<double>(kills) / static_cast<double>(m_map.effects().size())) +
                              " of first shots kill it.");
        add(std::move(finding));
    }

    void tellOfWeakPoint() {
        constexpr std::size_t kLeastFelled = 3;
        constexpr std::size_t kMostMarked = 3;
        const std::vector<Collapse> collapses = collapsesOf(m_map.position(), m_options.progress.silent());
        if (collapses.empty())
            return;
        const Collapse& worst = collapses.front();
        if (worst.felled.size() < kLeastFelled && worst.pigsKilled == 0) {
            add({LevelFinding::Kind::WeakPoint, "There is no weak point: no one block holds up more than " +
                                                    counted(kLeastFelled - 1, "piece") + "."});
            return;
        }
        LevelFinding finding{LevelFinding::Kind::WeakPoint, {}, {}, worst.felled};
        for (const Collapse& collapse : collapses)
            if (finding.pieces.size() < kMostMarked && collapse.pigsKilled >= worst.pigsKilled &&
                10 * collapse.felled.size() >= 9 * worst.felled.size())
                finding.pieces.push_back(collapse.block);
        finding.text = "The weak point is " + pieceNamed(m_level, worst.block) + ": its loss brings down " +
                       counted(worst.felled.size(), "piece") +
                       (worst.pigsKilled > 0 ? " and kills " + counted(worst.pigsKilled, "pig") : "") + ".";
        if (const std::size_t others = finding.pieces.size() - 1; others > 0)
            finding.text += " " + counted(others, "other block") + (others > 1 ? " are" : " is") + " as weak.";
        add(std::move(finding));
    }

    void tellOfIdleThings() {
        const Progress& progress = m_options.progress;
        for (std::vector<std::size_t>& pieces : idleStructures(m_map, m_search, progress)) {
            std::string text = (pieces.size() == 1 ? capitalised(pieceNamed(m_level, pieces.front()))
                                                   : "A structure of " + counted(pieces.size(), "piece")) +
                               " never matters: it holds no pig, kills none and shields none.";
            add({LevelFinding::Kind::Idle, std::move(text), std::move(pieces)});
        }
        for (const std::size_t box : idleTnt(m_map, m_search, progress))
            add({LevelFinding::Kind::Idle,
                 capitalised(pieceNamed(m_level, box)) + " never matters: as many pigs die if it does not blow up.",
                 {box}});
        for (const BirdType bird : idleAbilities(m_map.position(), m_options.seed, progress))
            add({LevelFinding::Kind::Idle,
                 "The " + colourOf(bird) + " bird's ability never matters: each pig dies as often without it."});
    }

    void tellOfWays() {
        for (std::size_t way = 0; const Win& win : m_search.wins) {
            std::vector<std::string> shots;
            for (const Effect& effect : win)
                shots.push_back(describe(effect, m_level));
            add({LevelFinding::Kind::Way,
                 (m_search.wins.size() > 1 ? "Way " + std::to_string(++way) : "The only way found") + ": " +
                     joined(shots, "; then ") + ".",
                 struckIn(win),
                 {},
                 win});
        }
    }

    static std::vector<std::size_t> struckIn(const Win& win) {
        std::vector<std::size_t> pieces;
        for (const Effect& effect : win)
            if (effect.struck)
                pieces.push_back(*effect.struck);
        return pieces;
    }

    const ShotMap& m_map;
    const Level& m_level;
    const AnalysisOptions& m_options;
    WinSearch m_search;
    Analysis m_analysis;
};

} // namespace

std::string_view nameOf(LevelFinding::Kind kind) {
    constexpr std::array<std::string_view, 8> kNames{"birds",        "one-shot",   "way",  "pig",
                                                     "out-of-reach", "weak-point", "idle", "note"};
    return kNames.at(static_cast<std::size_t>(kind));
}

Analysis analyse(const ShotMap& map, const AnalysisOptions& options) {
    return Analyst(map, options).run();
}

Json toJson(const Analysis& analysis) {
    Json json = {{"fewest_birds", analysis.fewestBirds ? Json(*analysis.fewestBirds) : Json()},
                 {"first_shot_wins", tidy(analysis.firstShotWins)},
                 {"unreachable_pigs", analysis.unreachablePigs},
                 {"wins", Json::array()},
                 {"findings", Json::array()}};
    for (const Win& win : analysis.wins)
        json["wins"].push_back(toJson(shotsOf(win)));
    for (const LevelFinding& finding : analysis.findings) {
        json["findings"].push_back(
            {{"kind", nameOf(finding.kind)}, {"text", finding.text}, {"pieces", finding.pieces}});
        if (!finding.win.empty())
            json["findings"].back()["shots"] = toJson(shotsOf(finding.win));
    }
    return json;
}

} // namespace cairn
