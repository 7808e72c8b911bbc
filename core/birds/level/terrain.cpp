#include "birds/level/terrain.h"

#include <cmath>
#include <numbers>
#include <optional>

// Each edge gets a row of slabs, each as long as it can be while it is thick enough and stays inside. What the slabs
// leave open is filled with upright rectangles, each grown from an open point as far as it goes. Last, any platform
// that the others cover is dropped.
namespace cairn {
namespace {

/// How far a platform may stick out, and how finely the inside is sampled, in game units.
constexpr double kPlay = 0.03;
constexpr double kSample = 0.08;
constexpr double kThinnestSlab = 0.16;

constexpr double kThickestSlab = 4;
/// With room for rounding.
constexpr double kLongest = kLongestPlatform - 0.02;
/// What slides catches on a corner that is within Box2D's skin of its underside. On a slope, the uphill end of each
/// slab is sunk this far, as a roof tile is.
constexpr double kShingle = 0.008;
/// How far under the ground a platform may reach.
constexpr double kDeepest = 1.5;

Point along(Point from, Point direction, double length) {
    return {from.x + direction.x * length, from.y + direction.y * length};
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

/// `degrees` is the slope of its own x axis.
Piece shingleAt(Point centre, double length, double thickness, double degrees) {
    constexpr double kSteepest = 70;
    if (std::abs(degrees) < 1 || std::abs(degrees) > kSteepest)
        return platformAt(centre, length, thickness, degrees);
    const double turn = std::copysign(kShingle / length * 180 / std::numbers::pi, degrees);
    return platformAt(along(centre, rotated({0, -1}, degrees), kShingle / 2), length, thickness, degrees - turn);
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
                lineEdge(outline[i], outline[(i + 1) % outline.size()]);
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

    void lineEdge(Point from, Point to) {
        if (to.y > from.y)
            std::swap(from, to);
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
            while (trim < length / 2 &&
                   !isFree(along(along(end, direction, way * (trim + kPlay)), inward, kPlay),
                           along(along(end, direction, way * (trim + kPlay)), inward, kThinnestSlab)))
                trim += kPlay;
            return trim;
        };
        const double first = trimAt(from, 1);
        const double last = length - trimAt(to, -1);
        const auto at = [&](double distance, double depth) {
            return along(along(from, direction, distance), inward, depth);
        };
        const double degrees = std::remainder(std::atan2(direction.y, direction.x) * 180 / std::numbers::pi, 180);
        constexpr double kShortest = kLongest * kThinnestSlab;
        for (double start = first, end = first; last - first >= kThinnestSlab && end < last;
             start = std::max(first, std::min(end - kPlay, last - kShortest))) {
            end = std::min(last, start + kShortest);
            double thickness = kThinnestSlab;

            while (end < last) {
                const double further = std::min(last, end + kPlay);
                const double needed = std::max(kThinnestSlab, (further - start) / kLongest);
                if (!isFree(at(start + kPlay, needed), at(further - kPlay, needed)) ||
                    !isFree(at(further - kPlay, kPlay), at(further - kPlay, needed)))
                    break;
                end = further;
                thickness = needed;
            }
            // Its far corners get no play: one would be a bump in the top, under a structure.
            constexpr double kHair = 0.002;
            while (thickness + kPlay < std::min(kThickestSlab, kLongest * (end - start)) &&
                   isFree(at(start + kHair, thickness + kPlay), at(end - kHair, thickness + kPlay)))
                thickness += kPlay;
            const Point centre = at((start + end) / 2, thickness / 2);
            if (std::abs(std::remainder(degrees, 90)) <= 0.01)
                addUpright(boundsOf(platformAt(centre, end - start, thickness, degrees)));
            else
                add((start > first && inward.y < 0 ? shingleAt : platformAt)(centre, end - start, thickness, degrees));
        }
    }

    void addUpright(Box box) {
        // What stands on the ground reaches under it only as far as its shape needs.
        if (box.bottom < kGroundY + kSample)
            box.bottom = std::clamp(box.top - box.width() / kLongest, kGroundY - kDeepest, kGroundY);
        for (const Piece& platform : platformsFilling(box))
            add(platform);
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

bool isSmeared(const Piece& piece) {
    const auto [shorter, longer] = std::minmax({std::abs(piece.scaleX), std::abs(piece.scaleY)});
    return piece.type == PieceType::Platform && longer > kLongestPlatform * shorter + 1e-9;
}

std::vector<Piece> tiled(const Piece& platform) {
    // A hairline would become thousands of specks.
    constexpr double kMostTiles = 200;
    if (!isSmeared(platform))
        return {platform};
    const double side = infoOf(PieceType::Platform).bounds.width();
    const auto [thickness, length] = std::minmax({side * std::abs(platform.scaleX), side * std::abs(platform.scaleY)});
    const double degrees =
        std::remainder(platform.rotation + (std::abs(platform.scaleX) > std::abs(platform.scaleY) ? 0 : 90), 180);
    const int count = static_cast<int>(std::min(kMostTiles, std::ceil(length / (kLongest * thickness))));
    const Point downhill = rotated({degrees > 0 ? -1.0 : 1.0, 0}, degrees);
    std::vector<Piece> tiles;
    for (int i = 0; i < count; ++i) {
        const Point centre = along({platform.x, platform.y}, downhill, length * ((i + 0.5) / count - 0.5));
        Piece tile = (i > 0 ? shingleAt : platformAt)(centre, length / count, thickness, degrees);
        if (std::abs(degrees) == 90)
            tile = platformAt(centre, thickness, length / count, 0);
        std::tie(tile.extra, tile.hold, tile.group) = std::tie(platform.extra, platform.hold, platform.group);
        tiles.push_back(std::move(tile));
    }
    return tiles;
}

std::vector<Piece> platformsFilling(const Box& box) {
    return tiled(platformAt(box.centre(), box.width(), box.height(), 0));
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
