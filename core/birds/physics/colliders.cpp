#include "birds/physics/colliders.h"

namespace cairn {
namespace {

bool fitsBox2d(const Polygon& polygon) {
    constexpr std::size_t kMaxCorners = 8;
    const std::size_t count = polygon.size();
    for (std::size_t i = 0; i < count; ++i) {
        const Point a = polygon[i];
        const Point b = polygon[(i + 1) % count];
        const Point c = polygon[(i + 2) % count];
        if ((b.x - a.x) * (c.y - b.y) < (b.y - a.y) * (c.x - b.x))
            return false;
    }
    return count <= kMaxCorners;
}

} // namespace

std::vector<Polygon> convexParts(const Polygon& outline) {
    if (fitsBox2d(outline))
        return {outline};
    std::vector<Polygon> parts;
    Polygon wedge{Point{}, outline.front()};
    for (std::size_t i = 1; i <= outline.size(); ++i) {
        const Point corner = outline[i % outline.size()];
        wedge.push_back(corner);
        if (!fitsBox2d(wedge)) {
            wedge.pop_back();
            parts.push_back(wedge);
            wedge = {Point{}, parts.back().back(), corner};
        }
    }
    parts.push_back(wedge);
    return parts;
}

} // namespace cairn
