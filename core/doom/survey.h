#pragma once

#include "doom/map.h"
#include "image/regions.h"

#include <functional>

namespace cairn::doom {

/// Map units a pixel, in every feature map.
constexpr int kUnitsPerPixel = 32;

/// The corners of what a map's lines span.
struct Extent {
    Vertex low;
    Vertex high;
};
[[nodiscard]] Extent extentOf(const Map& map);

/// A map laid over a grid, with row 0 in the north. A pixel shows the point just east and south of its top left corner,
/// so a square of 4 x 4 pixels' size has 4 x 4 pixels in its sector, and its walls run around 5 x 5.
class Survey {
public:
    /// Throws an Error for a map whose lines are, together, far longer than any real one's.
    Survey(const Map& map, int unitsPerPixel);

    /// -1 outside the map.
    [[nodiscard]] const Grid<int>& sectors() const { return m_sectors; }
    /// It may lie outside the grid.
    [[nodiscard]] Pixel pixelOf(double x, double y) const;
    void trace(Vertex from, Vertex to, const std::function<void(Pixel)>& visit) const;

private:
    Extent m_extent;
    int m_unit;
    Grid<int> m_sectors;
};

} // namespace cairn::doom
