#include "birds/canvas/arranging.h"

#include <cmath>

namespace cairn::ui {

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

void dropOnto(std::vector<Piece>& pieces, const std::vector<Piece>& others) {
    constexpr double kGraze = 0.012;
    const Box box = boundsOf(pieces);
    if (box.empty())
        return;
    std::vector<Box> inLine;
    for (const Piece& piece : others)
        if (const Box other = boundsOf(piece); other.overlapX(box) > kGraze)
            inLine.push_back(other);
    std::ranges::sort(inLine, {}, &Box::bottom);
    double floor = kGroundY;
    for (const Box& other : inLine)
        if (other.bottom < std::max(box.centre().y, floor + box.height() - kGraze))
            floor = std::max(floor, other.top);
    translate(pieces, 0, floor - box.bottom);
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
    for (std::size_t i = pieces.size(); i-- > 0;)
        if (contains(outlineOf(pieces[i]), point))
            return i;
    return std::nullopt;
}

} // namespace cairn::ui
