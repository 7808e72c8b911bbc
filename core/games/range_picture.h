#pragma once

#include "games/exploration.h"

#include <QImage>

class QPainter;

namespace cairn {

/// Where a map's cells lie when it is drawn in a rectangle, with its axes and legend around them.
class RangeLayout {
public:
    RangeLayout(const RangeMap& map, QRectF frame, double lineHeight);

    [[nodiscard]] QRectF grid() const { return m_grid; }
    [[nodiscard]] QRectF rectOf(std::size_t cell) const;

private:
    int m_columns;
    int m_rows;
    QRectF m_grid;
};

/// A heat map of the plain samples with a line around the examples' range, in the painter's font and pen. Each cell
/// shows its thumbnail on top, if `thumbnails` has one for it.
void drawRangeMap(QPainter& painter, QRectF frame, const RangeMap& map, const std::vector<QImage>& thumbnails = {});

/// The heat map beside the levels.
[[nodiscard]] QImage pictureOf(const RangeMap& map);

} // namespace cairn
