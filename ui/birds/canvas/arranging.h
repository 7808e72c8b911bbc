#pragma once

#include "birds/level/level.h"

/// Where pieces go when they are placed, dragged and turned.
namespace cairn::ui {

/// The move, of at most `reach` each way, that lines `box` up with an edge or the middle of a neighbour, or the ground.
[[nodiscard]] Point snapOffset(const Box& box, const std::vector<Piece>& others, double reach);
/// Moves the pieces up out of anything that they are in, or else down onto what is under them.
void dropOnto(std::vector<Piece>& pieces, const std::vector<Piece>& others);
/// About their common middle.
void rotateTogether(std::vector<Piece>& pieces, double degrees);
void flipTogether(std::vector<Piece>& pieces);
/// The index of the topmost piece at that point.
[[nodiscard]] std::optional<std::size_t> pieceAt(const std::vector<Piece>& pieces, Point point);

} // namespace cairn::ui
