#include "birds/canvas/hills.h"

#include "birds/level/terrain.h"
#include "birds/render/art.h"
#include "birds/statics/contact.h"
#include "birds/statics/tolerances.h"
#include "common/rounding.h"

#include <QPainterPath>

namespace cairn::ui {
namespace {

/// How far the structure must rise, or if negative drop, to rest on the platforms or the ground.
double riseOnto(const std::vector<Piece>& structure, const std::vector<Piece>& platforms, double lift) {
    double drop = boundsOf(structure).bottom + lift - kGroundY;
    for (Piece piece : structure) {
        const double before = boundsOf(piece).top;
        piece.y += lift;
        for (const Piece& platform : platforms)
            // Rock that was over it, such as a cave's roof, is no floor.
            if (const double gap = gapAbove(outlineOf(piece), outlineOf(platform));
                gap > -kTouch && boundsOf(platform).bottom < before)
                drop = std::min(drop, gap);
    }
    return lift - drop;
}

} // namespace

std::vector<Selection> platformGroupsOf(const std::vector<Piece>& pieces) {
    std::vector<Box> boxes;
    boxes.reserve(pieces.size());
    for (const Piece& piece : pieces)
        boxes.push_back(piece.kind() == PieceKind::Platform ? boundsOf(piece) : Box());
    std::vector<Selection> groups;
    for (const std::vector<std::size_t>& group : connectedGroups(boxes, 0.02))
        groups.emplace_back(group.begin(), group.end());
    return groups;
}

std::vector<Polygon> outlinesAround(const std::vector<Piece>& platforms) {
    constexpr double kSmallest = 0.06;
    // Qt's clipper works in whole pixels where lines nearly meet.
    const QTransform large = QTransform::fromScale(1000, 1000);
    QPainterPath all;
    all.setFillRule(Qt::WindingFill);
    for (const Piece& platform : platforms) {
        all.addPolygon(large.map(toQPolygon(outlineOf(platform))));
        all.closeSubpath();
    }
    QPainterPath sky;
    sky.addRect(large.mapRect(toQRect({-kMaxMagnitude, kGroundY, kMaxMagnitude, kMaxMagnitude})));
    std::vector<Polygon> outlines;
    for (const QPolygonF& loop : all.simplified().intersected(sky).toSubpathPolygons()) {
        Polygon line;
        for (const QPointF& point : large.inverted().map(loop))
            line.push_back({tidy(point.x()), tidy(point.y())});
        // It begins and ends at a true corner, since those two always stay.
        std::ranges::rotate(line, std::ranges::min_element(line, {}, [](Point point) { return point.x + point.y; }));
        line.push_back(line.front());
        line = tidied(line, {.tolerance = 0.11, .levelDegrees = 0.5});
        // Where two platforms meet on a straight edge, that may have kept a point that is no corner.
        for (std::size_t i = line.size() - 1; i-- > 1;)
            if (distanceToLine(line[i], line[i - 1], line[i + 1]) < 0.04)
                line.erase(line.begin() + static_cast<long>(i));
        line.pop_back();
        if (line.size() > 2 && std::abs(areaOf(line)) > kSmallest)
            outlines.push_back(std::move(line));
    }
    return outlines;
}

std::vector<Hill> hillsOf(const std::vector<Piece>& pieces) {
    std::vector<Hill> hills;
    for (Selection& group : platformGroupsOf(pieces)) {
        std::vector<Piece> platforms;
        for (const std::size_t i : group)
            platforms.push_back(pieces[i]);
        hills.push_back({std::move(group), outlinesAround(platforms)});
    }
    return hills;
}

Level reshaped(const Level& level, const Hill& hill, double lift) {
    std::vector<bool> carried(level.pieces.size());
    for (const std::size_t i : hill.platforms)
        carried[i] = true;
    carried = withWhatRestsOn(level.pieces, carried);

    Level result = level;
    result.pieces.clear();
    std::vector<Box> loads;
    std::vector<Piece> ground = platformsFilling(hill.outlines);
    for (std::size_t i = 0; i < level.pieces.size(); ++i) {
        if (hill.platforms.contains(i))
            continue;
        const Piece& piece = result.pieces.emplace_back(level.pieces[i]);
        loads.push_back(carried[i] && piece.kind() != PieceKind::Platform ? boundsOf(piece) : Box());
    }
    for (const std::vector<std::size_t>& group : connectedGroups(loads, kTouch)) {
        std::vector<Piece> structure;
        structure.reserve(group.size());
        for (const std::size_t i : group)
            structure.push_back(result.pieces[i]);
        const double rise = riseOnto(structure, ground, lift);
        for (const std::size_t i : group)
            result.pieces[i].y = std::abs(rise) > kUnseenGap ? tidy(result.pieces[i].y + rise) : result.pieces[i].y;
    }
    for (Piece& platform : ground)
        platform.group = level.pieces[*hill.platforms.begin()].group;
    std::ranges::move(ground, std::back_inserter(result.pieces));
    return result;
}

} // namespace cairn::ui
