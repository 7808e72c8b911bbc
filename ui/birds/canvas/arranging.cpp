#include "birds/canvas/arranging.h"

#include "birds/statics/contact.h"
#include "birds/statics/drop.h"

#include <cmath>
#include <map>

namespace cairn::ui {

namespace {

/// A piece by itself, or a group.
struct Unit {
    Box box;
    std::vector<Piece*> members;

    void move(bool vertical, double by) const {
        for (Piece* piece : members)
            (vertical ? piece->y : piece->x) = tidy((vertical ? piece->y : piece->x) + by);
    }
};

std::vector<Unit> unitsOf(std::vector<Piece>& pieces) {
    std::vector<Unit> units;
    std::map<int, std::size_t> ofGroup;
    for (Piece& piece : pieces) {
        const std::size_t index =
            piece.group == 0 ? units.size() : ofGroup.try_emplace(piece.group, units.size()).first->second;
        Unit& unit = index == units.size() ? units.emplace_back() : units[index];
        unit.box.include(boundsOf(piece));
        unit.members.push_back(&piece);
    }
    return units;
}

} // namespace

Point snapOffset(const Box& box, const std::vector<Piece>& others, double reach) {
    constexpr double kNeighbourhood = 1;
    std::optional<double> dx;
    std::optional<double> dy;
    const auto offer = [&](std::optional<double>& best, std::initializer_list<double> moves) {
        for (const double move : moves)
            if (std::abs(move) < std::abs(best.value_or(reach)))
                best = move;
    };
    offer(dy, {kGroundY - box.bottom});
    for (const Piece& piece : others) {
        if (const Box other = boundsOf(piece); other.overlaps(box, -kNeighbourhood)) {
            offer(dx, {other.centre().x - box.centre().x, other.left - box.left, other.right - box.right,
                       other.left - box.right, other.right - box.left});
            offer(dy, {other.top - box.bottom, other.bottom - box.bottom});
        }
    }
    return {dx.value_or(0), dy.value_or(0)};
}

double floorUnder(Point point, const std::vector<Piece>& pieces) {
    constexpr double kHair = 0.02;
    const Polygon probe = cornersOf({point.x - kHair, point.y, point.x + kHair, point.y + kHair});
    double floor = kGroundY;
    for (const Piece& piece : pieces)
        if (const double stop = boundsOf(piece).overlapX(boundsOf(probe)) > 0 ? stopOn(probe, outlineOf(piece)) : floor;
            stop <= point.y)
            floor = std::max(floor, stop);
    return floor;
}

double restingHeight(const Box& box, const std::vector<Piece>& others) {
    const Polygon outline = cornersOf(Box{box.left + kFlush, box.bottom, box.right - kFlush, box.top});
    std::vector<Box> inLine;
    for (const Piece& piece : others) {
        if (Box other = boundsOf(piece); other.overlapX(box) > kFlush) {
            // A slope is met where the box is over it, and not at its highest corner.
            other.top = isTilted(piece) ? stopOn(outline, outlineOf(piece)) : other.top;
            inLine.push_back(other);
        }
    }
    std::ranges::sort(inLine, {}, &Box::bottom);
    double floor = kGroundY;
    for (const Box& other : inLine)
        if (other.bottom < std::max(box.centre().y, floor + box.height() - kFlush))
            floor = std::max(floor, other.top);
    return floor;
}

void dropOnto(std::vector<Piece>& pieces, const std::vector<Piece>& others) {
    if (const Box box = boundsOf(pieces); !box.empty())
        translate(pieces, 0, restingHeight(box, others) - box.bottom);
}

double shiftToLevelGround(const std::vector<Piece>& structure, const std::vector<Piece>& others, double reach) {
    constexpr double kStep = 0.1;
    const Box box = boundsOf(structure);
    std::vector<Box> feet;
    for (const Piece& piece : structure)
        if (const Box foot = boundsOf(piece); foot.bottom < box.bottom + kTouch)
            feet.push_back(foot);
    for (int step = 0; step * kStep < 2 * reach; ++step) {
        const double shift = std::ceil(step / 2.0) * (step % 2 == 0 ? -kStep : kStep);
        const double floor = restingHeight(box.moved(shift, 0), others);
        if (std::ranges::all_of(feet, [&](const Box& foot) {
                return restingHeight(foot.moved(shift, floor - box.bottom), others) > floor - kTouch;
            }))
            return shift;
    }
    return 0;
}

void align(std::vector<Piece>& pieces, bool vertical, double share) {
    const auto placeOf = [&](const Box& box) {
        return vertical ? std::lerp(box.bottom, box.top, share) : std::lerp(box.left, box.right, share);
    };
    const double line = placeOf(boundsOf(pieces));
    for (const Unit& unit : unitsOf(pieces))
        unit.move(vertical, line - placeOf(unit.box));
}

void distribute(std::vector<Piece>& pieces, bool vertical) {
    const auto startOf = [&](const Box& box) { return vertical ? box.bottom : box.left; };
    const auto lengthOf = [&](const Box& box) { return vertical ? box.height() : box.width(); };
    std::vector<Unit> units = unitsOf(pieces);
    std::ranges::stable_sort(units, {}, [&](const Unit& unit) { return startOf(unit.box) + lengthOf(unit.box) / 2; });
    double free = lengthOf(boundsOf(pieces));
    double next = startOf(boundsOf(pieces));
    for (const Unit& unit : units)
        free -= lengthOf(unit.box);
    for (const Unit& unit : units) {
        unit.move(vertical, next - startOf(unit.box));
        next += lengthOf(unit.box) + free / std::max(1.0, static_cast<double>(units.size()) - 1);
    }
}

void rotateTogether(std::vector<Piece>& pieces, double degrees) {
    const Point middle = pieces.size() == 1 ? Point{pieces.front().x, pieces.front().y} : boundsOf(pieces).centre();
    for (Piece& piece : pieces) {
        const Point arm = rotated({piece.x - middle.x, piece.y - middle.y}, degrees);
        piece.x = tidy(middle.x + arm.x);
        piece.y = tidy(middle.y + arm.y);
        piece.rotation = tidy(std::remainder(piece.rotation + degrees, 360));
    }
}

void flipTogether(std::vector<Piece>& pieces) {
    const double axis = boundsOf(pieces).centre().x;
    for (Piece& piece : pieces)
        piece = mirrored(piece, axis);
}

std::optional<std::size_t> pieceAt(const std::vector<Piece>& pieces, Point point) {
    for (const bool ground : {false, true})
        for (std::size_t i = pieces.size(); i-- > 0;)
            if ((pieces[i].kind() == PieceKind::Platform) == ground && contains(outlineOf(pieces[i]), point))
                return i;
    return std::nullopt;
}

} // namespace cairn::ui
