#include "image/page.h"

#include <opencv2/imgproc.hpp>

#include <algorithm>
#include <optional>

namespace cairn {
namespace {

using Contour = std::vector<cv::Point>;

/// A page takes this share of the picture at least, and is this much paper.
constexpr double kLeastPage = 0.2;
constexpr double kLeastPaper = 0.4;
/// A line of the paper's runs through this share of the picture, and there are this many of them at least.
constexpr double kThroughout = 0.93;
constexpr int kFewestLines = 4;

/// The outlines of the stretches of one light colour, which may change slowly.
std::vector<Contour> lightStretches(const cv::Mat1b& grey) {
    constexpr int kEdge = 12;
    cv::Mat1b smooth;
    cv::medianBlur(grey, smooth, 5);
    cv::Mat1b edges;
    cv::morphologyEx(smooth, edges, cv::MORPH_GRADIENT, cv::Mat());
    cv::Mat1b unused;
    const double split = cv::threshold(smooth, unused, 0, 255, cv::THRESH_OTSU);
    std::vector<Contour> stretches;
    for (const cv::Mat1b& mask : {cv::Mat1b((edges < kEdge) & (smooth > split)), cv::Mat1b(smooth > split)}) {
        std::vector<Contour> contours;
        cv::findContours(mask, contours, cv::RETR_LIST, cv::CHAIN_APPROX_SIMPLE);
        // Holes run the other way round.
        std::ranges::copy_if(contours, std::back_inserter(stretches), [&](const Contour& contour) {
            return -cv::contourArea(contour, true) > kLeastPage * static_cast<double>(grey.total());
        });
    }
    return stretches;
}

/// Clockwise from the upper left one.
std::optional<std::array<cv::Point2f, 4>> cornersOf(const Contour& outline) {
    Contour hull;
    Contour corners;
    cv::convexHull(outline, hull);
    cv::approxPolyDP(hull, corners, 0.02 * cv::arcLength(hull, true), true);
    if (corners.size() != 4 || cv::contourArea(outline) < 0.9 * cv::contourArea(corners))
        return std::nullopt;
    const auto furthest = [&](int x, int y) {
        return cv::Point2f(std::ranges::max(hull, {}, [&](cv::Point point) { return x * point.x + y * point.y; }));
    };
    return std::array{furthest(-1, -1), furthest(1, -1), furthest(1, 1), furthest(-1, 1)};
}

/// Whether most of what lies between the outline and the picture's edge is unlike the page. Otherwise the outline is
/// only a box that was drawn.
bool standsOut(const cv::Mat1b& grey, const Contour& outline) {
    constexpr int kUnlike = 12;
    cv::Mat1b inside = cv::Mat1b::zeros(grey.size());
    cv::fillPoly(inside, outline, 255);
    cv::Mat1b rim;
    cv::erode(inside, rim, cv::Mat(), {-1, -1}, 6, cv::BORDER_CONSTANT, 0);
    const double paper = cv::mean(grey, inside & ~rim)[0];
    cv::dilate(inside, inside, cv::Mat(), {-1, -1}, 3);
    const cv::Mat1b unlike = cv::abs(grey - paper) > kUnlike;
    const auto isUnlike = [&](const cv::Mat1b& part) {
        return cv::countNonZero(unlike & part) > 0.7 * cv::countNonZero(part);
    };
    cv::Mat1b border = inside == 0;
    border(cv::Rect(2, 2, grey.cols - 4, grey.rows - 4)) = 0;
    // Right beyond a pen's line, since light may fall off towards the edge of any paper.
    cv::Mat1b ring;
    cv::dilate(inside, ring, cv::Mat(), {-1, -1}, std::max(12, grey.cols / 50));
    return cv::countNonZero(inside == 0) > 0.01 * static_cast<double>(grey.total()) && isUnlike(border) &&
           isUnlike(ring & ~inside);
}

bool hasMarks(const cv::Mat3b& page) {
    constexpr int kMark = 60;
    cv::Mat1b grey;
    cv::cvtColor(page, grey, cv::COLOR_RGB2GRAY);
    double lightest = 0;
    cv::minMaxLoc(grey, nullptr, &lightest);
    const double share = cv::countNonZero(grey < lightest - kMark) / static_cast<double>(grey.total());
    return share > 0.001 && share < 1 - kLeastPaper;
}

/// The same for lines along the rows only.
void removeRows(cv::Mat1b& marks, const cv::Mat1b& faint, const cv::Mat1b& contrast, bool alone) {
    constexpr int kDarker = 25;
    const int thickest = std::max(4, marks.rows / 100);
    std::vector<std::pair<int, int>> lines;
    for (int y = 0, end = 0; y < marks.rows; y = std::max(y + 1, end)) {
        for (end = y; end < marks.rows && cv::countNonZero(faint.row(end)) > kThroughout * marks.cols;)
            ++end;
        if (end > y && end - y <= thickest)
            lines.emplace_back(std::max(0, y - 1), std::min(marks.rows, end + 1));
    }
    if (std::ssize(lines) < (alone ? kFewestLines : 1))
        return;
    for (const auto& [first, end] : lines) {
        std::vector<std::uint8_t> strongest;
        cv::reduce(contrast.rowRange(first, end), strongest, 0, cv::REDUCE_MAX);
        std::ranges::nth_element(strongest, strongest.begin() + std::ssize(strongest) / 8);
        marks.rowRange(first, end)
            .setTo(0, contrast.rowRange(first, end) < strongest[strongest.size() / 8] * 1.25 + kDarker);
    }
}

/// The turn, in degrees, at which the marks gather most sharply in rows.
double slantOf(const cv::Mat1b& faint) {
    std::vector<cv::Point> points;
    cv::findNonZero(faint, points);
    double best = 0;
    double sharpest = 0;
    for (int tenths = 0; tenths <= 100; ++tenths) {
        const double degrees = (tenths % 2 == 0 ? tenths : -tenths - 1) / 20.0;
        const double slope = std::tan(degrees * CV_PI / 180);
        std::vector<double> rows(static_cast<std::size_t>(faint.rows + faint.cols));
        for (std::size_t i = 0; i < points.size(); i += 1 + points.size() / 20000)
            ++rows[cvRound(points[i].y - slope * points[i].x) + faint.cols / 2];
        if (const double sharpness = cv::norm(rows); sharpness > sharpest * 1.02) {
            sharpest = sharpness;
            best = degrees;
        }
    }
    return best;
}

} // namespace

cv::Mat3b pageIn(const cv::Mat3b& picture) {
    constexpr int kSmallest = 32;
    if (std::min(picture.cols, picture.rows) < kSmallest)
        return picture;
    cv::Mat1b grey;
    cv::cvtColor(picture, grey, cv::COLOR_RGB2GRAY);
    for (const Contour& outline : lightStretches(grey)) {
        const auto corners = cornersOf(outline);
        if (!corners || !standsOut(grey, outline))
            continue;
        const auto sideOf = [&](int a, int b) { return static_cast<float>(cv::norm((*corners)[a] - (*corners)[b])); };
        const cv::Size2f size((sideOf(0, 1) + sideOf(3, 2)) / 2, (sideOf(0, 3) + sideOf(1, 2)) / 2);
        // Its rim is blurred with what is around it.
        const float rim = 2 + std::max(size.width, size.height) / 100;
        if (std::min(size.width, size.height) < kSmallest + 2 * rim)
            continue;
        const std::array<cv::Point2f, 4> upright{
            {{-rim, -rim}, {size.width - rim, -rim}, {size.width - rim, size.height - rim}, {-rim, size.height - rim}}};
        cv::Mat3b page;
        const cv::Rect bounds = cv::boundingRect(outline);
        const int inset = cvCeil(rim);
        // A page that is upright already keeps its pixels.
        if (static_cast<float>(bounds.area()) < 1.02F * size.area())
            page = picture(bounds - cv::Size(2 * inset, 2 * inset) + cv::Point(inset, inset)).clone();
        else
            cv::warpPerspective(picture, page, cv::getPerspectiveTransform(corners->data(), upright.data()),
                                cv::Size2f(size.width - 2 * rim, size.height - 2 * rim));
        if (hasMarks(page))
            return page;
    }
    return picture;
}

void removeRuling(cv::Mat1b& marks, const cv::Mat1b& contrast) {
    constexpr int kFaint = 14;
    const cv::Point2f middle(static_cast<float>(marks.cols) / 2, static_cast<float>(marks.rows) / 2);
    const double slant = slantOf(contrast > kFaint);
    const auto turned = [&](const cv::Mat1b& image, double degrees) {
        cv::Mat1b result;
        cv::warpAffine(image, result, cv::getRotationMatrix2D(middle, degrees, 1), image.size(), cv::INTER_NEAREST,
                       cv::BORDER_REPLICATE);
        return result;
    };
    const cv::Mat1b level = turned(contrast, slant);
    cv::Mat1b kept(marks.size(), 255);
    cv::Mat1b faint;
    cv::dilate(level > kFaint, faint, cv::Mat(), {-1, -1}, slant == 0 ? 0 : 1);
    removeRows(kept, faint, level, true);
    // Ruled paper often has one line down its margin.
    const bool ruled = cv::countNonZero(kept == 0) > 0;
    kept = kept.t();
    removeRows(kept, faint.t(), level.t(), !ruled);
    marks &= turned(kept.t(), -slant);
}

} // namespace cairn
