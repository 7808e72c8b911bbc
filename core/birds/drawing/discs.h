#pragma once

#include "birds/drawing/drawing.h"

namespace cairn::drawing {

struct Disc {
    Point centre;
    double diameter = 0;

    /// Whether a round block with these bounds would be taken for it.
    [[nodiscard]] bool isShownBy(const Box& block) const;
};

/// The filled circles of a drawing, free or joined to it as a wheel or a head is. The largest comes first.
[[nodiscard]] std::vector<Disc> discsIn(const Drawing& drawing);
/// The share of the discs that are built as round blocks; 0 if there are none.
[[nodiscard]] double roundShareOf(const std::vector<Disc>& discs, const std::vector<Piece>& blocks);

} // namespace cairn::drawing
