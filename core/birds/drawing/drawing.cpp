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

Drawing Drawing::within(const Box& box) const {
    const auto isOutside = [&](Point p) {
        return p.x < box.left || p.x > box.right || p.y < box.bottom || p.y > box.top;
    };
    Drawing part = *this;
    forEachPixel(inks, [&](int x, int y) {
        if (isOutside(centreOf(x, y)))
            part.inks.at(x, y) = AirInk;
    });
    std::erase_if(part.guests, [&](const Piece& guest) { return isOutside({guest.x, guest.y}); });
    return part;
}

Drawing Drawing::scaled(double factor) const {
    const double middle = origin.x + inks.width * pixelSize / 2;
    const auto moved = [&](Point p) {
        return Point{middle + (p.x - middle) * factor, kGroundY + (p.y - kGroundY) * factor};
    };
    Drawing result{inks, moved(origin), pixelSize * factor, guests};
    for (Piece& guest : result.guests) {
        const Box box = boundsOf(guest);
        const Point foot = moved({guest.x, box.bottom});
        guest.x = foot.x;
        guest.y += foot.y - box.bottom;
    }
    return result;
}

} // namespace cairn
