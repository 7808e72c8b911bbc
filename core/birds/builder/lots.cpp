#include "birds/builder/lots.h"

#include "birds/assembly/moves.h"
#include "birds/statics/contact.h"
#include "birds/statics/drop.h"

#include <cmath>

namespace cairn {
namespace {

constexpr double kReach = kPlaceReach * kPlaceStep;
/// Pieces that the longest plank could join are one structure.
constexpr double kWidestGap = 2;
/// A post that is this much lower than its neighbour may still become its twin.
constexpr double kAsHigh = 0.9;
/// Above its base, or above a start that is higher already.
constexpr double kUsualRoom = 8;
constexpr double kLeastHeadroom = 3;

/// The highest flat top at `x` that is not above `y`.
double baseAt(const std::vector<Piece>& pieces, double x, double y) {
    return landingOf({x, y, x, y}, pieces, {.graze = -1e-9, .lift = 0}, [](const Piece& piece) {
        return piece.kind() == PieceKind::Platform && !isTilted(piece) ? boundsOf(piece) : Box();
    });
}

Lot lotAround(const std::vector<Piece>& pieces, std::vector<Piece> given, double axis, const Box& room) {
    Lot lot{axis, room, std::move(given), {}};
    std::ranges::copy_if(pieces, std::back_inserter(lot.ground), [&](const Piece& piece) {
        return piece.kind() == PieceKind::Platform && boundsOf(piece).overlapX(room) > -kWidestGap;
    });
    return lot;
}

double axisFor(const std::vector<Piece>& given, double otherwise) {
    const std::vector<FoundForm> forms = formsAmong(given);
    return forms.empty() ? otherwise : axisOf(forms);
}

} // namespace

std::vector<Lot> lotsOf(const std::vector<Piece>& pieces, double emptyX, bool apart) {
    struct Group {
        double base;
        Box bounds;
        std::vector<Piece> members;
    };
    std::vector<Box> boxes;
    for (const Piece& piece : pieces)
        boxes.push_back(piece.kind() == PieceKind::Platform ? Box() : boundsOf(piece));
    std::vector<Group> clumps;
    for (const std::vector<std::size_t>& touching : connectedGroups(boxes, 2 * kCellPitch)) {
        Group& clump = clumps.emplace_back();
        for (const std::size_t i : touching) {
            clump.members.push_back(pieces[i]);
            clump.bounds.include(boxes[i]);
        }
        const Piece lowest = std::ranges::min(clump.members, {}, &Piece::y);
        clump.base = baseAt(pieces, lowest.x, lowest.y);
    }
    std::ranges::stable_sort(clumps, {}, [](const Group& clump) { return clump.bounds.left; });
    std::vector<Group> groups;
    for (const Group& clump : clumps) {
        const auto group = std::ranges::find_if(groups, [&](const Group& other) {
            const double gap = clump.bounds.left - other.bounds.right;
            const bool alike = !apart || std::abs(other.bounds.top - clump.bounds.top) < kAsHigh;
            return std::abs(other.base - clump.base) < kTouch &&
                   (gap < 0 || (alike && gap < kWidestGap && clump.bounds.right - other.bounds.left < 2 * kReach));
        });
        if (group == groups.end()) {
            groups.push_back(clump);
            continue;
        }
        group->bounds.include(clump.bounds);
        group->members.insert(group->members.end(), clump.members.begin(), clump.members.end());
    }
    if (groups.empty())
        groups.push_back({baseAt(pieces, emptyX, kMaxMagnitude), {emptyX, kGroundY, emptyX, kGroundY}, {}});
    // A pig by itself is no start of anything, unless it is all there is.
    const auto hasBlocks = [](const Group& group) { return countOf(group.members, PieceKind::Block) > 0; };
    if (std::ranges::any_of(groups, hasBlocks))
        std::erase_if(groups, std::not_fn(hasBlocks));
    std::vector<Lot> lots;
    for (const Group& group : groups) {
        const double axis = axisFor(group.members, group.bounds.centre().x);
        lots.push_back(lotAround(pieces, group.members, axis,
                                 {axis - kReach, group.base - kTouch, axis + kReach,
                                  std::max(group.base + kUsualRoom, group.bounds.top + kLeastHeadroom)}));
    }
    return lots;
}

Lot lotIn(const std::vector<Piece>& pieces, const Box& region) {
    const double base = baseAt(pieces, region.centre().x, region.centre().y);
    // All that stands on that base within a builder's reach, but not what hangs over the region.
    std::vector<Piece> given;
    std::ranges::copy_if(pieces, std::back_inserter(given), [&](const Piece& piece) {
        const Box box = boundsOf(piece);
        return piece.kind() != PieceKind::Platform && box.bottom > base - kTouch &&
               std::abs(piece.x - region.centre().x) < kReach &&
               (box.bottom < region.bottom + 2 * kCellPitch || box.overlapX(region) <= 0);
    });
    const double own = axisFor(given, region.centre().x);
    const bool reaches = region.left > own - kReach && region.right < own + kReach;
    Box room = region.grown(kCellPitch / 2);
    room.bottom = std::max(base - kTouch, room.bottom - 2 * kCellPitch);
    Lot lot = lotAround(pieces, given, reaches ? own : region.centre().x, room);
    // The rest is judged with it, but is only scenery to the builder.
    std::ranges::copy_if(pieces, std::back_inserter(lot.ground), [&](const Piece& piece) {
        return piece.kind() != PieceKind::Platform && std::ranges::count(given, piece) == 0 &&
               std::abs(piece.x - region.centre().x) < 3 * kReach;
    });
    return lot;
}

Site siteOf(const Lot& lot, const std::vector<Piece>& pieces) {
    Site site(lot.axis, baseAt(pieces, lot.room.centre().x, lot.room.bottom + 3 * kCellPitch));
    const std::vector<FoundForm> forms = formsAmong(lot.given);
    for (const Piece& piece : pieces) {
        const Box box = boundsOf(piece);
        const bool isEntry =
            std::ranges::count(lot.given, piece) > 0 && std::ranges::any_of(forms, [&](const FoundForm& found) {
                return formOf(found.form).solids.front().type == piece.type &&
                       found.box().grown(kTouch).overlapX(box) >= box.width() &&
                       found.box().grown(kTouch).overlapY(box) >= box.height();
            });
        if (!isEntry && box.overlapX(lot.room) > -kWidestGap)
            site.addScenery(piece);
    }
    for (const FoundForm& found : inBuildingOrder(forms, lot.axis))
        site.addGiven(found);
    return site;
}

} // namespace cairn
