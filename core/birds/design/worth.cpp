#include "birds/design/worth.h"

#include <opencv2/imgproc.hpp>

namespace cairn::design {

namespace {

/// How far a block may be from a line and still follow it, in cells.
constexpr double kLineSpread = 0.95;
constexpr double kOpeningCost = 3.5;
constexpr double kUndercroftCost = 1.3;
constexpr double kObstacleCost = 60;

cv::Mat1f flipped(const cv::Mat1f& plane) {
    cv::Mat1f mirror;
    cv::flip(plane, mirror, 1);
    return mirror;
}

} // namespace

Worth::Worth(const Doodle& doodle, const Placing& placing, double base, const std::vector<Piece>& obstacles,
             const Manner& manner)
    : m_origin{placing.inLevel(Point{doodle.axis, 0}).x, base} {
    const Box bounds = placing.inLevel(doodle.bounds);
    m_reach = cvCeil(std::max(m_origin.x - bounds.left, bounds.right - m_origin.x) / kCellPitch) + 1;
    const cv::Size size(4 * m_reach, std::max(1, 2 * cvCeil((bounds.top - base) / kCellPitch) + 4));
    const double step = kCellPitch / 2 / placing.scale;
    const auto resampled = [&](const cv::Mat& plane, cv::Size own, double offset) {
        const Point first = placing.inDoodle(inLevel({-m_reach + offset / 2, offset / 2}));
        cv::Mat1f result;
        cv::warpAffine(cv::Mat1f(plane), result, cv::Matx23d(step, 0, first.x - 0.5, 0, step, first.y - 0.5), own,
                       cv::INTER_LINEAR | cv::WARP_INVERSE_MAP, cv::BORDER_REPLICATE);
        return result;
    };
    const auto evened = [&](const cv::Mat1f& plane) {
        return manner.symmetric ? cv::Mat1f((plane + flipped(plane)) / 2) : plane;
    };

    const cv::Mat1f inside = evened(resampled(doodle.inside, size, 0.5));
    const cv::Mat1f shadow = evened(resampled(doodle.shadow, size, 0.5)) / 255;
    const cv::Mat1f outside = 1 - (1 - manner.propCost) * shadow;
    m_area = (inside - outside.mul(1 - inside)) / 4;
    m_shadow = shadow > 0.4;
    for (const Piece& piece : obstacles) {
        // A little lower, since a floor's height is rounded.
        std::vector<cv::Point> corners;
        for (const Point corner : outlineOf(piece))
            corners.emplace_back(cvRound(16 * (2 * (inCells(corner).x + m_reach) - 0.5)),
                                 cvRound(16 * (2 * inCells(corner).y - 1.6)));
        if (boundsOf(piece).overlaps(bounds, -1))
            cv::fillConvexPoly(m_area, corners, -kObstacleCost, cv::LINE_8, 4);
    }
    cv::integral(m_area, m_sums, CV_64F);

    std::array<cv::Mat1f, kDirections> distances;
    for (std::size_t i = 0; i < kDirections; ++i)
        distances[i] = resampled(doodle.distances[i], size + cv::Size(1, 1), 0) * (placing.scale / kCellPitch);
    cv::Mat1f openings = resampled(doodle.undercroft, size + cv::Size(1, 1), 0) * (kUndercroftCost / 255);
    for (const auto* boxes : {&doodle.doors, &doodle.windows}) {
        for (const Box& box : *boxes) {
            const Point middle = placing.inLevel(box).centre();
            const Box clear = boxes == &doodle.doors
                                  ? placing.inLevel(box).grown(-0.9 * kCellPitch)
                                  : Box{middle.x, middle.y, middle.x, middle.y}.grown(1.7 * kCellPitch);
            const Point low = inCells({clear.left, clear.bottom});
            const Point high = inCells({clear.right, clear.top});
            if (low.x < high.x && low.y < high.y)
                cv::rectangle(openings, {columnOf(low.x), rowOf(low.y)}, {columnOf(high.x), rowOf(high.y)},
                              kOpeningCost, cv::FILLED);
        }
    }
    for (std::size_t i = 0; i < kDirections; ++i) {
        // A symmetric building meets a slope and its twin halfway. Its decks and posts may still follow a door on one
        // side.
        const cv::Mat1f distance = manner.symmetric && i % kUpright != 0
                                       ? cv::Mat1f((distances[i] + flipped(distances[kDirections - i])) / 2)
                                       : distances[i];
        cv::exp(distance.mul(distance) / (-2 * kLineSpread * kLineSpread), m_lines[i]);
        m_lines[i] = m_lines[i].mul(manner.lineWorth * (1 - openings / kOpeningCost)) - openings;
    }
    for (const Box& wheel : doodle.wheels)
        m_wheels.push_back(inCells(placing.inLevel(wheel).centre()).x);
}

double Worth::ofArea(const Box& box) const {
    const int left = columnOf(box.left);
    const int right = columnOf(box.right);
    const int bottom = rowOf(box.bottom);
    const int top = rowOf(box.top);
    const double beyond = std::max(0.0, box.top - this->top()) * box.width();
    return m_sums(top, right) - m_sums(top, left) - m_sums(bottom, right) + m_sums(bottom, left) - beyond;
}

double Worth::ofLine(Point from, Point to) const {
    const double dx = to.x - from.x;
    const double dy = to.y - from.y;
    const cv::Mat1f& plane = m_lines[dx == 0 ? kUpright : dy == 0 ? kLevel : directionOf(dx, dy)];
    const double length = std::sqrt(dx * dx + dy * dy);
    const int samples = std::max(1, cvRound(length));
    double sum = 0;
    for (int i = 0; i < samples; ++i)
        sum += plane(rowOf(from.y + dy * (i + 0.5) / samples), columnOf(from.x + dx * (i + 0.5) / samples));
    return sum * length / samples;
}

double Worth::ofWheel(double x) const {
    constexpr double kWheelWorth = 25;
    constexpr double kWheelSpread = 2;
    double best = 0;
    for (const double wheel : m_wheels)
        best = std::max(best, kWheelWorth * std::exp(-std::pow((x - wheel) / kWheelSpread, 2) / 2));
    return best;
}

std::pair<std::vector<int>, std::vector<int>> Worth::edgesAt(double y) const {
    const int row = std::min(rowOf(y), m_area.rows - 1);
    std::pair<std::vector<int>, std::vector<int>> edges;
    const auto scan = [&](auto isIn) {
        for (int x = -m_reach; x <= m_reach; ++x) {
            const bool before = x > -m_reach && isIn(2 * (x + m_reach) - 2);
            const bool after = x < m_reach && isIn(2 * (x + m_reach));
            if (before != after)
                (after ? edges.first : edges.second).push_back(x);
        }
    };
    scan([&](int column) { return m_area(row, column) > 0; });
    scan([&](int column) { return m_shadow(row, column) != 0 && m_area(row, column) > -1; });
    return edges;
}

} // namespace cairn::design
