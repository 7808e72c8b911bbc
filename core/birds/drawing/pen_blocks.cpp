#include "birds/drawing/pen_blocks.h"

#include "birds/drawing/trial.h"
#include "birds/raster/rasterize.h"
#include "birds/repair/repair.h"
#include "birds/statics/contact.h"
#include "birds/statics/drop.h"
#include "image/regions.h"

#include <cmath>

// Pieces come in sizes of 1, 2, 4, 8 and 10 cells, so the figures' proportions fix the scale. People leave a gap around
// each block, which is fitted with it, and they exaggerate thicknesses, which therefore count less. Once the pieces are
// stacked, their heights tell the scale of their places more exactly still.
namespace cairn {
namespace {

/// The mean misfit above which the figures are not pieces: about a quarter too long or too short.
constexpr double kMostMisfit = 0.05;
/// How much a thickness counts against a length.
constexpr double kThicknessWeight = 0.3;
/// A box that is turned less than this, in degrees, is meant to be straight.
constexpr double kStraight = 14;
/// Pieces whose middles are this near in x are meant to be in line, and their mirror images to match.
constexpr double kInLine = 0.045;

struct Fit {
    Piece piece;
    double misfit = std::numeric_limits<double>::infinity();
};

/// From a figure's size in pixels to its piece's in game units.
struct Measure {
    double scale = 0;
    double gap = 0;
};

/// What a figure may stand for, each with its size as the figure measures it.
std::vector<std::pair<Piece, Point>> choicesFor(const PenShape& shape) {
    using enum PieceType;
    std::vector<std::pair<Piece, Point>> choices;
    const auto add = [&](PieceType type, double rotation) {
        Piece piece{type, infoOf(type).kind == PieceKind::Block ? Material::Wood : Material::None, 0, 0, rotation};
        const Box box = boundsOf(piece);
        piece.rotation +=
            shape.kind == PenShape::Kind::Box && std::abs(shape.turn) > kStraight ? std::round(shape.turn) : 0;
        choices.emplace_back(piece, Point{box.width(), box.height()});
    };
    if (shape.kind == PenShape::Kind::Box)
        for (const BlockShape& block : blockShapes())
            add(block.type, block.upright ? 90 : 0);
    else if (shape.kind == PenShape::Kind::Disc)
        for (const PieceType type : {Circle, CircleSmall})
            add(type, 0);
    else if (shape.kind == PenShape::Kind::Pig)
        for (const PieceType type : {BasicSmall, BasicMedium, BasicBig})
            add(type, 0);
    else if (std::abs(shape.tip - 0.5) > 0.27)
        add(Triangle, shape.tip < 0.5 ? 0 : 90);
    else
        for (const auto& [type, rotation] : {std::pair(Triangle, kGableTurn), {TriangleHole, 0}})
            add(type, rotation);
    return choices;
}

/// In squared logarithms of its sides' ratios.
Fit fitOf(const PenShape& shape, const std::vector<std::pair<Piece, Point>>& choices, Measure measure) {
    Fit best;
    for (const auto& [piece, size] : choices) {
        const auto off = [&](double drawn, double own, double other) {
            const double error = std::log((drawn * measure.scale + measure.gap) / own);
            return error * error * (own < other / 3 && error > 0 ? kThicknessWeight : 1);
        };
        if (const double misfit = (off(shape.width, size.x, size.y) + off(shape.height, size.y, size.x)) / 2;
            misfit < best.misfit)
            best = {piece, misfit};
    }
    return best;
}

Box spanOf(const std::vector<PenShape>& shapes) {
    Box box;
    for (const PenShape& shape : shapes)
        box.include(Box{-shape.width / 2, -shape.height / 2, shape.width / 2, shape.height / 2}.moved(shape.centre.x,
                                                                                                      shape.centre.y));
    return box;
}

std::optional<Measure> measureOf(const std::vector<PenShape>& shapes, std::optional<double> width) {
    // Of two measures that fit alike, the one with larger blocks wins, and then the one with the smaller gap.
    constexpr double kPerScaleStep = 1e-5;
    constexpr double kPerGap = 0.01;
    constexpr double kScaleStep = 1.015;
    const Box extent = spanOf(shapes);
    std::vector<std::vector<std::pair<Piece, Point>>> choices;
    std::ranges::transform(shapes, std::back_inserter(choices), choicesFor);
    const double least = width ? *width / extent.width() * 0.88 : 0.8 / std::max(extent.width(), extent.height());
    std::optional<Measure> best;
    double leastMisfit = kMostMisfit;
    for (int step = 0; step <= (width ? 16 : 220); ++step) {
        for (const double gap : {0.0, 0.02, 0.04, 0.06, 0.08, 0.1}) {
            const Measure tried{least * std::pow(kScaleStep, step), gap};
            double misfit = kPerGap * gap - kPerScaleStep * step;
            for (std::size_t i = 0; i < shapes.size() && misfit < leastMisfit; ++i)
                misfit += fitOf(shapes[i], choices[i], tried).misfit / static_cast<double>(shapes.size());
            best = misfit < leastMisfit ? tried : best;
            leastMisfit = std::min(leastMisfit, misfit);
        }
    }
    return best;
}

/// The slope of the pieces' heights, lengths and thicknesses against the figures', by least squares.
double scaleOfPlaces(const std::vector<PenShape>& shapes, const std::vector<Piece>& stacked, Measure measure) {
    // A piece that fell further than this from where it is drawn says nothing.
    constexpr double kMostStray = 0.15;
    std::array<std::vector<Point>, 2> series;
    const double bottom = spanOf(shapes).bottom;
    for (std::size_t i = 0; i < shapes.size(); ++i) {
        const Box box = boundsOf(stacked[i]);
        const Point height{shapes[i].centre.y - bottom, box.centre().y - kGroundY};
        if (std::abs(height.x * measure.scale - height.y) < kMostStray * (1 + height.y))
            series[0].push_back(height);
        if (!isTilted(stacked[i]))
            series[1].insert(series[1].end(), {{shapes[i].width, box.width()}, {shapes[i].height, box.height()}});
    }
    // The measure itself settles what they leave open.
    double together = 0.01 / measure.scale;
    double squares = together / measure.scale;
    for (const std::vector<Point>& points : series) {
        double mean = 0;
        for (const Point point : points)
            mean += point.x / static_cast<double>(points.size());
        for (const Point point : points) {
            together += (point.x - mean) * point.y;
            squares += (point.x - mean) * point.x;
        }
    }
    return together / squares;
}

/// Each piece that has a near mirror image, or a near neighbour in line under it, gets exactly that.
void straighten(std::vector<Piece>& pieces) {
    const double axis = structureBounds(pieces).centre().x;
    const std::vector<Piece> drawn = pieces;
    const auto meanOf = [&](const Piece& piece, auto placeOf) {
        double sum = 0;
        int count = 0;
        for (const Piece& other : drawn)
            for (const double x : placeOf(other))
                if (std::abs(x - piece.x) < kInLine) {
                    sum += x;
                    ++count;
                }
        return sum / count;
    };
    for (Piece& piece : pieces)
        piece.x = meanOf(piece, [&](const Piece& other) { return std::array{other.x, 2 * axis - other.x}; });
}

/// Pushes neighbours out of each other, both ways alike.
void spread(std::vector<Piece>& pieces) {
    constexpr int kRounds = 60;
    std::vector<Box> boxes;
    std::ranges::transform(pieces, std::back_inserter(boxes), [](const Piece& piece) { return boundsOf(piece); });
    const auto isPlain = [&](std::size_t i) { return !isTilted(pieces[i]) || !infoOf(pieces[i].type).rectangular(); };
    for (int round = 0; round < kRounds; ++round) {
        for (std::size_t a = 0; a < pieces.size(); ++a) {
            for (std::size_t b = 0; b < pieces.size(); ++b) {
                const double depth = boxes[a].overlapX(boxes[b]) + kSkin / 2;
                if (pieces[a].x >= pieces[b].x || depth <= 0 || !isPlain(a) || !isPlain(b) ||
                    boxes[a].overlapY(boxes[b]) < 0.6 * std::min(boxes[a].height(), boxes[b].height()))
                    continue;
                for (const auto& [i, dx] : {std::pair(a, -depth / 2), {b, depth / 2}}) {
                    pieces[i].x += dx;
                    boxes[i] = boxes[i].moved(dx, 0);
                }
            }
        }
    }
}

/// Each piece goes onto the highest of those that are drawn under it.
void stack(std::vector<Piece>& pieces) {
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        Piece& piece = pieces[i];
        piece.x = tidy(piece.x);
        const double landing = landingOf(piece, std::span(pieces).first(i), {.graze = isTilted(piece) ? 0 : 0.01});
        piece.y = tidy(piece.y + landing - boundsOf(piece).bottom);
    }
}

} // namespace

std::optional<std::vector<Piece>> piecesDrawnAs(const std::vector<PenShape>& drawn, std::optional<double> width) {
    std::vector<PenShape> shapes = drawn;
    std::ranges::stable_sort(shapes, {}, [](const PenShape& shape) {
        return shape.centre.y - (std::abs(shape.turn) > kStraight ? 0 : shape.height * 0.45);
    });
    const Box extent = spanOf(shapes);
    const std::optional<Measure> measure = measureOf(shapes, width);
    if (!measure)
        return std::nullopt;
    const auto placedAt = [&](double scale) {
        std::vector<Piece> pieces;
        for (const PenShape& shape : shapes) {
            Piece& piece = pieces.emplace_back(fitOf(shape, choicesFor(shape), *measure).piece);
            const Point middle = boundsOf(piece).centre();
            piece.x = kStructureX + (shape.centre.x - extent.centre().x) * scale - middle.x;
            piece.y = kGroundY + (shape.centre.y - extent.bottom) * scale - middle.y;
        }
        straighten(pieces);
        spread(pieces);
        stack(pieces);
        return pieces;
    };
    return placedAt(width ? (*width - measure->gap) / extent.width()
                          : scaleOfPlaces(shapes, placedAt(measure->scale), *measure));
}

Drawing drawingOf(const std::vector<Piece>& pieces, double pixelSize) {
    const Box box = structureBounds(pieces);
    if (box.empty())
        return {};
    Drawing drawing{{pixelsOf(box.width(), pixelSize) + 1, pixelsOf(box.height(), pixelSize) + 1},
                    {box.left, box.bottom},
                    pixelSize};
    for (const Piece& piece : pieces) {
        if (piece.kind() == PieceKind::Pig || piece.kind() == PieceKind::Tnt)
            drawing.guests.push_back(piece);
        const Polygon outline = outlineOf(piece);
        const Box own = boundsOf(outline).moved(-box.left, -box.bottom);
        for (int row = static_cast<int>(own.bottom / pixelSize);
             piece.kind() == PieceKind::Block && row * pixelSize < own.top; ++row)
            for (int x = static_cast<int>(own.left / pixelSize); x * pixelSize < own.right; ++x)
                if (const int y = drawing.inks.height - 1 - row;
                    drawing.inks.contains(x, y) && contains(outline, drawing.centreOf(x, y)))
                    drawing.inks.at(x, y) = inkOf(piece.material);
    }
    return drawing;
}

BuiltDrawing buildPieces(const std::vector<Piece>& drawn, const DrawingOptions& options) {
    Drawing drawing = drawingOf(drawn);
    std::vector<Piece> pieces = repair(levelOf(drawn), {.allowProps = options.addProps,
                                                        .beamWidth = options.beamWidth,
                                                        .progress = options.progress.silent(),
                                                        .effort = Effort::Quick,
                                                        .keep = Keep::Silhouette})
                                    .level.pieces;
    drawing.guests.clear();
    std::ranges::copy_if(pieces, std::back_inserter(drawing.guests),
                         [](const Piece& piece) { return piece.kind() != PieceKind::Block; });
    std::erase_if(pieces, [](const Piece& piece) { return piece.kind() != PieceKind::Block; });
    const drawing::Setting bare;
    drawing::Trial trial(drawing, bare, pieces, options.addPig, options.progress);
    // A pig on top may be the last straw, and then sits beside the blocks.
    if (!trial.weakPlaces().empty() && drawing.guests.empty() && options.addPig) {
        pieces.push_back(makePig(
            {structureBounds(pieces).right + kPigSize, kGroundY - infoOf(PieceType::BasicSmall).bounds.bottom}));
        return {pieces, fidelityOf(drawing, pieces)};
    }
    return {trial.pieces(), fidelityOf(drawing, trial.pieces())};
}

} // namespace cairn
