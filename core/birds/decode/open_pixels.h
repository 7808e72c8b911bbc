#pragma once

#include "birds/raster/cells.h"

namespace cairn {

/// The solid pixels of a picture that a search has not dealt with yet. Row 0 is at the bottom.
class OpenPixels {
public:
    OpenPixels(int width, int height);

    void open(int column, int row);
    [[nodiscard]] bool isOpen(int column, int row) const;
    /// The part of `span` outside the picture is ignored.
    void close(const Span& span);
    [[nodiscard]] int countIn(const Span& span) const;
    [[nodiscard]] int count() const { return m_count; }
    [[nodiscard]] std::uint64_t hash() const;

    /// The lowest, leftmost stretch that is two rows high, at least two columns wide, and begins left of `limit`.
    /// Rows below it hold only slivers, and are closed. Its width is 0 when nothing is left.
    [[nodiscard]] Span nextStretch(int limit);

private:
    [[nodiscard]] std::size_t indexOf(int word, int row) const {
        return static_cast<std::size_t>(row) * m_words + word;
    }
    /// Calls `visit(index, mask)` for each word that `span` touches.
    template <class Visit>
    void forEachWord(const Span& span, Visit visit) const;

    int m_width;
    int m_height;
    int m_words;
    int m_lowestRow = 0;
    int m_count = 0;
    std::vector<std::uint64_t> m_bits;
};

} // namespace cairn
