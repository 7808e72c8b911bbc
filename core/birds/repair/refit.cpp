#include "birds/repair/refit.h"

#include "birds/repair/groups.h"
#include "birds/repair/repair.h"
#include "birds/statics/contact.h"
#include "birds/statics/tolerances.h"
#include "common/text.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace cairn {
namespace {

std::set<std::pair<std::size_t, std::size_t>> jointsOf(const std::vector<Piece>& pieces) {
    std::set<std::pair<std::size_t, std::size_t>> joints;
    forEachGap(pieces, [&](std::size_t upper, std::size_t lower, double gap) {
        if (gap <= kTouch)
            joints.emplace(upper, lower);
    });
    return joints;
}

/// A fork does not shrink all blocks alike, so the change of each size is worth a try.
std::set<double> scalesBetween(const Rules& from, const Rules& to) {
    std::set<double> scales{1};
    for (std::size_t shape = 0; shape < kBlockShapeCount; ++shape)
        scales.insert(std::round(100 * to.shapes[shape].width / from.shapes[shape].width) / 100);
    return scales;
}

bool isStranger(const Piece& piece, const Rules& rules) {
    return piece.type != PieceType::Platform && &piece.rules() != &rules;
}

Level scaledAndSetDown(Level group, double scale) {
    const std::vector<Piece> before = group.pieces;
    Box bounds;
    for (const Piece& piece : before)
        if (isStranger(piece, *group.rules))
            bounds.include(boundsOf(piece));
    for (Piece& piece : group.pieces) {
        if (isStranger(piece, *group.rules)) {
            piece.x = tidy(std::lerp(bounds.centre().x, piece.x, scale));
            piece.y = tidy(std::lerp(bounds.bottom, piece.y, std::max(1.0, scale)));
        }
    }
    applyRules(group, *group.rules);
    group.pieces = spacedBy(kLeastRoomForSkin, setFlush(spacedBy(0, std::move(group.pieces))));
    for (std::size_t i = 0; i < before.size(); ++i)
        if (!isStranger(before[i], *group.rules))
            group.pieces[i].y = before[i].y;
    return group;
}

/// Each group at the scale that keeps most pieces on the supports that they had, and has fewest faults.
void setDownStrangers(Level& level, const std::function<double(const Level&)>& faultsOf) {
    for (const std::vector<std::size_t>& members : groupsThatInteract(level.pieces)) {
        const Level group = levelOfGroup(level, members);
        const auto stranger =
            std::ranges::find_if(group.pieces, [&](const Piece& piece) { return isStranger(piece, *level.rules); });
        if (stranger == group.pieces.end())
            continue;
        const auto joints = jointsOf(group.pieces);
        double least = std::numeric_limits<double>::infinity();
        for (const double scale : scalesBetween(stranger->rules(), *level.rules)) {
            const Level scaled = scaledAndSetDown(group, scale);
            const auto now = jointsOf(scaled.pieces);
            const auto parted = std::ranges::count_if(joints, [&](const auto& joint) { return !now.contains(joint); });
            const double cost = static_cast<double>(parted) + faultsOf(scaled) + std::abs(scale - 1);
            for (std::size_t i = 0; i < members.size() && cost < least; ++i)
                level.pieces[members[i]] = scaled.pieces[i];
            least = std::min(least, cost);
        }
    }
    applyRules(level, *level.rules);
}

} // namespace

void adoptPieces(Level& level) {
    if (std::ranges::any_of(level.pieces, [&](const Piece& piece) { return isStranger(piece, *level.rules); }))
        setDownStrangers(level, [](const Level& group) {
            const std::vector<double> depths = World(group).overlapDepths();
            return static_cast<double>(std::ranges::count_if(depths, [](double depth) { return depth > kMaxOverlap; }));
        });
}

Refitted refit(const Level& level, const Rules& rules, const Progress& progress) {
    Refitted result{level};
    applyRules(result.level, rules);
    if (level.rules == &rules)
        return result;
    if (const Outcome outcome = judge(result.level, {Watch::UntilStill, 0, progress});
        outcome.standsClear() && outcome.hovering.empty())
        return result;
    result.level.pieces = level.pieces;
    setDownStrangers(result.level, [&](const Level& group) {
        constexpr double kInfirm = 3;
        const Outcome outcome = judge(group, {Watch::UntilStill, kUsualShakes, progress});
        return static_cast<double>(outcome.moved.size() + outcome.overlapping.size()) +
               (outcome.firmAndClear() ? 0 : kInfirm);
    });
    Repaired repaired = repair(result.level, {.progress = progress});
    result.level = std::move(repaired.level);
    const std::string forFork = "for the blocks of " + std::string(rules.title) + ", ";
    for (const Change& change : repaired.changes)
        if (change.kind != Change::Kind::Moved)
            result.notes.push_back(forFork + describe(change));
    if (repaired.inPlace < kLeastInPlace)
        result.notes.push_back(forFork + remarkOn(repaired));
    if (!repaired.outcome.standsClear())
        result.notes.push_back(forFork + "it cannot be made to stand");
    return result;
}

} // namespace cairn
