#include "birds/raster/pen_shapes.h"

#include <opencv2/imgproc.hpp>

#include <algorithm>
#include <numbers>

// The paper that strokes enclose is taken apart into cells. A cell that is a box, a triangle or a disc is a figure.
// Figures that touch also enclose what is between them: slivers, which are thinner than any figure, and rooms, whose
// walls all belong to others. A cell with a gap in its outline is found by closing ever wider gaps in what is left.
namespace cairn {
namespace {

using Contour = std::vector<cv::Point>;

constexpr std::size_t kFewestShapes = 3;
/// The share of the strokes that figures must account for.
constexpr double kLeastExplained = 0.85;

struct Cell {
    Contour outline;
    PenShape shape;
    cv::Rect bounds;

    [[nodiscard]] double thickness() const { return std::min(shape.width, shape.height); }
};

cv::Mat1b grown(const cv::Mat1b& mask, int by) {
    cv::Mat1b result;
    cv::dilate(mask, result, cv::getStructuringElement(cv::MORPH_RECT, {2 * by + 1, 2 * by + 1}));
    return result;
}

double penWidthOf(const cv::Mat1b& marks) {
    cv::Mat1b inner;
    cv::erode(marks, inner, cv::getStructuringElement(cv::MORPH_CROSS, {3, 3}));
    return 2.0 * cv::countNonZero(marks) / std::max(1, cv::countNonZero(marks - inner));
}

/// `rim` is how far the middle of the pen's line is outside the outline.
std::optional<PenShape> shapeOf(const Contour& outline, double rim, int pictureHeight) {
    const double area = cv::contourArea(outline);
    const cv::Rect bounds = cv::boundingRect(outline);
    cv::Point2f middle;
    float radius = 0;
    cv::minEnclosingCircle(outline, middle, radius);
    std::vector<cv::Point2f> corners;
    const double triangle = cv::minEnclosingTriangle(outline, corners);
    const double rectangle = cv::minAreaRect(outline).size.area();
    PenShape shape{PenShape::Kind::Disc,
                   {bounds.x + bounds.width / 2.0, pictureHeight - bounds.y - bounds.height / 2.0},
                   bounds.width - 1 + 2 * rim,
                   bounds.height - 1 + 2 * rim};
    if (area > 0.76 * std::numbers::pi * radius * radius && area < 0.85 * rectangle)
        return shape;
    if (area > 0.8 * triangle) {
        shape.kind = PenShape::Kind::Triangle;
        shape.tip = (std::ranges::min(corners, {}, &cv::Point2f::y).x - static_cast<double>(bounds.x)) / bounds.width;
        return shape;
    }
    if (area < 0.72 * rectangle)
        return std::nullopt;
    // By its moments, which a wobbling line does not enlarge.
    const cv::Moments moments = cv::moments(outline);
    const double spread = std::hypot(moments.mu20 - moments.mu02, 2 * moments.mu11);
    const bool longish = spread > 0.4 * (moments.mu20 + moments.mu02);
    const double radians =
        longish ? std::remainder(std::atan2(2 * moments.mu11, moments.mu20 - moments.mu02) / 2, std::numbers::pi / 2)
                : 0;
    const double along = moments.mu20 * std::pow(std::cos(radians), 2) + moments.mu02 * std::pow(std::sin(radians), 2) +
                         moments.mu11 * std::sin(2 * radians);
    return PenShape{PenShape::Kind::Box,
                    {moments.m10 / area + 0.5, pictureHeight - moments.m01 / area - 0.5},
                    std::sqrt(12 * along / area) + 2 * rim,
                    std::sqrt(12 * (moments.mu20 + moments.mu02 - along) / area) + 2 * rim,
                    -radians * 180 / std::numbers::pi};
}

/// Adds the figures that `strokes` enclose, once gaps of twice `closing` are shut.
void addCells(std::vector<Cell>& cells, const cv::Mat1b& strokes, int closing, double pen) {
    std::vector<Contour> contours;
    std::vector<cv::Vec4i> tree;
    cv::findContours(grown(strokes, closing), contours, tree, cv::RETR_CCOMP, cv::CHAIN_APPROX_SIMPLE);
    for (std::size_t i = 0; i < contours.size(); ++i)
        if (tree[i][3] >= 0 && cv::contourArea(contours[i]) > 2 * pen * pen + 12)
            if (const auto shape = shapeOf(contours[i], closing + (pen - 1) / 2, strokes.rows))
                cells.push_back({contours[i], *shape, cv::boundingRect(contours[i])});
}

cv::Mat1b areaAround(const std::vector<Cell>& cells, cv::Size size, double pen) {
    cv::Mat1b area = cv::Mat1b::zeros(size);
    for (const Cell& cell : cells) {
        const double rim = std::max(0.0, (cell.thickness() - std::min(cell.bounds.width, cell.bounds.height)) / 2);
        cv::fillPoly(area, cell.outline, 255);
        cv::polylines(area, cell.outline, true, 255, cvCeil(2 * (rim + pen) + 2));
    }
    return area;
}

double medianThickness(const std::vector<Cell>& cells, double share) {
    std::vector<double> values;
    std::ranges::transform(cells, std::back_inserter(values), &Cell::thickness);
    std::ranges::sort(values);
    return values[static_cast<std::size_t>(share * static_cast<double>(values.size() - 1))];
}

/// Whether the cell is the space between two uprights that carry what lies over it.
bool isRoom(const Cell& cell, const std::vector<Cell>& all, double reach) {
    const cv::Rect& own = cell.bounds;
    const auto wallAt = [&](int side) {
        return std::ranges::any_of(all, [&](const Cell& other) {
            const cv::Rect& wall = other.bounds;
            return std::abs(side < 0 ? own.x - wall.br().x : wall.x - own.br().x) < reach &&
                   std::abs(wall.y - own.y) < reach && wall.width < 0.8 * own.width;
        });
    };
    return wallAt(-1) && wallAt(1) && std::ranges::any_of(all, [&](const Cell& other) {
               return std::abs(own.y - other.bounds.br().y) < reach && other.bounds.x < own.x - reach / 2 &&
                      other.bounds.br().x > own.br().x + reach / 2;
           });
}

/// Takes away rooms and what is inside other cells. A disc with something in it is a pig. Returns false if a box or a
/// triangle that is no room has windows or doors, as an outline of a house does.
bool keepFigures(std::vector<Cell>& cells, double pen) {
    const std::vector<Cell> all = cells;
    std::erase_if(cells, [&](const Cell& cell) {
        return cell.shape.kind == PenShape::Kind::Box && isRoom(cell, all, 3 * pen + 3);
    });
    std::vector<bool> inner(cells.size());
    int windows = 0;
    for (Cell& outer : cells) {
        for (std::size_t i = 0; i < cells.size(); ++i) {
            const cv::Rect& bounds = cells[i].bounds;
            if (bounds.area() >= outer.bounds.area() ||
                cv::pointPolygonTest(outer.outline, (bounds.tl() + bounds.br()) / 2, false) <= 0)
                continue;
            inner[i] = true;
            if (outer.shape.kind == PenShape::Kind::Disc || outer.shape.kind == PenShape::Kind::Pig)
                outer.shape.kind = PenShape::Kind::Pig;
            else
                ++windows;
        }
    }
    std::erase_if(cells, [&](const Cell& cell) { return inner[&cell - cells.data()]; });
    // A few among many are hollow blocks.
    return windows * 4 <= std::ssize(cells);
}

} // namespace

std::optional<PenSketch> penShapesIn(const cv::Mat1b& drawn) {
    const int margin = std::max(drawn.cols, drawn.rows) / 30 + 4;
    cv::Mat1b marks;
    cv::copyMakeBorder(drawn, marks, margin, margin, margin, margin, cv::BORDER_CONSTANT | cv::BORDER_ISOLATED, 0);
    const double pen = penWidthOf(marks);
    std::vector<Cell> cells;
    addCells(cells, marks, 0, pen);
    for (int closing = 1; closing < margin / 2; closing += 1 + closing / 2) {
        if (cells.size() >= kFewestShapes && closing > medianThickness(cells, 0.5) / 2)
            break;
        // With the figures found so far filled in, so that their outlines can close a neighbour's.
        std::vector<Cell> more;
        const cv::Mat1b taken = areaAround(cells, marks.size(), pen);
        addCells(more, marks & ~taken, closing, pen);
        cells.insert(cells.end(), more.begin(), more.end());
    }
    if (cells.size() < kFewestShapes)
        return std::nullopt;
    const cv::Mat1b area = areaAround(cells, marks.size(), pen);
    const double explained = cv::countNonZero(marks & grown(area, cvCeil(medianThickness(cells, 0.5) / 4))) /
                             static_cast<double>(cv::countNonZero(marks));
    // The thinnest figure is a plank, and no block is more than four times as thick as that.
    const double thinnest = std::max(medianThickness(cells, 0.3) * 0.55, medianThickness(cells, 0.9) / 7);
    std::erase_if(cells,
                  [&](const Cell& cell) { return cell.thickness() < thinnest && cell.thickness() < 4 * pen + 4; });
    if (explained < kLeastExplained || !keepFigures(cells, pen) || cells.size() < kFewestShapes)
        return std::nullopt;
    PenSketch sketch{{}, area(cv::Rect(margin, margin, drawn.cols, drawn.rows))};
    std::ranges::transform(cells, std::back_inserter(sketch.shapes), &Cell::shape);
    return sketch;
}

} // namespace cairn
