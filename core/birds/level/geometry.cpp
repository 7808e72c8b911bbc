#include "birds/level/geometry.h"

#include <cmath>
#include <numbers>

namespace cairn {

Box boundsOf(const Polygon& polygon) {
    Box box;
    for (const Point corner : polygon)
        box.include(corner);
    return box;
}

double areaOf(const Polygon& polygon) {
    double twice = 0;
    for (std::size_t i = 0; i < polygon.size(); ++i) {
        const Point a = polygon[i];
        const Point b = polygon[(i + 1) % polygon.size()];
        twice += a.x * b.y - b.x * a.y;
    }
    return twice / 2;
}

bool contains(const Polygon& polygon, Point point) {
    bool inside = false;
    for (std::size_t i = 0; i < polygon.size(); ++i) {
        const Point a = polygon[i];
        const Point b = polygon[(i + 1) % polygon.size()];
        if ((a.y > point.y) != (b.y > point.y) && point.x < a.x + (point.y - a.y) * (b.x - a.x) / (b.y - a.y))
            inside = !inside;
    }
    return inside;
}

double distanceToLine(Point point, Point from, Point to) {
    const double squared = std::pow(to.x - from.x, 2) + std::pow(to.y - from.y, 2);
    const double share =
        squared == 0
            ? 0
            : std::clamp(((point.x - from.x) * (to.x - from.x) + (point.y - from.y) * (to.y - from.y)) / squared, 0.0,
                         1.0);
    return std::hypot(point.x - std::lerp(from.x, to.x, share), point.y - std::lerp(from.y, to.y, share));
}

Point rotated(Point point, double degrees) {
    if (degrees == 0)
        return point;
    const double radians = degrees * std::numbers::pi / 180;
    double cosine = std::cos(radians);
    double sine = std::sin(radians);
    if (std::fmod(degrees, 90) == 0) {
        cosine = std::round(cosine);
        sine = std::round(sine);
    }
    return {point.x * cosine - point.y * sine, point.x * sine + point.y * cosine};
}

std::vector<std::vector<std::size_t>> connectedGroups(const std::vector<Box>& boxes, double gap) {
    std::vector<bool> taken(boxes.size());
    std::vector<std::vector<std::size_t>> groups;
    for (std::size_t first = 0; first < boxes.size(); ++first) {
        if (taken[first] || boxes[first].empty())
            continue;
        taken[first] = true;
        std::vector<std::size_t> group{first};
        for (std::size_t next = 0; next < group.size(); ++next) {
            for (std::size_t other = first + 1; other < boxes.size(); ++other) {
                if (!taken[other] && boxes[group[next]].overlaps(boxes[other], -gap)) {
                    taken[other] = true;
                    group.push_back(other);
                }
            }
        }
        std::ranges::sort(group);
        groups.push_back(std::move(group));
    }
    return groups;
}

Polygon fromThousandths(const std::vector<int>& numbers) {
    Polygon polygon;
    for (std::size_t i = 0; i < numbers.size(); i += 2)
        polygon.push_back({numbers[i] / 1000.0, numbers[i + 1] / 1000.0});
    if (areaOf(polygon) < 0)
        std::reverse(polygon.begin(), polygon.end());
    return polygon;
}

Polygon cornersOf(const Box& box) {
    return {{box.left, box.bottom}, {box.right, box.bottom}, {box.right, box.top}, {box.left, box.top}};
}

} // namespace cairn
