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

double queueX(const Level& level, std::size_t bird) {
    constexpr std::size_t kRow = 5;
    constexpr double kStepInWidths = 1.75;
    const BirdType type = level.birds.at(bird).type;
    // The red bird's picture is a little narrower than its collider.
    const double width = type == BirdType::Red ? 0.45 : infoOf(type).width;
    const std::size_t steps = bird < kRow ? bird : bird % kRow + 1;
    return level.slingshot.x - 0.15 - kStepInWidths * width * static_cast<double>(steps);
}

Box launchSiteOf(const Level& level) {
    Box site{level.slingshot.x - 0.6, level.slingshot.y, level.slingshot.x + 1, level.slingshot.y + 1};
    for (std::size_t bird = 1; bird < level.birds.size(); ++bird)
        site.left = std::min(site.left, queueX(level, bird) - infoOf(level.birds[bird].type).width / 2);
    return site;
}

Box openingViewOf(const Level& level) {
    const Camera& camera = level.camera;
    const Box loose = structureBounds(level.pieces);
    const double wanted =
        loose.empty() ? 0 : loose.left + kHalfWorldWidth * level.width + std::max(loose.width(), loose.height()) + 0.5;
    const double width = std::max(camera.minWidth, std::min(wanted, camera.maxWidth));
    const double halfHeight = width * 9 / 32;
    return {-camera.maxWidth / 2, camera.y - halfHeight, width - camera.maxWidth / 2, camera.y + halfHeight};
}

void widenToFit(Level& level) {
    /// Between the last piece and the edge of the view.
    constexpr double kAir = 1;
    const Box loose = structureBounds(level.pieces);
    Box bounds = loose;
    bounds.include(Point{launchSiteOf(level).left, 0});
    while (groundOf(level).left > bounds.left || kHalfWorldWidth * level.width < bounds.right)
        ++level.width;
    if (loose.empty())
        return;
    Camera& camera = level.camera;
    camera.maxWidth = std::max(camera.maxWidth, std::ceil(2 * (std::max(-loose.left, loose.right) + kAir)));
    if (openingViewOf(level).right < loose.right + kAir - 1e-6)
        camera.minWidth = std::min(camera.maxWidth, std::ceil(camera.maxWidth / 2 + loose.right + kAir));
}

} // namespace cairn
