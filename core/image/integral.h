#pragma once

#include "image/image.h"

#include <algorithm>

namespace cairn {

/// The sum over any rectangle of a grid, in constant time.
template <class T>
class Integral {
public:
    Integral() = default;

    /// `valueAt(x, y)` gives the grid.
    template <class ValueAt>
    Integral(int width, int height, ValueAt valueAt) : m_sums(width + 1, height + 1) {
        for (int y = 0; y < height; ++y) {
            T row{};
            for (int x = 0; x < width; ++x) {
                row += valueAt(x, y);
                m_sums.at(x + 1, y + 1) = m_sums.at(x + 1, y) + row;
            }
        }
    }

    /// Of the columns from x0 up to x1, and the rows from y0 up to y1. All four must be inside the grid or on its edge.
    [[nodiscard]] T sum(int x0, int y0, int x1, int y1) const {
        return m_sums.at(x1, y1) - m_sums.at(x0, y1) - m_sums.at(x1, y0) + m_sums.at(x0, y0);
    }

    /// As sum(), with zeros all around the grid.
    [[nodiscard]] T clippedSum(int x0, int y0, int x1, int y1) const {
        const int width = m_sums.width - 1;
        const int height = m_sums.height - 1;
        return sum(std::clamp(x0, 0, width), std::clamp(y0, 0, height), std::clamp(x1, 0, width),
                   std::clamp(y1, 0, height));
    }

    /// As clippedSum(), with edges that may cut through pixels.
    [[nodiscard]] double exactSum(double x0, double y0, double x1, double y1) const {
        const Cut left = cut(x0, m_sums.width);
        const Cut right = cut(x1, m_sums.width);
        const Cut low = cut(y0, m_sums.height);
        const Cut high = cut(y1, m_sums.height);
        return upTo(right, high) - upTo(left, high) - upTo(right, low) + upTo(left, low);
    }

private:
    struct Cut {
        int whole;
        double part;
    };

    static Cut cut(double at, int size) {
        const double inside = std::clamp(at, 0.0, size - 1.0);
        const int whole = std::min(static_cast<int>(inside), size - 2);
        return {whole, inside - whole};
    }

    [[nodiscard]] double upTo(Cut x, Cut y) const {
        const T* low = &m_sums.at(x.whole, y.whole);
        const T* high = low + m_sums.width;
        return (1 - y.part) * (low[0] + x.part * (low[1] - low[0])) + y.part * (high[0] + x.part * (high[1] - high[0]));
    }

    Grid<T> m_sums;
};

} // namespace cairn
