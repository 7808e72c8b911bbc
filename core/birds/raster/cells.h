#pragma once

#include "birds/level/level.h"
#include "birds/raster/inks.h"
#include "image/span.h"

/// The coarse grid on which every block is a whole number of cells: 1, 2, 4, 8 or 10. A pig is 2 x 2.
namespace cairn {

constexpr double kCellSize = 0.213;
constexpr int kCellCount = 32;
constexpr int kPixelsPerCell = 3;

[[nodiscard]] int cellsOf(double length);

/// The cells of each box, with the structure centred in kCellCount columns and `floor` as row 0.
/// What rests on something still does so in cells, although true sizes drift from the grid with height.
[[nodiscard]] std::vector<Span> snapToCells(const std::vector<Box>& boxes, double floor);

/// Where snapToCells() has the left edge of column 0: within half a cell of centring the structure, where that needs
/// the least rounding.
[[nodiscard]] double cellOriginOf(const std::vector<Box>& boxes);

/// Five layers of cells, enlarged to pixels and padded with air to the usual image size.
[[nodiscard]] Image enlargeCells(const Image& cells);

} // namespace cairn
