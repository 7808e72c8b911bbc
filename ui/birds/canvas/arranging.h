#pragma once

#include "birds/level/level.h"

/// Where pieces go when they are placed, dragged and turned.
namespace cairn::ui {

/// The move, of at most `reach` each way, that lines `box` up with an edge or the middle of a neighbour, or the ground.
[[nodiscard]] Point snapOffset(const Box& box, const std::vector<Piece>& others, double reach);
/// The highest top that is under the point, or the ground.
[[nodiscard]] double floorUnder(Point point, const std::vector<Piece>& pieces);
/// Where the box's bottom comes to rest: up out of anything that it is in, or else down on what is under it.
[[nodiscard]] double restingHeight(const Box& box, const std::vector<Piece>& others);
/// Moves the pieces up out of anything that they are in, or else down onto what is under them.
void dropOnto(std::vector<Piece>& pieces, const std::vector<Piece>& others);
/// How far sideways a structure must go for all its feet to land; 0 if there is no such place within `reach`.
[[nodiscard]] double shiftToLevelGround(const std::vector<Piece>& structure, const std::vector<Piece>& others,
                                        double reach);
/// About their common middle.
void rotateTogether(std::vector<Piece>& pieces, double degrees);
void flipTogether(std::vector<Piece>& pieces);
/// Lines the pieces up at that share of their width or height. A group moves as one.
void align(std::vector<Piece>& pieces, bool vertical, double share);
/// Gives them equal gaps between the outermost two. A group moves as one.
void distribute(std::vector<Piece>& pieces, bool vertical);

/// The index of the topmost piece at that point.
[[nodiscard]] std::optional<std::size_t> pieceAt(const std::vector<Piece>& pieces, Point point);

} // namespace cairn::ui
