#pragma once

#include "level/level.h"
#include "raster/image.h"

/// The coarse grid on which every block is a whole number of cells: 1, 2, 4, 8 or 10. A pig is 2 x 2.
namespace cairn {

constexpr double kCellSize = 0.213;
constexpr int kCellCount = 32;
constexpr int kPixelsPerCell = 3;

/// Whole cells or pixels. Rows count up from the ground.
struct Span {
    int column = 0;
    int row = 0;
    int width = 0;
    int height = 0;

    [[nodiscard]] int right() const { return column + width; }
    [[nodiscard]] int top() const { return row + height; }
    bool operator==(const Span&) const = default;
};

[[nodiscard]] int cellsOf(double length);

/// The cells of each box, with the structure centred in kCellCount columns and `floor` as row 0.
/// What rests on something still does so in cells, although true sizes drift from the grid with height.
[[nodiscard]] std::vector<Span> snapToCells(const std::vector<Box>& boxes, double floor);

/// Five layers of cells, enlarged to pixels and padded with air to the usual image size.
[[nodiscard]] Image enlargeCells(const Image& cells);

} // namespace cairn
