#include "birds/raster/line_drawing.h"

#include "birds/raster/loose_strokes.h"
#include "birds/raster/morphology.h"

#include <numbers>

namespace cairn {
namespace {

constexpr double kThinnestBlock = 0.22;

using Contour = std::vector<cv::Point>;

/// Paper that strokes enclose.
struct Region {
    Contour outline;
    cv::Rect bounds;
    double area = 0;
    /// The regions that one connected set of strokes encloses share this.
    int figure = 0;
    /// How many other regions it lies inside.
    int depth = 0;

    /// The side of its rectangle's narrow end, or its like for another shape.
    [[nodiscard]] double thickness() const { return area / std::max(bounds.width, bounds.height); }
};

std::vector<Region> regionsOf(const cv::Mat1b& strokes, double unit) {
    std::vector<Contour> contours;
    std::vector<cv::Vec4i> tree;
    cv::findContours(strokes, contours, tree, cv::RETR_TREE, cv::CHAIN_APPROX_SIMPLE);
    std::vector<Region> regions;
    for (std::size_t i = 0; i < contours.size(); ++i) {
        int ancestors = 0;
        for (int parent = tree[i][3]; parent >= 0; parent = tree[static_cast<std::size_t>(parent)][3])
            ++ancestors;
        const double area = cv::contourArea(contours[i]);
        if (ancestors % 2 == 1 && area > 0.004 * unit * unit)
            regions.push_back({contours[i], cv::boundingRect(contours[i]), area, tree[i][3], ancestors / 2});
    }
    std::ranges::stable_sort(regions, {}, &Region::depth);
    return regions;
}

bool isPig(const Region& region, double unit) {
    cv::Point2f centre;
    float radius = 0;
    cv::minEnclosingCircle(region.outline, centre, radius);
    const bool round =
        region.area > 0.74 * std::numbers::pi * radius * radius && region.area < 0.84 * region.bounds.area();
    return round && radius > 0.14 * unit && radius < 0.5 * unit;
}

/// A door that shares its sill with the outline around it, or a room between blocks that touch.
bool isOpening(const Region& region, const std::vector<Region>& all, double unit) {
    std::vector<double> thicknesses;
    bool carried = false;
    bool leftWall = false;
    bool rightWall = false;
    for (const Region& other : all) {
        if (other.figure != region.figure || &other == &region)
            continue;
        const cv::Point2f middle = (region.bounds.tl() + region.bounds.br()) / 2;
        Contour hull;
        cv::convexHull(other.outline, hull);
        if (other.area > 1.5 * region.area && cv::pointPolygonTest(hull, middle, true) > 0.05 * unit)
            return true;
        thicknesses.push_back(other.thickness());
        const bool beside = other.bounds.y < middle.y && other.bounds.br().y > region.bounds.y + 0.1 * unit;
        leftWall = leftWall || (beside && other.bounds.x < region.bounds.x);
        rightWall = rightWall || (beside && other.bounds.br().x > region.bounds.br().x);
        carried =
            carried || (other.bounds.br().y < middle.y && other.bounds.x < middle.x && other.bounds.br().x > middle.x);
    }
    if (thicknesses.size() < 3 || !carried || !leftWall || !rightWall)
        return false;
    std::ranges::sort(thicknesses);
    return region.thickness() > 0.45 * unit && region.thickness() > 2.3 * thicknesses[thicknesses.size() / 2];
}

double enclosedArea(const std::vector<Region>& regions) {
    double area = 0;
    for (const Region& region : regions)
        area += region.depth == 0 ? region.area : 0;
    return area;
}

/// The share of the marks that lie along something closed.
double closedShare(const cv::Mat1b& marks, const std::vector<Region>& regions, double unit) {
    cv::Mat1b along = cv::Mat1b::zeros(marks.size());
    for (const Region& region : regions)
        cv::polylines(along, region.outline, true, 255, std::max(5, cvCeil(0.1 * unit)));
    return cv::countNonZero(marks & along) / static_cast<double>(cv::countNonZero(marks));
}

/// The strokes with as little done to them as closes the drawing: slips of the pen, then an open bottom.
cv::Mat1b closedStrokes(const cv::Mat1b& marks, double unit) {
    if (closedShare(marks, regionsOf(marks, unit), unit) > 0.9)
        return marks;
    const cv::Rect bounds = cv::boundingRect(marks);
    cv::Mat1b grounded = marks.clone();
    const cv::Rect feet(bounds.x, bounds.br().y - std::min(bounds.height, cvCeil(0.12 * unit)), bounds.width,
                        std::min(bounds.height, cvCeil(0.12 * unit)));
    const cv::Rect stance = cv::boundingRect(marks(feet)) + feet.tl();
    cv::line(grounded, stance.tl(), {stance.br().x - 1, stance.y}, 255);
    cv::Mat1b best;
    double bestArea = -1;
    // A bolder repair must enclose far more, since it also seals gaps that are meant.
    for (const auto& [strokes, gap] :
         {std::pair{marks, 0.0}, {marks, 0.04}, {marks, 0.1}, {marks, 0.2}, {grounded, 0.04}}) {
        const double side = std::max(gap * unit, gap > 0 ? 3.0 : 1.0);
        const cv::Mat1b joined = reshapedBy(strokes, cv::MORPH_DILATE, side, side);
        if (const double area = enclosedArea(regionsOf(joined, unit));
            area > bestArea * (gap > 0.05 || strokes.data != marks.data ? 3 : 1.1)) {
            best = joined;
            bestArea = area;
        }
    }
    return best;
}

/// Otherwise it is a drawing of lines, some of which happen to cross.
bool isSubstantial(const cv::Mat1b& enclosed, const cv::Mat1b& marks) {
    return cv::countNonZero(enclosed) >= 0.04 * cv::boundingRect(marks).area();
}

/// What the strokes enclose, but for the loops of letters.
cv::Mat1b closedFigures(const cv::Mat1b& marks, double unit) {
    constexpr double kLargestLoop = 0.27;
    cv::Mat1b figures = cv::Mat1b::zeros(marks.size());
    for (const Region& region : regionsOf(closedStrokes(marks, unit), unit))
        if (std::max(region.bounds.width, region.bounds.height) > kLargestLoop * unit)
            cv::fillPoly(figures, region.outline, 255);
    return figures;
}

} // namespace

bool isLineDrawing(const cv::Mat1b& marks, double unit) {
    const double stroke = std::max(3.0, 0.15 * unit);
    return cv::countNonZero(reshapedBy(marks, cv::MORPH_OPEN, stroke, stroke)) < 0.35 * cv::countNonZero(marks);
}

FilledDrawing fillLineDrawing(const cv::Mat1b& drawn, double unit) {
    cv::Mat1b marks = drawn.clone();
    FilledDrawing filled{cv::Mat1b::zeros(marks.size()), cv::Mat1b::zeros(marks.size())};
    if (const cv::Mat1b figures = closedFigures(marks, unit); isSubstantial(figures, marks))
        filled.leftOut = takeWriting(marks, figures, unit);
    const cv::Mat1b strokes = closedStrokes(marks, unit);
    const std::vector<Region> regions = regionsOf(strokes, unit);
    for (const Region& region : regions) {
        const std::vector<Contour> shape{region.outline};
        if (cv::Point middle = (region.bounds.tl() + region.bounds.br()) / 2; filled.pigs(middle) != 0)
            continue;
        const bool pig = regions.size() > 1 && isPig(region, unit);
        const bool air = pig || region.depth % 2 == 1 || isOpening(region, regions, unit);
        cv::drawContours(filled.solid, shape, 0, air ? 0 : 255, cv::FILLED);
        // No block is thinner than this, however thin it is drawn.
        const cv::Size least(std::max(region.bounds.width, cvRound(kThinnestBlock * unit)),
                             std::max(region.bounds.height, cvRound(kThinnestBlock * unit)));
        if (!air && least != region.bounds.size() && region.area > 0.7 * region.bounds.area() &&
            region.thickness() > 0.05 * unit)
            cv::rectangle(filled.solid,
                          cv::Rect(region.bounds.tl() - cv::Point(least - region.bounds.size()) / 2, least), 255,
                          cv::FILLED);
        if (pig)
            cv::drawContours(filled.pigs, shape, 0, 255, cv::FILLED);
    }
    if (!isSubstantial(filled.solid, marks)) {
        const cv::Mat1b aroundPigs = reshapedBy(filled.pigs, cv::MORPH_DILATE, 0.2 * unit, 0.2 * unit);
        filled.solid = reshapedBy(marks & ~aroundPigs, cv::MORPH_DILATE, 0.2 * unit, 0.2 * unit);
        return filled;
    }
    // The outlines belong to their shapes.
    const double reach = 2.0 * cv::countNonZero(strokes) /
                         std::max(1, cv::countNonZero(strokes - reshapedBy(strokes, cv::MORPH_ERODE, 3, 3)));
    filled.solid |= strokes & reshapedBy(filled.solid, cv::MORPH_DILATE, 1.6 * reach, 1.6 * reach);
    // A narrow block whose outline has a leak is still two strokes side by side.
    const cv::Mat1b leaky = reshapedBy(strokes & ~filled.solid, cv::MORPH_CLOSE, 0.3 * unit, 0.3 * unit);
    filled.solid |= reshapedBy(leaky, cv::MORPH_OPEN, 0.13 * unit, 0.13 * unit);
    const LooseStrokes loose = looseStrokesOf(marks, filled.solid | filled.pigs, unit);
    filled.solid |= loose.beams;
    filled.leftOut.insert(filled.leftOut.end(), loose.apart.begin(), loose.apart.end());
    // Blocks that are drawn apart are meant to rest on each other.
    filled.solid = reshapedBy(filled.solid, cv::MORPH_CLOSE, std::max(3.0, 0.05 * unit), 0.19 * unit) & ~filled.pigs;
    return filled;
}

} // namespace cairn
