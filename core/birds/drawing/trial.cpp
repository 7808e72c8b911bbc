#include "birds/drawing/trial.h"

#include "birds/level/stage.h"
#include "birds/physics/budget.h"
#include "birds/repair/seats.h"
#include "birds/statics/contact.h"
#include "birds/statics/workmanship.h"
#include "common/parallel.h"

#include <cmath>
#include <set>

namespace cairn::drawing {
namespace {

/// How far an occupant may move from where it is drawn.
constexpr double kOccupantReach = 0.9;
/// Pieces further than this from the drawing, and from all that touches it, cannot matter.
constexpr double kNear = 0.6;
/// Twice the usual: a drawing has many blocks, and lives nearer the edge than what a generator makes.
constexpr int kShakes = 2 * kUsualShakes;

/// With the slingshot out of the way, and ground under everything.
Level stageFor(std::vector<Piece> pieces) {
    Level level{.pieces = std::move(pieces)};
    level.slingshot.x = std::min(level.slingshot.x, boundsOf(level.pieces).left - 2);
    widenToFit(level);
    return level;
}

} // namespace

Setting settingOf(const std::vector<Drawing>& drawings, const std::vector<Piece>& fixed, const Progress& progress) {
    std::vector<Box> shadows(1);
    for (const Drawing& drawing : drawings) {
        shadows.front().include(drawing.bounds());
        shadows.front().include(boundsOf(drawing.guests));
    }
    for (const Piece& piece : fixed)
        shadows.push_back(piece.kind() == PieceKind::Platform ? Box() : boundsOf(piece));
    for (Box& shadow : shadows)
        shadow.bottom = shadow.empty() ? shadow.bottom : std::min(shadow.bottom, kGroundY);
    std::vector<Piece> nearby;
    Box reach = shadows.front();
    for (const std::vector<std::size_t>& group : connectedGroups(shadows, kNear)) {
        if (std::ranges::count(group, 0U) == 0)
            continue;
        for (const std::size_t i : group) {
            reach.include(shadows[i]);
            if (i > 0)
                nearby.push_back(fixed[i - 1]);
        }
    }
    std::ranges::copy_if(fixed, std::back_inserter(nearby), [&](const Piece& piece) {
        return piece.kind() == PieceKind::Platform && boundsOf(piece).overlaps(reach, -kNear);
    });
    Setting setting;
    // First without what hovers, whose fall could bring down what would stand.
    std::vector<bool> loose(nearby.size());
    for (const std::size_t i : hoveringPieces(nearby))
        loose[i] = true;
    loose = withWhatRestsOn(nearby, loose);
    std::vector<Piece> resting;
    for (std::size_t i = 0; i < nearby.size(); ++i)
        (loose[i] ? setting.unsteady : resting).push_back(nearby[i]);
    const Outcome outcome = judge(stageFor(resting), {.progress = progress, .maxSeconds = 2});
    for (std::size_t i = 0; i < resting.size(); ++i)
        (std::ranges::count(outcome.moved, i) + std::ranges::count(outcome.lost, i) > 0 ? setting.unsteady
                                                                                        : setting.steady)
            .push_back(resting[i]);
    return setting;
}

Trial::Trial(const Drawing& drawing, const Setting& setting, std::vector<Piece> blocks, bool needsPig,
             const Progress& progress)
    : m_setting(setting), m_progress(progress), m_needsPig(needsPig), m_blocks(std::move(blocks)) {
    const std::vector<DeadLoad> deadLoads = surroundingsOf(drawing, setting).deadLoads;
    for (const DeadLoad& deadLoad : std::span(deadLoads).last(drawing.guests.size()))
        m_wanted.push_back(deadLoad.pieces.front());
    seatOccupants();
}

void Trial::seatOccupants() {
    // Box2D is the judge of the blocks, so here they carry anything.
    Construction site;
    for (const std::vector<Piece>* pieces : {&std::as_const(m_blocks), &m_setting.steady, &m_setting.unsteady}) {
        for (const Piece& piece : *pieces) {
            Solid solid = Solid::of(piece);
            if (solid.slanted || isCircle(piece.type) || piece.kind() == PieceKind::Pig ||
                piece.kind() == PieceKind::Tnt || pieces == &m_setting.unsteady)
                solid.head = {};
            site.addFixed(solid);
        }
    }
    const std::size_t first = site.size();
    m_unseated.clear();
    for (const Piece& occupant : m_wanted)
        if (!seatNear(site, Solid::of(occupant), kOccupantReach))
            m_unseated.push_back(occupant);
    if (m_needsPig && !m_blocks.empty() && countOf(site.pieces(first), PieceKind::Pig) == 0)
        seatNewPig(site);
    m_occupants = site.pieces(first);
}

std::vector<Piece> Trial::pieces() const {
    std::vector<Piece> all = m_blocks;
    all.insert(all.end(), m_occupants.begin(), m_occupants.end());
    return all;
}

Level Trial::level() const {
    std::vector<Piece> all = pieces();
    all.insert(all.end(), m_setting.steady.begin(), m_setting.steady.end());
    // What the new pieces have come to carry joins them, from the lowest up.
    std::vector<Piece> unsteady = m_setting.unsteady;
    std::ranges::stable_sort(unsteady, {}, &Piece::y);
    const std::size_t own = m_blocks.size();
    const std::size_t before = all.size();
    for (const Piece& piece : unsteady) {
        const auto carries = [&](const Piece& lower) { return restsOn(piece, lower); };
        if (std::ranges::any_of(std::span(all).first(own), carries) ||
            std::ranges::any_of(std::span(all).subspan(before), carries))
            all.push_back(piece);
    }
    return stageFor(std::move(all));
}

std::vector<std::size_t> Trial::culprits(const Level& level) const {
    const std::size_t own = m_blocks.size() + m_occupants.size();
    // A block that is pinched at the edge of its support looks still, and creeps off it in seconds. So a whole run goes
    // beside the short ones.
    std::array<Outcome, 2> runs;
    const int shakes = std::min(kShakes, static_cast<int>(budgetOf(level, std::size_t{4} * kShakes, kUsualShakes)));
    parallelFor(runs.size(), [&](std::size_t i) {
        runs[i] = judge(level, {i == 0 ? Watch::UntilStill : Watch::UntilAFall, i == 0 ? shakes : 0, m_progress});
    });
    const Outcome& outcome = runs[runs[0].stands() && runs[0].shaky.empty() ? 1 : 0];
    std::vector<std::size_t> found;
    for (const auto* list : {&outcome.overlapping, &outcome.hovering})
        std::ranges::copy_if(*list, std::back_inserter(found), [&](std::size_t i) { return i < own; });
    if (!found.empty())
        return found;
    found = outcome.lost;
    found.insert(found.end(), outcome.shaky.begin(), outcome.shaky.end());
    // What falls furthest is on top. The fault is where the turning begins.
    double mostTurn = 0;
    const auto turnOf = [&](std::size_t i) {
        return isCircle(level.pieces[i].type) ? 0 : std::abs(outcome.poses[i].rotation - level.pieces[i].rotation);
    };
    for (const std::size_t i : outcome.moved)
        mostTurn = std::max(mostTurn, turnOf(i));
    for (std::size_t i = 0; i < level.pieces.size() && !outcome.moved.empty(); ++i)
        if (std::ranges::count(outcome.moved, i) > 0 || (mostTurn > 0 && turnOf(i) > mostTurn / 3))
            found.push_back(i);
    // A shake that only moves what was there before is no fault of the drawing.
    if (outcome.stands() && std::ranges::all_of(found, [&](std::size_t i) { return i >= own; }))
        return {};
    std::ranges::stable_sort(found, {}, [&](std::size_t i) { return boundsOf(level.pieces[i]).bottom; });
    return found;
}

std::vector<Box> Trial::weakPlaces() const {
    const Level all = level();
    std::vector<Box> places;
    for (const std::size_t i : culprits(all)) {
        const Box box = boundsOf(all.pieces[i]);
        // One place for each side of the structure that gives way, with all that is right above it.
        if (std::ranges::none_of(places, [&](const Box& other) { return other.overlapX(box) > -kNear; }))
            places.push_back({box.left - kNear / 2, box.bottom - kNear, box.right + kNear / 2, box.top + kNear});
    }
    return places;
}

void Trial::prune() {
    for (Level all = level(); !m_blocks.empty() || !m_occupants.empty(); all = level()) {
        const std::vector<std::size_t> found = culprits(all);
        if (found.empty())
            return;
        if (m_blocks.empty()) {
            m_unseated = m_wanted;
            m_occupants.clear();
            return;
        }
        // The highest new block that gave way goes, with all that it carries; or the highest of all if none did.
        const auto own = std::find_if(found.rbegin(), found.rend(), [&](std::size_t i) { return i < m_blocks.size(); });
        std::vector<bool> gone(m_blocks.size());
        gone[own != found.rend() ? *own : std::ranges::max_element(m_blocks, {}, &Piece::y) - m_blocks.begin()] = true;
        // A large structure loses more at once, or it would take a run for each block.
        for (const std::size_t i : std::span(found).last(isLarge(all) ? found.size() / 3 : 0))
            if (i < m_blocks.size())
                gone[i] = true;
        gone = withWhatRestsOn(m_blocks, gone);
        std::erase_if(m_blocks, [&](const Piece& piece) { return gone[&piece - m_blocks.data()]; });
        seatOccupants();
    }
}

} // namespace cairn::drawing
