#include "birds/repair/in_place.h"

#include <algorithm>
#include <cmath>

namespace cairn {
namespace {

/// A triangle's position is on its long side, so the middle of its corners is compared.
Point middleOf(const Piece& piece) {
    if (!isTriangle(piece.type))
        return {piece.x, piece.y};
    const Polygon outline = outlineOf(piece);
    Point sum;
    for (const Point corner : outline)
        sum = {sum.x + corner.x, sum.y + corner.y};
    return {sum.x / static_cast<double>(outline.size()), sum.y / static_cast<double>(outline.size())};
}

double distanceBetween(const Piece& a, const Piece& b) {
    const Point from = middleOf(a);
    const Point to = middleOf(b);
    return std::hypot(to.x - from.x, to.y - from.y);
}

} // namespace

bool isInPlace(const Piece& before, const Piece& after) {
    constexpr double kFurthest = 0.35;
    constexpr double kMostDegrees = 15;
    return before.type == after.type && std::abs(std::remainder(after.rotation - before.rotation, 90)) < kMostDegrees &&
           distanceBetween(before, after) <= kFurthest;
}

double shareInPlace(const std::vector<Piece>& before, const std::vector<Piece>& after) {
    std::vector<bool> taken(after.size());
    double loose = 0;
    double kept = 0;
    for (const Piece& piece : before) {
        if (piece.type == PieceType::Platform)
            continue;
        ++loose;
        std::optional<std::size_t> nearest;
        for (std::size_t i = 0; i < after.size(); ++i)
            if (!taken[i] && std::abs(after[i].x - piece.x) < 1 && isInPlace(piece, after[i]) &&
                (!nearest || distanceBetween(piece, after[i]) < distanceBetween(piece, after[*nearest])))
                nearest = i;
        if (nearest) {
            taken[*nearest] = true;
            ++kept;
        }
    }
    return loose > 0 ? kept / loose : 1;
}

bool isSheltered(const Piece& piece, const std::vector<Piece>& pieces) {
    const Box own = boundsOf(piece);
    return std::ranges::any_of(pieces, [&](const Piece& other) {
        return (other.kind() == PieceKind::Block || other.kind() == PieceKind::Platform) &&
               other.y > piece.y + own.height() / 4 && boundsOf(other).overlapX(own) > own.width() / 2;
    });
}

} // namespace cairn
