#include "birds/paint/brush.h"

#include "birds/canvas/arranging.h"
#include "birds/level/terrain.h"
#include "birds/raster/cells.h"
#include "birds/render/art.h"

#include <QPainter>

namespace cairn::ui {
namespace {

constexpr double kCell = kPixelsPerCell * kPixelSize;
/// How far a hand strays from the line that it means.
constexpr double kWobble = 0.13;
/// A stroke that ends this near above a floor is meant to stand on it.
constexpr double kMeantToStand = 0.5;
/// In cells.
constexpr int kThinnestGround = 3;

/// Where the middle of a stroke that many cells wide lies on the grid.
Point gridOriginFor(int cells) {
    return {kLatticeOrigin.x + cells % 2 * kCell / 2, kLatticeOrigin.y + cells % 2 * kCell / 2};
}

Point snapped(Point point, Point origin) {
    return {point.x - std::remainder(point.x - origin.x, kCell), point.y - std::remainder(point.y - origin.y, kCell)};
}

void standOnFloor(Point& end, Point next, const std::vector<Piece>& pieces, double half) {
    const double floor = floorUnder(end, pieces);
    const bool sunk = std::ranges::any_of(pieces, [&](const Piece& piece) {
        return piece.kind() == PieceKind::Platform && contains(outlineOf(piece), end);
    });
    if (!sunk && next.y - end.y > std::abs(next.x - end.x) && end.y - floor < kMeantToStand)
        end.y = std::min(end.y, floor + half / 2);
}

QPainterPath trailOf(Polygon line, int cells, bool tidy, const std::vector<Piece>& pieces) {
    if (tidy) {
        line = tidied(line, {kWobble, 12, kCell, gridOriginFor(cells)});
        for (Point* end : {&line.front(), &line.back()})
            *end = snapped(*end, gridOriginFor(cells));
        standOnFloor(line.front(), line[1], pieces, cells * kCell / 2);
        standOnFloor(line.back(), line[line.size() - 2], pieces, cells * kCell / 2);
    }
    // A line of no length would leave no dab.
    if (const Box box = boundsOf(line); box.width() + box.height() < 1e-3)
        line = {line.front(), {line.front().x + 1e-3, line.front().y}};
    QPainterPath path;
    path.addPolygon(toQPolygon(line));
    return stroked(path, cells * kCell, tidy);
}

QPainterPath occupantAt(Point point, const Brush& brush) {
    const PieceType type = brush.ink == TntInk ? PieceType::Tnt
                           : brush.width == 1  ? PieceType::BasicSmall
                           : brush.width == 2  ? PieceType::BasicMedium
                                               : PieceType::BasicBig;
    const Box& size = infoOf(type).bounds;
    QPainterPath path;
    path.addPolygon(toQPolygon(outlineOf({type, Material::None, point.x, std::max(point.y, kGroundY - size.bottom)})));
    return path;
}

QPainterPath figureOf(Point from, Point to, const Brush& brush, int cells) {
    Box box = boundsOf(Polygon{from, to});
    if (brush.tidy)
        box = boundsOf(Polygon{snapped(from, gridOriginFor(1)), snapped(to, gridOriginFor(1))}).grown(kCell / 2);
    if (brush.tidy && box.bottom < kGroundY + kMeantToStand / 2)
        box.bottom = kGroundY;
    const bool solid = brush.filled || std::min(box.width(), box.height()) < 2.5 * cells * kCell;
    QPainterPath path;
    const QRectF rect = toQRect(solid ? box : box.grown(-cells * kCell / 2));
    if (brush.shape == Brush::Shape::Ellipse)
        path.addEllipse(rect);
    else
        path.addRect(rect);
    return solid ? path : stroked(path, cells * kCell, true);
}

} // namespace

QPainterPath stroked(const QPainterPath& line, double width, bool square) {
    // Qt flattens curves to a fixed tolerance, which is meant for pixels.
    const QTransform finer = QTransform::fromScale(100, 100);
    const QPen pen(Qt::black, 100 * width, Qt::SolidLine, square ? Qt::SquareCap : Qt::RoundCap,
                   square ? Qt::MiterJoin : Qt::RoundJoin);
    return finer.inverted().map(QPainterPathStroker(pen).createStroke(finer.map(line)));
}

QPainterPath Brush::areaOf(const Polygon& gesture, const std::vector<Piece>& pieces, bool erasing) const {
    const int cells = ink == kGroundInk && !erasing ? std::max(width, kThinnestGround) : width;
    const bool figure = shape == Shape::Rectangle || shape == Shape::Ellipse;
    QPainterPath path;
    if (shape == Shape::Hill) {
        for (const Polygon& hill : hillsOf(gesture))
            path.addPolygon(toQPolygon(hill));
        return path;
    }
    if (!erasing && (ink == PigInk || ink == TntInk))
        path = occupantAt(gesture.back(), *this);
    else if (figure)
        path = figureOf(gesture.front(), gesture.back(), *this, cells);
    else if (shape == Shape::Line)
        path = trailOf({gesture.front(), gesture.back()}, cells, tidy, pieces);
    else
        path = trailOf(gesture, erasing ? cells + 1 : cells, tidy && !erasing, pieces);
    path.setFillRule(Qt::WindingFill);
    if (mirror)
        path.addPath(QTransform(-1, 0, 0, 1, 2 * axis, 0).map(path).toReversed());
    return path;
}

std::vector<Polygon> Brush::hillsOf(const Polygon& gesture) const {
    constexpr double kClosed = 1;
    Polygon line = tidied(gesture, {tidy ? 2 * kWobble : kWobble / 2, tidy ? 12.0 : 2.0, kCell, kLatticeOrigin});
    for (Point& point : line)
        point.y = point.y < kGroundY + kMeantToStand / 2 ? kGroundY : point.y;
    const Point first = line.front();
    const Point last = line.back();
    if (std::hypot(last.x - first.x, last.y - first.y) < kClosed && line.size() > 3)
        line.pop_back();
    else
        line.insert(line.end(), {{last.x, kGroundY}, {first.x, kGroundY}});
    return {line};
}

Drawing marksOf(const QPainterPath& area, std::uint8_t ink) {
    const QRectF rect = area.boundingRect();
    Drawing marks = area.isEmpty() ? Drawing() : blankStrokes({rect.left(), rect.top(), rect.right(), rect.bottom()});
    Labels& inks = marks.inks;
    if (inks.values.empty())
        return marks;
    QImage mask(inks.width, inks.height, QImage::Format_Grayscale8);
    mask.fill(0);
    QPainter painter(&mask);
    painter.translate(0, inks.height);
    painter.scale(1 / marks.pixelSize, -1 / marks.pixelSize);
    painter.translate(-marks.origin.x, -marks.origin.y);
    painter.fillPath(area, Qt::white);
    painter.end();
    for (int y = 0; y < inks.height; ++y)
        std::transform(mask.constScanLine(y), mask.constScanLine(y) + inks.width, &inks.at(0, y),
                       [&](uchar grey) { return grey > 127 ? ink : std::uint8_t{AirInk}; });
    return marks;
}

} // namespace cairn::ui
