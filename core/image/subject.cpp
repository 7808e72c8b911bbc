#include "image/subject.h"

#include "image/page.h"
#include "image/paper.h"

#include <opencv2/imgproc.hpp>
#include <optional>

namespace cairn {
namespace {

struct Patch {
    cv::Rect bounds;
    int area = 0;
    int label = 0;
};

/// The largest first.
std::vector<Patch> patchesOf(const cv::Mat1b& marks, cv::Mat1i& labels) {
    cv::Mat1i stats;
    cv::Mat centres;
    std::vector<Patch> patches;
    for (int i = cv::connectedComponentsWithStats(marks, labels, stats, centres) - 1; i > 0; --i)
        patches.push_back({{stats(i, cv::CC_STAT_LEFT), stats(i, cv::CC_STAT_TOP), stats(i, cv::CC_STAT_WIDTH),
                            stats(i, cv::CC_STAT_HEIGHT)},
                           stats(i, cv::CC_STAT_AREA),
                           i});
    std::ranges::stable_sort(patches, std::greater(), &Patch::area);
    return patches;
}

/// The largest difference in any channel.
cv::Mat1b distanceTo(const cv::Mat3b& picture, const cv::Vec3b& colour) {
    cv::Mat difference;
    cv::absdiff(picture, cv::Scalar(colour), difference);
    std::array<cv::Mat, 3> channels;
    cv::split(difference, channels.data());
    return cv::max(channels[0], cv::Mat(cv::max(channels[1], channels[2])));
}

/// The middle one by lightness.
cv::Vec3b usualColourOf(const cv::Mat3b& picture, const cv::Mat1b& where) {
    std::vector<cv::Vec3b> colours;
    for (int y = 0; y < picture.rows; ++y)
        for (int x = 0; x < picture.cols; ++x)
            if (where(y, x) != 0)
                colours.push_back(picture(y, x));
    if (colours.empty())
        return {};
    const auto middle = colours.begin() + std::ssize(colours) / 2;
    std::ranges::nth_element(colours, middle, {}, [](const cv::Vec3b& one) { return one[0] + one[1] + one[2]; });
    return *middle;
}

cv::Mat1b shrunk(const cv::Mat1b& mask, int pixels) {
    cv::Mat1b inner;
    cv::erode(mask, inner, cv::Mat(), {-1, -1}, pixels, cv::BORDER_CONSTANT, 0);
    return inner;
}

/// The top and the sides, since a subject often stands on the bottom.
cv::Mat1b edgeOf(cv::Size size) {
    cv::Mat1b edge = cv::Mat1b::zeros(size);
    edge.row(0) = edge.col(0) = edge.col(size.width - 1) = 255;
    return edge;
}

bool isSky(const cv::Vec3b& colour) {
    constexpr int kBluer = 30;
    return colour[2] > colour[0] + kBluer && colour[2] >= colour[1];
}

/// Wide patches that differ by more than `least` from a ground of exactly one colour. A photograph has no such ground.
cv::Mat1b fillOnPlainGround(const cv::Mat3b& picture, int least) {
    constexpr double kPlain = 0.6;
    const cv::Mat1b edge = edgeOf(picture.size());
    const cv::Mat1b distance = distanceTo(picture, usualColourOf(picture, edge));
    if (cv::countNonZero((distance <= 1) & edge) < kPlain * cv::countNonZero(edge))
        return cv::Mat1b::zeros(picture.size());
    const int width = std::max(1, std::max(picture.cols, picture.rows) / 160);
    cv::Mat1b fill;
    cv::dilate(shrunk(distance > least, width), fill, cv::Mat(), {-1, -1}, width);
    return fill;
}

/// A card, a disc or a badge of one colour with one large thing on it. A wall with windows and a door is none.
std::optional<cv::Mat3b> withoutTile(const cv::Mat3b& picture, const cv::Mat1b& marks) {
    constexpr int kSameColour = 45;
    std::vector<std::vector<cv::Point>> outlines;
    cv::findContours(marks, outlines, cv::RETR_EXTERNAL, cv::CHAIN_APPROX_SIMPLE);
    if (outlines.empty())
        return std::nullopt;
    const std::vector<cv::Point> outline =
        std::ranges::max(outlines, {}, [](const auto& one) { return cv::contourArea(one); });
    std::vector<cv::Point> hull;
    cv::convexHull(outline, hull);
    const cv::Rect bounds = cv::boundingRect(hull);
    cv::Mat1b tile = cv::Mat1b::zeros(marks.size());
    cv::fillConvexPoly(tile, hull, 255);
    cv::Mat1b flipped;
    cv::flip(tile(bounds), flipped, 0);
    const double area = cv::countNonZero(tile);
    if (std::min(bounds.width, bounds.height) < 32 || cv::contourArea(outline) < 0.96 * area ||
        cv::countNonZero(flipped & tile(bounds)) < 0.98 * area || cv::countNonZero(marks & tile) < 0.6 * area ||
        cv::countNonZero(marks & ~tile) > 0.05 * area)
        return std::nullopt;
    // Within any frame that it has.
    const int frame = std::max(2, std::min(bounds.width, bounds.height) / 30);
    const cv::Mat1b rim = shrunk(tile, frame) & ~shrunk(tile, frame + 2);
    const cv::Vec3b colour = usualColourOf(picture, rim);
    const cv::Mat1b plain = distanceTo(picture, colour) < kSameColour;
    const bool fillsPicture = bounds.width > 0.9 * marks.cols && bounds.height > 0.9 * marks.rows;
    if (cv::countNonZero(plain & rim) < 0.55 * cv::countNonZero(rim) || !(fillsPicture || isSky(colour)))
        return std::nullopt;
    const bool framed = cv::countNonZero(plain & shrunk(tile, 2) & ~shrunk(tile, 3)) < 0.4 * cv::countNonZero(rim) / 2;
    cv::Mat3b cleared = picture.clone();
    cleared.setTo(cv::Scalar(colour), ~shrunk(tile, framed ? frame : 3));
    cv::Mat1i labels;
    const std::vector<Patch> things = patchesOf(marksOnPaper(cleared), labels);
    if (things.empty() || things.front().bounds.area() < 0.2 * bounds.area() || things.front().area < 0.04 * area)
        return std::nullopt;
    // A gateway is a plain box or arch that opens onto the ground.
    const Patch& main = things.front();
    if (!isSky(colour) && main.area > 0.8 * main.bounds.area() && main.bounds.br().y > bounds.br().y - 2 * frame)
        return std::nullopt;
    return cleared;
}

/// Takes out the grass, and what floats in a sky.
void clearScenery(PictureSubject& subject) {
    std::array<cv::Mat1b, 3> channels;
    cv::split(subject.colours, channels.data());
    const cv::Rect all = cv::boundingRect(subject.marks);
    const auto setAside = [&](const cv::Mat1b& pixels, const cv::Rect& bounds) {
        subject.marks.setTo(0, pixels);
        subject.background.push_back(bounds);
    };
    cv::Mat1i labels;
    const cv::Mat1b green = (channels[1] > channels[0] + 10) & (channels[1] > channels[2] + 20) & subject.marks;
    if (cv::countNonZero(green) < 0.9 * cv::countNonZero(subject.marks)) {
        for (const Patch& patch : patchesOf(green, labels)) {
            if (patch.bounds.br().y < all.br().y - 2 || patch.bounds.width < 0.25 * subject.marks.cols)
                continue;
            cv::Mat1b grass;
            cv::dilate(labels == patch.label, grass, cv::Mat(), {-1, -1}, 2);
            setAside(grass, patch.bounds);
        }
    }
    constexpr std::size_t kMostClouds = 50;
    const std::vector<Patch> patches = patchesOf(subject.marks, labels);
    for (std::size_t i = 1; i < std::min(patches.size(), kMostClouds); ++i)
        if (const cv::Rect& own = patches[i].bounds; (own & patches.front().bounds).area() < own.area() / 2 &&
                                                     own.br().y < patches.front().bounds.br().y - all.height / 4 &&
                                                     patches[i].area < patches.front().area / 2)
            setAside(labels == patches[i].label, own);
}

} // namespace

PictureSubject subjectOf(const cv::Mat3b& picture, bool (*isPenDrawing)(const cv::Mat1b&)) {
    constexpr int kWhitePaint = 5;
    constexpr int kPalePaint = 12;
    const auto read = [&](const cv::Mat3b& colours) {
        PictureSubject subject{colours, marksOnPaper(colours)};
        const cv::Mat1b pale = fillOnPlainGround(colours, kPalePaint);
        const cv::Mat1b seen = subject.marks | pale;
        subject.pale =
            (cv::countNonZero(seen) > 0 && isPenDrawing(seen) ? pale : fillOnPlainGround(colours, kWhitePaint)) &
            ~subject.marks;
        // The soft edge of a stroke is no fill.
        if (cv::countNonZero(shrunk(subject.pale, 2)) < 0.02 * cv::countNonZero(subject.marks))
            subject.pale = 0;
        subject.marks |= subject.pale;
        return subject;
    };
    // On a plain ground, a light wall amid dark lines is no page.
    PictureSubject subject = read(picture);
    const cv::Vec3b ground = usualColourOf(picture, edgeOf(picture.size()));
    const bool onWhite = std::min({ground[0], ground[1], ground[2]}) == 255;
    if (const cv::Mat3b page = onWhite ? picture : pageIn(picture); page.data != picture.data) {
        subject = read(page);
        subject.background.emplace_back(-page.cols / 10, -page.rows / 10, page.cols * 6 / 5, page.rows * 6 / 5);
    } else if (const std::optional<cv::Mat3b> cleared = withoutTile(picture, subject.marks)) {
        const cv::Rect tile = cv::boundingRect(subject.marks);
        subject = read(*cleared);
        subject.background.push_back(tile);
    }
    if (cv::countNonZero(subject.marks) > 0 && isSky(usualColourOf(subject.colours, edgeOf(subject.colours.size()))) &&
        !isPenDrawing(subject.marks))
        clearScenery(subject);
    return subject;
}

bool looksLikeWriting(const cv::Mat1b& marks) {
    constexpr std::size_t kFewestLetters = 6;
    constexpr std::size_t kMostLookedAt = 600;
    cv::Mat1i labels;
    std::vector<Patch> patches = patchesOf(marks, labels);
    patches.resize(std::min(patches.size(), kMostLookedAt));
    int all = 0;
    int written = 0;
    std::size_t letters = 0;
    for (const Patch& own : patches) {
        const auto isBeside = [&](const Patch& other) {
            const cv::Rect &a = own.bounds, &b = other.bounds;
            const int gap = std::max(a.x, b.x) - std::min(a.br().x, b.br().x);
            return &other != &own &&
                   std::min(a.br().y, b.br().y) - std::max(a.y, b.y) > std::max(a.height, b.height) * 0.4 &&
                   gap < 1.2 * a.height && gap > -std::min(a.width, b.width) / 3;
        };
        const bool letter = (own.area < 0.8 * own.bounds.area() || own.bounds.width < own.bounds.height / 3) &&
                            own.bounds.height < 0.25 * std::max(marks.cols, marks.rows) &&
                            std::ranges::any_of(patches, isBeside);
        all += own.area;
        written += letter ? own.area : 0;
        letters += letter ? 1 : 0;
    }
    return letters >= kFewestLetters && written > 0.75 * all;
}

} // namespace cairn
