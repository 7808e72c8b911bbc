// Features are found among the patches of paper that the strokes enclose. A round one that hangs out at the bottom is a
// wheel. A small one that is clear of the outline is a window, or a door if it reaches the foot.

#include "birds/design/features.h"

#include <opencv2/imgproc.hpp>

namespace cairn::design {

namespace {

using Contour = std::vector<cv::Point>;

struct Patch {
    Contour outline;
    Box box;
    double area = 0;
    /// The share of its smallest rectangle that it fills: 1 for a box, 0.79 for an ellipse and 0.5 for a triangle.
    double squareness = 0;
    double convexity = 0;

    [[nodiscard]] bool round() const { return convexity > 0.86 && squareness > 0.62 && squareness < 0.87; }
    [[nodiscard]] double shareNear(const cv::Mat1b& mask) const {
        return static_cast<double>(std::ranges::count_if(outline, [&](cv::Point at) { return mask(at) != 0; })) /
               static_cast<double>(outline.size());
    }
};

std::vector<Patch> patchesOf(const cv::Mat1b& mask) {
    constexpr double kLeastArea = 12;
    std::vector<Contour> contours;
    std::vector<cv::Vec4i> tree;
    cv::findContours(mask, contours, tree, cv::RETR_CCOMP, cv::CHAIN_APPROX_NONE);
    std::vector<Patch> patches;
    for (std::size_t i = 0; i < contours.size(); ++i) {
        const double area = cv::contourArea(contours[i]);
        if (tree[i][3] >= 0 || area < kLeastArea)
            continue;
        Contour hull;
        cv::convexHull(contours[i], hull);
        patches.push_back({contours[i], boxOf(cv::boundingRect(hull)), area, area / cv::minAreaRect(hull).size.area(),
                           area / cv::contourArea(hull)});
    }
    return patches;
}

int penOf(const cv::Mat1b& ink) {
    return std::min(12, cvCeil(2.0 * cv::countNonZero(ink) / std::max(1, cv::countNonZero(ink & grown(~ink, 1)))));
}

std::vector<Box> wheelsOf(const cv::Mat1b& ink, const Box& bounds) {
    const cv::Mat1b body = enclosedBy(ink, 2, /*grounded=*/false);
    const int pen = penOf(ink);
    const cv::Mat1b outside = grown(~body, pen + 3);
    std::vector<Box> wheels;
    for (const Patch& patch : patchesOf(body & ~grown(ink, 1))) {
        const Box box = patch.box.grown(pen / 2.0 + 1);
        const bool wheelSized = box.width() < 0.3 * bounds.width() && box.width() > 0.05 * bounds.width() &&
                                box.width() > 0.6 * box.height() && box.width() < 2.7 * box.height();
        const bool low = box.bottom < 0.22 * bounds.height() && box.top < 0.62 * bounds.height();
        // Or it is a hub, in a tyre that hangs out.
        const cv::Rect under =
            cv::Rect(cvRound(box.left - 1.5 * box.width()), cvRound(box.bottom / 2), cvRound(4 * box.width()), 1) &
            cv::Rect({}, body.size());
        const bool hangs = patch.shareNear(outside) > 0.3 || box.bottom < pen + 2 ||
                           (box.bottom < box.height() && cv::countNonZero(body(under)) < 2.2 * box.width());
        if (!patch.round() || !wheelSized || !low || !hangs)
            continue;
        // A line across a wheel leaves it in two patches.
        const auto same =
            std::ranges::find_if(wheels, [&](const Box& other) { return other.overlapX(box) > box.width() / 2; });
        (same == wheels.end() ? wheels.emplace_back() : *same).include(box);
    }
    const auto carried = [&](const Box& wheel) {
        const int x = cvRound(wheel.centre().x);
        return cv::countNonZero(ink(cv::Range(cvRound(wheel.top) + 2, ink.rows), cv::Range(x, x + 1))) > 0;
    };
    // One circle is a wheel only under something long.
    if (std::ranges::none_of(wheels, carried) || (wheels.size() == 1 && bounds.width() < 1.4 * bounds.height()))
        wheels.clear();
    return wheels;
}

/// A circle with marks in it that do not touch it. A window's bars do.
bool isFace(const Patch& patch, const cv::Mat1b& ink, const Box& bounds) {
    cv::Mat1b own = cv::Mat1b::zeros(ink.size());
    cv::fillPoly(own, patch.outline, 255);
    return patch.round() && patch.box.width() < 0.35 * std::max(bounds.width(), bounds.height()) &&
           std::abs(std::log(patch.box.width() / patch.box.height())) < 0.35 &&
           cv::countNonZero(own & ink) > 0.02 * patch.area;
}

} // namespace

void findFeatures(const cv::Mat1b& ink, Doodle& doodle) {
    const Box& bounds = doodle.bounds;
    doodle.wheels = wheelsOf(ink, bounds);
    const int pen = penOf(ink);
    const cv::Mat1b inside = doodle.inside > 0.5;
    const double whole = cv::countNonZero(inside);
    const cv::Mat1b outside = grown(~inside, pen + 5);
    const double foot = 0.13 * bounds.height();
    // A door's jamb may stop short of the ground, so the lowest strokes are drawn on downward.
    cv::Mat1b walls = grown(ink, 2);
    for (int row = cvRound(foot); row > 0; --row)
        walls.row(row - 1) |= walls.row(row);

    cv::Mat1b openings = cv::Mat1b::zeros(ink.size());
    for (const Patch& patch : patchesOf(inside & ~walls)) {
        if (isFace(patch, ink, bounds))
            doodle.faces.push_back(patch.box.grown(pen));
        else if (patch.area < (patch.box.bottom < foot + pen ? 0.25 : 0.07) * whole &&
                 patch.shareNear(outside) < (patch.box.bottom < foot + pen ? 0.27 : 0.1) &&
                 patch.box.width() < 0.7 * bounds.width())
            cv::fillPoly(openings, patch.outline, 255);
    }
    // A small figure that touches nothing is an opening too, even if its stroke does not close.
    for (const Patch& figure : patchesOf(grown(ink, 1))) {
        const bool small = figure.box.area() < 0.1 * whole && std::min(figure.box.width(), figure.box.height()) > 14;
        const bool isOpen =
            std::ranges::none_of(doodle.faces, [&](const Box& face) { return face.overlaps(figure.box); });
        if (Contour hull; small && isOpen && figure.shareNear(outside) == 0) {
            cv::convexHull(figure.outline, hull);
            cv::Mat1b own = cv::Mat1b::zeros(ink.size());
            cv::fillConvexPoly(own, hull, 255);
            openings |= ~grown(~own, pen / 2 + 3);
        }
    }
    // Panes and leaves are joined.
    for (const Patch& patch : patchesOf(grown(openings, pen / 2 + 3))) {
        const double shape = patch.box.height() / patch.box.width();
        const bool taken =
            std::ranges::any_of(doodle.wheels, [&](const Box& wheel) { return wheel.overlaps(patch.box); });
        if (taken || patch.convexity < 0.75)
            continue;
        if (patch.box.bottom < foot + pen && shape > 0.45 && doodle.wheels.empty())
            doodle.doors.push_back({patch.box.left, 0, patch.box.right, patch.box.top});
        else if (shape > 0.5 && shape < 2.2 && patch.area < 0.12 * whole)
            doodle.windows.push_back(patch.box);
    }
}

} // namespace cairn::design
