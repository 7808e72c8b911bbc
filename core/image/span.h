#pragma once

namespace cairn {

/// Whole cells or pixels. Rows count up from the bottom edge.
struct Span {
    int column = 0;
    int row = 0;
    int width = 0;
    int height = 0;

    [[nodiscard]] int right() const { return column + width; }
    [[nodiscard]] int top() const { return row + height; }
    bool operator==(const Span&) const = default;
};

} // namespace cairn
