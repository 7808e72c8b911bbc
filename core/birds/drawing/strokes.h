#pragma once

#include "birds/drawing/drawing.h"

/// The layer of strokes over a level: a drawing on a fixed lattice, which grows to hold what is painted. Besides the
/// five inks it may hold TntInk.
namespace cairn {

/// A corner of the lattice, and of its cells of 3 x 3 pixels on which blocks fit.
constexpr Point kLatticeOrigin{2, kGroundY};

/// Air over at least the box, as far as that is above the ground and within the limit of 4,096 pixels a side.
[[nodiscard]] Drawing blankStrokes(const Box& box);
[[nodiscard]] Box extentOf(const Drawing& drawing);
/// On the lattice, and no larger than the box needs.
[[nodiscard]] Drawing partOf(const Drawing& drawing, const Box& box);

/// Lays the ink of `marks`, which may be on any grid, over the strokes; or with `erase`, takes theirs away under it.
void overlay(Drawing& strokes, const Drawing& marks, bool erase = false);
/// Takes away the ink that the piece covers, and `margin` around it.
void eraseUnder(Drawing& strokes, const Piece& piece, double margin);
/// The pieces' shapes in their inks. Platforms have none.
[[nodiscard]] Drawing strokesOf(const std::vector<Piece>& pieces);

/// Boxes that hold every pixel in which the two differ, and little else.
[[nodiscard]] std::vector<Box> changesBetween(const Drawing& before, const Drawing& after);

/// A pig or a box of TNT for each patch of their inks, of the nearest size.
[[nodiscard]] std::vector<Piece> occupantsIn(const Drawing& drawing);

/// Around the patches of any ink, and around their holes.
[[nodiscard]] std::vector<Polygon> outlinesOf(const Drawing& drawing);

/// What a fill at that point covers, in `ink`: the patch of one ink there, as far as the ground, the level's platforms
/// and its pinned pieces let it. Nothing if that is open to the sky.
[[nodiscard]] Drawing fillAt(const Drawing& strokes, const std::vector<Piece>& pieces, Point point, std::uint8_t ink);

} // namespace cairn
