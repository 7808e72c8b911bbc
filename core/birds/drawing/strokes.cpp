#include "birds/drawing/strokes.h"

#include "birds/raster/rasterize.h"
#include "birds/raster/stamps.h"
#include "image/regions.h"

#include <opencv2/imgproc.hpp>

#include <cmath>

namespace cairn {
namespace {

constexpr double kMostPixels = 4096;

/// Calls `visit(x, y)` for each pixel whose centre is in the box.
template <class Visit>
void forEachPixelIn(const Drawing& drawing, const Box& box, Visit visit) {
    const auto indexAt = [&](double length, int limit) {
        return static_cast<int>(std::clamp(std::round(length / drawing.pixelSize), 0.0, 1.0 * limit));
    };
    const int height = drawing.inks.height;
    for (int row = indexAt(box.bottom - drawing.origin.y, height); row < indexAt(box.top - drawing.origin.y, height);
         ++row)
        for (int x = indexAt(box.left - drawing.origin.x, drawing.inks.width);
             x < indexAt(box.right - drawing.origin.x, drawing.inks.width); ++x)
            visit(x, height - 1 - row);
}

void stamp(Drawing& drawing, const Piece& piece, std::uint8_t ink) {
    const Polygon outline = outlineOf(piece);
    forEachPixelIn(drawing, boundsOf(outline), [&](int x, int y) {
        if (contains(outline, drawing.centreOf(x, y)))
            drawing.inks.at(x, y) = ink;
    });
}

void growToHold(Drawing& strokes, Box box) {
    const Box own = extentOf(strokes);
    box.bottom = std::max(box.bottom, kGroundY);
    const Box room = own.grown(kPixelSize / 4);
    if (box.empty() || (!own.empty() && box.left >= room.left && box.right <= room.right && box.top <= room.top &&
                        box.bottom >= room.bottom))
        return;
    box.include(own);
    Drawing grown = blankStrokes(box);
    // What is painted beyond the limit is not taken, rather than that anything is lost.
    if (!own.empty() && extentOf(grown).overlapX(own) < own.width() - kPixelSize)
        return;
    forEachPixelIn(grown, own, [&](int x, int y) { grown.inks.at(x, y) = strokes.inkAt(grown.centreOf(x, y)); });
    strokes = std::move(grown);
}

} // namespace

Drawing blankStrokes(const Box& box) {
    if (box.empty() || box.top <= kGroundY)
        return {};
    const double left = std::floor((box.left - kLatticeOrigin.x) / kPixelSize + 0.01);
    const double bottom = std::max(0.0, std::floor((box.bottom - kGroundY) / kPixelSize + 0.01));
    const auto pixelsTo = [](double length, double first) {
        return static_cast<int>(std::clamp(std::ceil(length / kPixelSize - 0.01) - first, 1.0, kMostPixels));
    };
    return {{pixelsTo(box.right - kLatticeOrigin.x, left), pixelsTo(box.top - kGroundY, bottom)},
            {tidy(kLatticeOrigin.x + left * kPixelSize), tidy(kGroundY + bottom * kPixelSize)}};
}

Box extentOf(const Drawing& drawing) {
    if (drawing.inks.values.empty())
        return {};
    return Box{0, 0, drawing.inks.width * drawing.pixelSize, drawing.inks.height * drawing.pixelSize}.moved(
        drawing.origin.x, drawing.origin.y);
}

Drawing partOf(const Drawing& drawing, const Box& box) {
    Drawing part = blankStrokes(box);
    forEachPixel(part.inks, [&](int x, int y) { part.inks.at(x, y) = drawing.inkAt(part.centreOf(x, y)); });
    return part;
}

void overlay(Drawing& strokes, const Drawing& marks, bool erase) {
    if (!erase)
        growToHold(strokes, extentOf(marks));
    forEachPixelIn(strokes, extentOf(marks), [&](int x, int y) {
        if (const std::uint8_t ink = marks.inkAt(strokes.centreOf(x, y)); ink != AirInk)
            strokes.inks.at(x, y) = erase ? std::uint8_t{AirInk} : ink;
    });
}

void eraseUnder(Drawing& strokes, const Piece& piece, double margin) {
    const Polygon outline = outlineOf(piece);
    forEachPixelIn(strokes, boundsOf(outline).grown(margin), [&](int x, int y) {
        const Point point = strokes.centreOf(x, y);
        const Point nearer{point.x - std::clamp(point.x - piece.x, -margin, margin),
                           point.y - std::clamp(point.y - piece.y, -margin, margin)};
        if (contains(outline, point) || contains(outline, nearer))
            strokes.inks.at(x, y) = AirInk;
    });
}

Drawing strokesOf(const std::vector<Piece>& pieces) {
    Drawing strokes = blankStrokes(structureBounds(pieces));
    for (const Piece& piece : pieces)
        if (piece.kind() != PieceKind::Platform)
            stamp(strokes, piece,
                  piece.kind() == PieceKind::Pig   ? std::uint8_t{PigInk}
                  : piece.kind() == PieceKind::Tnt ? std::uint8_t{TntInk}
                                                   : inkOf(piece.material));
    return strokes;
}

std::vector<Box> changesBetween(const Drawing& before, const Drawing& after) {
    std::vector<Box> changes;
    for (int y = 0; y < after.inks.height; ++y) {
        for (int x = 0; x < after.inks.width; ++x) {
            const Point centre = after.centreOf(x, y);
            if (after.inks.at(x, y) == before.inkAt(centre))
                continue;
            const Box pixel = Box{centre.x, centre.y, centre.x, centre.y}.grown(after.pixelSize / 2);
            const bool goesOn = !changes.empty() && changes.back().overlapY(pixel) > after.pixelSize / 2 &&
                                pixel.left - changes.back().right < after.pixelSize / 2;
            (goesOn ? changes.back() : changes.emplace_back()).include(pixel);
        }
    }
    return changes;
}

std::vector<Piece> occupantsIn(const Drawing& drawing) {
    std::vector<Piece> occupants;
    for (const std::uint8_t ink : {std::uint8_t{PigInk}, std::uint8_t{TntInk}}) {
        if (std::ranges::count(drawing.inks.values, ink) == 0)
            continue;
        const Regions regions =
            regionsOf(gridLike<std::uint8_t>(drawing.inks, [&](int x, int y) { return drawing.inks.at(x, y) == ink; }));
        std::vector<Box> boxes(regions.areas.size());
        forEachPixel(drawing.inks, [&](int x, int y) {
            if (const int number = regions.numbers.at(x, y); number > 0)
                boxes[number - 1].include(drawing.centreOf(x, y));
        });
        for (const Box& centres : boxes) {
            const Box box = centres.grown(drawing.pixelSize / 2);
            const double side = std::min(box.width(), box.height());
            using enum PieceType;
            const PieceType type = ink == TntInk ? Tnt : side < 0.65 ? BasicSmall : side < 0.9 ? BasicMedium : BasicBig;
            // Those that touch make one long patch.
            const int count =
                side < kPigSize / 3
                    ? 0
                    : std::max(1, static_cast<int>(box.width() / std::max(side, infoOf(type).bounds.width()) + 0.4));
            for (int i = 0; i < count; ++i)
                occupants.push_back({type, Material::None, box.left + (i + 0.5) * box.width() / count,
                                     box.bottom - infoOf(type).bounds.bottom});
        }
    }
    return occupants;
}

std::vector<Polygon> outlinesOf(const Drawing& drawing) {
    if (drawing.inks.values.empty())
        return {};
    std::vector<std::vector<cv::Point>> contours;
    cv::findContours(cv::Mat(drawing.inks.values).reshape(1, drawing.inks.height), contours, cv::RETR_LIST,
                     cv::CHAIN_APPROX_SIMPLE);
    std::vector<Polygon> outlines;
    for (const std::vector<cv::Point>& contour : contours) {
        Polygon& outline = outlines.emplace_back();
        for (const cv::Point corner : contour) {
            const Point point = drawing.centreOf(corner.x, corner.y);
            outline.push_back({point.x, point.y < kGroundY + drawing.pixelSize ? kGroundY : point.y});
        }
    }
    return outlines;
}

Drawing fillAt(const Drawing& strokes, const std::vector<Piece>& pieces, Point point, std::uint8_t ink) {
    constexpr std::uint8_t kWall = 255;
    Box box = extentOf(strokes);
    box.include(boundsOf(pieces));
    box.include(Point{point.x, kGroundY});
    Drawing sheet = blankStrokes(box.grown(2 * kPixelSize));
    overlay(sheet, strokes);
    for (const Piece& piece : pieces)
        if (piece.hold == Hold::Pinned)
            stamp(sheet, piece, kWall);
    const Pixel start{static_cast<int>(std::floor((point.x - sheet.origin.x) / kPixelSize)),
                      sheet.inks.height - 1 - static_cast<int>(std::floor((point.y - sheet.origin.y) / kPixelSize))};
    if (!sheet.inks.contains(start.x, start.y) || sheet.inks.at(start.x, start.y) == kWall)
        return {};
    const Grid<int> steps = stepsFrom(sheet.inks, {start}, [&](Pixel from, Pixel to) {
        return sheet.inks.at(from.x, from.y) == sheet.inks.at(to.x, to.y);
    });
    if (steps.at(0, 0) != kUnreached)
        return {};
    sheet.inks = gridLike<std::uint8_t>(
        steps, [&](int x, int y) { return steps.at(x, y) == kUnreached ? std::uint8_t{AirInk} : ink; });
    return sheet;
}

} // namespace cairn
