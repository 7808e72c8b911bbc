#include "birds/level/stage.h"

#include <cmath>

namespace cairn {

Box groundOf(const Level& level) {
    constexpr double kDepth = 4;
    const double left = -kHalfWorldWidth * (level.width < 3 ? level.width : level.width / 2.0 + 1);
    return {left, kGroundY - kDepth, left + 2 * kHalfWorldWidth * level.width, kGroundY};
}

Polygon postOutline() {
    return {{-0.03, 0.305}, {-0.12, 0.095}, {-0.12, -0.795}, {0.13, -0.795},
            {0.11, -0.545}, {0.09, -0.045}, {0.16, 0.205}};
}

Point postCentreOf(const Slingshot& slingshot) {
    return {slingshot.x - 0.07, slingshot.y - 0.2};
}

double queueX(const Slingshot& slingshot, std::size_t bird) {
    return slingshot.x - 2 * infoOf(BirdType::Red).width * static_cast<double>(bird);
}

void widenToFit(Level& level) {
    Box bounds = structureBounds(level.pieces);
    if (!bounds.empty())
        level.camera.maxWidth = std::max(level.camera.maxWidth, std::ceil(2 * std::max(-bounds.left, bounds.right)));
    bounds.include(Point{queueX(level.slingshot, std::max<std::size_t>(1, level.birds.size()) - 1), 0});
    while (groundOf(level).left > bounds.left || kHalfWorldWidth * level.width < bounds.right)
        ++level.width;
}

} // namespace cairn
