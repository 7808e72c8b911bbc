#pragma once

#include "birds/level/level.h"
#include "birds/statics/tolerances.h"

#include <functional>

/// Which pieces rest on which, from their outlines alone.
namespace cairn {

/// How far `upper` could drop before it meets `lower`: negative if they overlap, and infinite if it is nowhere above.
[[nodiscard]] double gapAbove(const Polygon& upper, const Polygon& lower);
[[nodiscard]] inline bool restsOn(const Piece& upper, const Piece& lower) {
    return gapAbove(outlineOf(upper), outlineOf(lower)) <= kTouch;
}

/// How deep two convex outlines are inside each other; negative if they are apart.
[[nodiscard]] double overlapDepth(const Polygon& a, const Polygon& b);

/// Calls `visit` for each loose piece and each piece that it is somewhere above, with their indices.
void forEachGap(const std::vector<Piece>& pieces,
                const std::function<void(std::size_t upper, std::size_t lower, double gap)>& visit);
[[nodiscard]] std::vector<std::size_t> hoveringPieces(const std::vector<Piece>& pieces);
/// Each piece that hovers is lowered onto its support, and each that is sunk into it is raised. Those above follow.
[[nodiscard]] std::vector<Piece> setOnSupports(std::vector<Piece> pieces);
/// Closes even the finest gap under each piece.
[[nodiscard]] std::vector<Piece> setFlush(std::vector<Piece> pieces);
/// Each piece is raised until it is at least `gap` above the ground and all that is under it.
[[nodiscard]] std::vector<Piece> spacedBy(double gap, std::vector<Piece> pieces);
/// Extends the marks to every piece that rests on a marked one, however indirectly.
[[nodiscard]] std::vector<bool> withWhatRestsOn(const std::vector<Piece>& pieces, std::vector<bool> marks);

/// The same downward.
[[nodiscard]] std::vector<bool> withWhatCarries(const std::vector<Piece>& pieces, std::vector<bool> marks);

} // namespace cairn
