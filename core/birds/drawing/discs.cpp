#include "birds/drawing/discs.h"

#include "birds/statics/workmanship.h"

#include <opencv2/imgproc.hpp>

#include <cmath>
#include <numbers>

// The middle of a disc is a peak of the distance to the air, and most of the way round it has air just past that
// distance. A square's corners break that arc, and the round end of a bar is a ridge rather than a peak.
namespace cairn::drawing {
namespace {

/// In pixels. Anything smaller has no shape.
constexpr float kLeastRadius = 5;
constexpr int kDirections = 36;
constexpr int kLeastOpenDirections = 23;
// In radii.
constexpr double kPastTheRim = 1.2;
constexpr double kNeckDistance = 0.7;
constexpr double kWidestNeck = 0.85;
// In diameters.
constexpr double kMostMisfit = 0.25;
constexpr double kMostOffset = 0.3;

bool isDisc(const cv::Mat1f& depths, cv::Point centre) {
    const double radius = depths(centre);
    const auto depthAt = [&](int direction, double radii) {
        const double angle = 2 * std::numbers::pi * direction / kDirections;
        const cv::Point point =
            centre + cv::Point(cvRound(radii * radius * std::cos(angle)), cvRound(radii * radius * std::sin(angle)));
        return cv::Rect({}, depths.size()).contains(point) ? depths(point) : 0;
    };
    // A small square's corners reach only a pixel past the rim, which the arc forgives.
    const int reach = cvRound(radius) - 1;
    const auto isInk = [&](int right, int down) { return depths(centre + reach * cv::Point(right, down)) > 0; };
    if (isInk(-1, -1) && isInk(-1, 1) && isInk(1, -1) && isInk(1, 1))
        return false;
    int longest = 0;
    // Twice round, since the arc may begin anywhere.
    for (int direction = 0, open = 0; direction < 2 * kDirections; ++direction) {
        if (depthAt(direction, kNeckDistance) > kWidestNeck * radius)
            return false;
        open = depthAt(direction, kPastTheRim) > 1 ? 0 : open + 1;
        longest = std::max(longest, open);
    }
    return longest >= kLeastOpenDirections;
}

} // namespace

bool Disc::isShownBy(const Box& block) const {
    return std::abs(block.width() - diameter) < kMostMisfit * diameter &&
           std::hypot(block.centre().x - centre.x, block.centre().y - centre.y) < kMostOffset * diameter;
}

std::vector<Disc> discsIn(const Drawing& drawing) {
    cv::Mat1b solid(drawing.inks.height + 2, drawing.inks.width + 2, std::uint8_t{0});
    for (int y = 0; y < drawing.inks.height; ++y)
        for (int x = 0; x < drawing.inks.width; ++x)
            solid(y + 1, x + 1) = isSolid(drawing.inks.at(x, y)) ? 1 : 0;
    cv::Mat1f depths;
    cv::distanceTransform(solid, depths, cv::DIST_L2, cv::DIST_MASK_5);
    cv::Mat1f highestNear;
    cv::dilate(depths, highestNear, cv::Mat());
    std::vector<cv::Point> peaks;
    cv::findNonZero((depths >= highestNear) & (depths >= kLeastRadius), peaks);
    std::ranges::stable_sort(peaks, std::greater(), [&](cv::Point peak) { return depths(peak); });
    std::vector<Disc> discs;
    for (const cv::Point peak : peaks) {
        const Point centre = drawing.centreOf(peak.x - 1, peak.y - 1);
        const auto holdsIt = [&](const Disc& disc) {
            return std::hypot(disc.centre.x - centre.x, disc.centre.y - centre.y) < disc.diameter / 2;
        };
        if (std::ranges::none_of(discs, holdsIt) && isDisc(depths, peak))
            discs.push_back({centre, 2 * depths(peak) * drawing.pixelSize});
    }
    return discs;
}

double roundShareOf(const std::vector<Disc>& discs, const std::vector<Piece>& blocks) {
    const auto isRound = [&](const Disc& disc) {
        return std::ranges::any_of(
            blocks, [&](const Piece& block) { return isCircle(block.type) && disc.isShownBy(boundsOf(block)); });
    };
    return discs.empty()
               ? 0
               : static_cast<double>(std::ranges::count_if(discs, isRound)) / static_cast<double>(discs.size());
}

} // namespace cairn::drawing
