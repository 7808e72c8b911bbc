#include "birds/level/terrain.h"

#include <cmath>
#include <numbers>
#include <optional>

// Each edge gets the thickest slab that lies along it and stays inside. What the slabs leave open is filled with
// upright rectangles, each grown from an open point as far as it goes. Last, any platform that the others cover is
// dropped.
namespace cairn {
namespace {

/// How far a platform may stick out, and how finely the inside is sampled, in game units.
constexpr double kPlay = 0.03;
constexpr double kSample = 0.08;
constexpr double kThinnestSlab = 0.16;
constexpr double kThickSlab = 0.7;
constexpr double kThickestSlab = 4;
constexpr double kLongEdge = 3;
/// How far under the ground a platform may reach.
constexpr double kDeepest = 1.5;

Point along(Point from, Point direction, double length) {
    return {from.x + direction.x * length, from.y + direction.y * length};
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

/// Douglas and Peucker's.
void simplify(const Polygon& line, std::size_t first, std::size_t last, double tolerance, Polygon& kept) {
    std::size_t furthest = first;
    double most = tolerance;
    for (std::size_t i = first + 1; i < last; ++i) {
        const double distance = distanceToLine(line[i], line[first], line[last]);
        furthest = distance > most ? i : furthest;
        most = std::max(most, distance);
    }
    if (furthest == first) {
        kept.push_back(line[last]);
        return;
    }
    simplify(line, first, furthest, tolerance, kept);
    simplify(line, furthest, last, tolerance, kept);
}

Piece platformAt(Point centre, double length, double thickness, double degrees) {
    const double side = infoOf(PieceType::Platform).bounds.width();
    return {PieceType::Platform, Material::None,      tidy(centre.x),        tidy(centre.y),
            tidy(degrees),       tidy(length / side), tidy(thickness / side)};
}

class Filler {
public:
    explicit Filler(const std::vector<Polygon>& outlines) : m_outlines(outlines) {
        for (const Polygon& outline : outlines)
            m_bounds.include(boundsOf(outline));
    }

    std::vector<Piece> run() {
        for (const Polygon& outline : m_outlines)
            for (std::size_t i = 0; i < outline.size(); ++i)
                lineEdge(outline[i], outline[(i + 1) % outline.size()], kThinnestSlab);
        std::vector<Point> inside;
        const double bottom = std::max(kGroundY, m_bounds.bottom);
        for (int row = 0; bottom + row * kSample < m_bounds.top; ++row)
            for (int column = 0; m_bounds.left + column * kSample < m_bounds.right; ++column)
                if (const Point point{m_bounds.left + (column + 0.5) * kSample, bottom + (row + 0.5) * kSample};
                    isInside(point))
                    inside.push_back(point);
        for (const Point point : inside)
            if (coversOf(point) == 0)
                fillAround(point);
        for (std::size_t i = m_platforms.size(); i-- > 0;) {
            const Polygon own = m_shapes[i];
            if (std::ranges::all_of(inside,
                                    [&](Point point) { return !contains(own, point) || coversOf(point) > 1; }) &&
                !isOnlyLining(i)) {
                m_platforms.erase(m_platforms.begin() + static_cast<long>(i));
                m_shapes.erase(m_shapes.begin() + static_cast<long>(i));
            }
        }
        return m_platforms;
    }

private:
    [[nodiscard]] bool isInside(Point point) const {
        if (point.y < kGroundY - kDeepest)
            return false;
        // What stands on the ground goes on under it.
        point.y = std::max(point.y, kGroundY + kPlay / 3);
        return std::ranges::count_if(m_outlines, [&](const Polygon& outline) { return contains(outline, point); }) %
                   2 ==
               1;
    }

    [[nodiscard]] bool isFree(Point from, Point to) const {
        const int steps = static_cast<int>(std::hypot(to.x - from.x, to.y - from.y) / kSample) + 1;
        for (int i = 0; i <= steps; ++i) {
            const Point point{std::lerp(from.x, to.x, 1.0 * i / steps), std::lerp(from.y, to.y, 1.0 * i / steps)};
            if (!isInside(point) && (point.y > kGroundY + kPlay || point.y < kGroundY - kDeepest))
                return false;
        }
        return true;
    }

    [[nodiscard]] long coversOf(Point point) const {
        return std::ranges::count_if(m_shapes, [&](const Polygon& shape) { return contains(shape, point); });
    }

    /// Whether a corner of its own is a corner of the ground, which samples of the inside could miss.
    [[nodiscard]] bool isOnlyLining(std::size_t index) const {
        const Point middle{m_platforms[index].x, m_platforms[index].y};
        return std::ranges::any_of(m_shapes[index], [&](Point corner) {
            const double reach = kPlay / std::hypot(middle.x - corner.x, middle.y - corner.y);
            return corner.y > kGroundY + kSample &&
                   coversOf({std::lerp(corner.x, middle.x, reach), std::lerp(corner.y, middle.y, reach)}) < 2;
        });
    }

    void add(const Piece& platform) {
        m_platforms.push_back(platform);
        m_shapes.push_back(outlineOf(platform));
    }

    void lineEdge(Point from, Point to, double least) {
        const double length = std::hypot(to.x - from.x, to.y - from.y);
        if (length < kThinnestSlab || std::max(from.y, to.y) < kGroundY + kPlay)
            return;
        const Point direction{(to.x - from.x) / length, (to.y - from.y) / length};
        Point inward{-direction.y, direction.x};
        if (!isInside(along(along(from, direction, length / 2), inward, kPlay)))
            inward = {direction.y, -direction.x};
        // At a sharp corner it must stop short, or it would stick out on the other side.
        const auto trimAt = [&](Point end, double way) {
            double trim = 0;
            while (trim < length / 2 && !isFree(along(along(end, direction, way * (trim + kPlay)), inward, kPlay),
                                                along(along(end, direction, way * (trim + kPlay)), inward, least)))
                trim += kPlay;
            return trim;
        };
        const double first = trimAt(from, 1);
        const double last = length - trimAt(to, -1);
        const auto isFreeAt = [&](double depth) {
            return isFree(along(along(from, direction, first + kPlay), inward, depth),
                          along(along(from, direction, last - kPlay), inward, depth));
        };
        if (last - first < kThinnestSlab || (least > kThinnestSlab && !isFreeAt(least)))
            return;
        double thickness = least;
        while (thickness < kThickestSlab && isFreeAt(thickness + kPlay))
            thickness += kPlay;
        const Point centre = along(along(from, direction, (first + last) / 2), inward, thickness / 2);
        const double degrees = std::remainder(std::atan2(direction.y, direction.x) * 180 / std::numbers::pi, 180);
        if (std::abs(std::remainder(degrees, 90)) <= 0.01) {
            addUpright(boundsOf(platformAt(centre, last - first, thickness, degrees)));
            return;
        }
        add(platformAt(centre, last - first, thickness, degrees));
        // A sharp corner keeps the slab thin. A shorter, thicker one then spares a staircase of rectangles under it.
        if (thickness < kThickSlab && length > kLongEdge)
            lineEdge(from, to, 3 * thickness);
    }

    void addUpright(Box box) {
        box.bottom = box.bottom < kGroundY + kSample ? kGroundY : box.bottom;
        add(platformFilling(box));
    }

    void fillAround(Point point) {
        Box box{point.x, point.y, point.x, point.y};
        for (bool grew = true; grew;) {
            grew = false;
            for (const auto& [side, step] :
                 {std::pair(&Box::top, kPlay), {&Box::left, -kPlay}, {&Box::right, kPlay}, {&Box::bottom, -kPlay}}) {
                Box wider = box;
                wider.*side += step;
                const bool level = side == &Box::top || side == &Box::bottom;
                const Point from{level ? wider.left : wider.*side, level ? wider.*side : wider.bottom};
                const Point to{level ? wider.right : wider.*side, level ? wider.*side : wider.top};
                if (wider.bottom > kGroundY - kPlay && isFree(from, to) && isInside(from) && isInside(to)) {
                    box = wider;
                    grew = true;
                }
            }
        }
        if (std::min(box.width(), box.height()) > kThinnestSlab)
            addUpright(box);
    }

    const std::vector<Polygon>& m_outlines;
    Box m_bounds;
    std::vector<Piece> m_platforms;
    std::vector<Polygon> m_shapes;
};

} // namespace

Piece platformFilling(const Box& box) {
    return platformAt(box.centre(), box.width(), box.height(), 0);
}

std::vector<Piece> platformsFilling(const std::vector<Polygon>& outlines) {
    return Filler(outlines).run();
}

Polygon tidied(const Polygon& line, const Tidying& how) {
    if (line.empty())
        return {};
    Polygon kept{line.front()};
    simplify(line, 0, line.size() - 1, how.tolerance, kept);
    const double slope = std::tan(how.levelDegrees * std::numbers::pi / 180);
    const Polygon rough = kept;
    for (const auto& [own, other] : {std::pair(&Point::y, &Point::x), {&Point::x, &Point::y}}) {
        const auto isStraight = [&](std::size_t i) {
            return std::abs(rough[i + 1].*own - rough[i].*own) <=
                   slope * std::abs(rough[i + 1].*other - rough[i].*other);
        };
        for (std::size_t first = 0, last = 0; first + 1 < kept.size(); first = std::max(first + 1, last)) {
            for (last = first; last + 1 < kept.size() && isStraight(last);)
                ++last;
            double place = (rough[first].*own + rough[last].*own) / 2;
            place -= how.grid > 0 ? std::remainder(place - how.gridOrigin.*own, how.grid) : 0;
            for (std::size_t i = first; i <= last && last > first; ++i)
                kept[i].*own = place;
        }
    }
    return kept;
}

std::vector<std::pair<Point, Point>> openTopsOf(const std::vector<Piece>& pieces) {
    constexpr double kSteepest = 0.45;
    std::vector<Polygon> shapes;
    std::vector<Box> boxes;
    for (const Piece& piece : pieces)
        if (piece.kind() == PieceKind::Platform)
            boxes.push_back(boundsOf(shapes.emplace_back(outlineOf(piece))));
    std::vector<std::pair<Point, Point>> tops;
    for (std::size_t own = 0; own < shapes.size(); ++own) {
        std::vector<const Polygon*> nearby;
        for (std::size_t other = 0; other < shapes.size(); ++other)
            if (other != own && boxes[other].overlaps(boxes[own], -kSample))
                nearby.push_back(&shapes[other]);
        for (std::size_t i = 0; i < shapes[own].size(); ++i) {
            auto [from, to] = std::minmax(shapes[own][i], shapes[own][(i + 1) % shapes[own].size()],
                                          [](Point a, Point b) { return a.x < b.x; });
            const double length = std::hypot(to.x - from.x, to.y - from.y);
            if (to.x - from.x <= kSteepest * length ||
                contains(shapes[own], {(from.x + to.x) / 2, (from.y + to.y) / 2 + 1e-3}))
                continue;
            const int steps = static_cast<int>(std::min(length / kPlay, 2000.0)) + 1;
            const auto at = [&](double step) {
                return Point{std::lerp(from.x, to.x, step / steps), std::lerp(from.y, to.y, step / steps)};
            };
            std::optional<int> start;
            for (int step = 0; step <= steps; ++step) {
                const Point above{at(step + 0.5).x, at(step + 0.5).y + kPlay};
                const bool open =
                    step < steps && above.y > kGroundY && std::ranges::none_of(nearby, [&](const Polygon* other) {
                        return contains(*other, above) || contains(*other, {above.x, above.y + kSample});
                    });
                if (!open && start)
                    tops.emplace_back(at(*start), at(step));
                start = open ? std::optional(start.value_or(step)) : std::nullopt;
            }
        }
    }
    return tops;
}

} // namespace cairn
