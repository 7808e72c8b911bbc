#include "birds/drawing/drawing.h"

#include "image/regions.h"

#include <cmath>

namespace cairn {

std::uint8_t Drawing::inkAt(Point point) const {
    return valueAt<std::uint8_t>(inks, static_cast<int>(std::floor((point.x - origin.x) / pixelSize)),
                                 inks.height - 1 - static_cast<int>(std::floor((point.y - origin.y) / pixelSize)));
}

Point Drawing::centreOf(int x, int y) const {
    return {origin.x + (x + 0.5) * pixelSize, origin.y + (inks.height - y - 0.5) * pixelSize};
}

Box Drawing::bounds() const {
    Box centres;
    forEachPixel(inks, [&](int x, int y) {
        if (isSolid(inks.at(x, y)))
            centres.include(centreOf(x, y));
    });
    return centres.empty() ? centres : centres.grown(pixelSize / 2);
}

} // namespace cairn
