#pragma once

#include "birds/level/geometry.h"
#include "image/integral.h"

namespace cairn {

/// Where a search wants blocks to be: from 0 to 1 in each pixel, with row 0 at the bottom.
class Target {
public:
    Target() = default;
    template <class ValueAt>
    Target(Point origin, double pixelSize, int width, int height, ValueAt valueAt)
        : m_origin(origin), m_scale(1 / pixelSize), m_pixelArea(pixelSize * pixelSize), m_sums(width, height, valueAt) {
    }

    /// The wanted area inside the box, in square game units.
    [[nodiscard]] double areaIn(const Box& box) const {
        return m_pixelArea * m_sums.exactSum((box.left - m_origin.x) * m_scale, (box.bottom - m_origin.y) * m_scale,
                                             (box.right - m_origin.x) * m_scale, (box.top - m_origin.y) * m_scale);
    }

    /// What a block there is worth. Air costs a little less than a miss, as it does in intersection over union.
    [[nodiscard]] double gain(const Box& box) const {
        constexpr double kAirCost = 0.8;
        const double wanted = areaIn(box);
        return wanted - kAirCost * (box.area() - wanted);
    }

private:
    Point m_origin;
    double m_scale = 1;
    double m_pixelArea = 1;
    Integral<float> m_sums;
};

} // namespace cairn
