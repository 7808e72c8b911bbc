#pragma once

#include "birds/level/level.h"
#include "birds/raster/inks.h"

namespace cairn {

/// What someone drew, at its place in a level.
struct Drawing {
    /// Only wood, stone and ice count. Row 0 is at the top.
    Labels inks;
    /// The lower left corner of `inks`.
    Point origin{0, kGroundY};
    /// Game units a pixel.
    double pixelSize = kPixelSize;
    /// Pigs and TNT, about where they are drawn.
    std::vector<Piece> guests;

    /// Air beyond the edges.
    [[nodiscard]] std::uint8_t inkAt(Point point) const;
    [[nodiscard]] Point centreOf(int x, int y) const;
    /// Of the solid ink.
    [[nodiscard]] Box bounds() const;

    bool operator==(const Drawing&) const = default;
};

} // namespace cairn
