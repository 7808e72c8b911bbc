#include "birds/raster/sketch.h"

#include "birds/raster/line_drawing.h"
#include "birds/raster/loose_strokes.h"
#include "birds/raster/reading.h"
#include "common/table.h"
#include "image/npy.h"
#include "image/subject.h"

#include <opencv2/imgproc.hpp>

namespace cairn {
namespace {

constexpr double kUsualWidth = 5.5;
constexpr double kUsualHeight = 6;
/// Black, which outlines other colours or else stands for wood.
constexpr std::uint8_t kPenInk = InkCount;

std::uint8_t inkOfColour(const cv::Vec3b& colour) {
    const int red = colour[0];
    const int green = colour[1];
    const int blue = colour[2];
    const int most = std::max({red, green, blue});
    if (most < 70 || std::min({red, green, blue}) > 225)
        return kPenInk;
    if (most - std::min({red, green, blue}) < 36)
        return StoneInk;
    if (green > red + 10 && green > blue + 20)
        return PigInk;
    return blue > red ? IceInk : WoodInk;
}

/// A green silhouette, a green wall or a lawn is something to build, and no herd.
void unmakeFalsePigs(cv::Mat1b& inks) {
    constexpr double kLongestPig = 0.45;
    const cv::Mat1b green = inks == PigInk;
    const cv::Rect all = cv::boundingRect(inks);
    const bool mostlyGreen = cv::countNonZero(green) > 0.6 * cv::countNonZero(inks);
    std::vector<std::vector<cv::Point>> patches;
    cv::findContours(green, patches, cv::RETR_EXTERNAL, cv::CHAIN_APPROX_SIMPLE);
    std::erase_if(patches, [&](const std::vector<cv::Point>& patch) {
        const cv::Rect own = cv::boundingRect(patch);
        return !mostlyGreen && std::max(own.width, own.height) < kLongestPig * std::max(all.width, all.height);
    });
    cv::Mat1b large = cv::Mat1b::zeros(inks.size());
    cv::drawContours(large, patches, -1, 255, cv::FILLED);
    inks.setTo(WoodInk, large & green);
}

cv::Mat1b paintedInks(const cv::Mat3b& picture, const cv::Mat1b& marks, double unit) {
    cv::Mat1b inks = cv::Mat1b::zeros(marks.size());
    for (int y = 0; y < inks.rows; ++y)
        for (int x = 0; x < inks.cols; ++x)
            if (marks(y, x) != 0)
                inks(y, x) = inkOfColour(picture(y, x));
    unmakeFalsePigs(inks);
    const cv::Mat1b pen = inks == kPenInk;
    inks.setTo(AirInk, pen);
    if (cv::countNonZero(pen) < cv::countNonZero(inks)) {
        cv::Mat1b spread;
        cv::dilate(inks, spread, cv::Mat(), {-1, -1}, cvCeil(0.05 * unit));
        spread.copyTo(inks, pen);
    }
    inks.setTo(WoodInk, pen & (inks == AirInk));
    return inks;
}

/// A game unit in the picture's pixels.
double unitOf(cv::Size drawing, const SketchOptions& options) {
    return options.width ? drawing.width / *options.width
                         : std::max(drawing.width / kUsualWidth, drawing.height / kUsualHeight);
}

Labels resampled(const cv::Mat1b& inks, const SketchOptions& options) {
    const double scale = 1 / (unitOf(inks.size(), options) * options.pixelSize);
    if (std::max(inks.cols, inks.rows) * scale > kMaxImageSide)
        throw Error("the drawing would be " + formatFixed(inks.rows * scale * options.pixelSize, 0) +
                    " units high, which is too large; give a smaller width");
    const cv::Size size(std::max(1, cvRound(inks.cols * scale)), std::max(1, cvRound(inks.rows * scale)));
    std::array<cv::Mat1b, InkCount> shares;
    for (std::size_t ink = 0; ink < shares.size(); ++ink)
        cv::resize(inks == static_cast<double>(ink), shares[ink], size, 0, 0, cv::INTER_AREA);
    Labels labels(std::max(kImageSize, size.width), std::max(kImageSize, size.height));
    for (int y = 0; y < size.height; ++y) {
        for (int x = 0; x < size.width; ++x) {
            const auto* most =
                std::max_element(shares.begin() + 1, shares.end(),
                                 [&](const cv::Mat1b& a, const cv::Mat1b& b) { return a(y, x) < b(y, x); });
            if (shares[AirInk](y, x) < 128)
                labels.at((labels.width - size.width) / 2 + x, labels.height - size.height + y) =
                    static_cast<std::uint8_t>(most - shares.begin());
        }
    }
    return labels;
}

cv::Rect drawnPart(const cv::Mat1b& marks) {
    if (cv::countNonZero(marks) == 0)
        throw Error("nothing is drawn in the picture");
    return cv::boundingRect(marks);
}

/// Judged at the usual size, so that a bold pen is a pen whatever width is asked for.
bool isPenDrawing(const cv::Mat1b& marks) {
    const cv::Rect bounds = drawnPart(marks);
    return isLineDrawing(marks(bounds).clone(), unitOf(bounds.size(), {}));
}

cv::Mat1b padded(const cv::Mat1b& marks, int margin) {
    cv::Mat1b wider;
    cv::copyMakeBorder(marks, wider, margin, margin, margin, margin, cv::BORDER_CONSTANT | cv::BORDER_ISOLATED, 0);
    return wider;
}

/// The grey edges of a black pen are no colour.
bool isColoured(const cv::Mat3b& picture, const cv::Mat1b& marks) {
    int coloured = 0;
    for (int y = 0; y < marks.rows; ++y)
        for (int x = 0; x < marks.cols; ++x)
            coloured +=
                marks(y, x) != 0 && inkOfColour(picture(y, x)) != kPenInk && inkOfColour(picture(y, x)) != StoneInk ? 1
                                                                                                                    : 0;
    return coloured > 0.03 * cv::countNonZero(marks);
}

/// `drawn` holds the strokes' inks.
void keepStrokes(Reading& reading, const cv::Mat1b& drawn, cv::Point corner) {
    constexpr double kTallestCaption = 0.15;
    cv::Mat1b strokes = drawn.clone();
    for (const cv::Rect& stroke : reading.leftOut) {
        const cv::Rect own = (stroke - corner) & cv::Rect({}, strokes.size());
        if (own.height < kTallestCaption * strokes.rows &&
            cv::countNonZero(strokes(own)) < cv::countNonZero(strokes) / 4) {
            strokes(own).setTo(AirInk);
            reading.captions.push_back(stroke);
        }
    }
    reading.strokes = strokes(drawnPart(strokes)).clone();
    reading.strokesBounds = drawnPart(strokes) + corner;
}

/// `background` is in the pixels of `strokes`.
Reading penReadingOf(const cv::Mat1b& strokes, const std::optional<PenSketch>& blocks,
                     const std::vector<cv::Rect>& background, double unit) {
    constexpr std::size_t kManyShapes = 8;
    const cv::Mat1b drawn = strokes > 0;
    const int margin = cvCeil(0.3 * unit) + 2;
    const cv::Mat1b marks = padded(drawn, margin);
    const FilledDrawing filled = fillLineDrawing(marks, unit);
    cv::Mat1b inks = cv::Mat1b::zeros(marks.size());
    inks.setTo(WoodInk, filled.solid);
    inks.setTo(PigInk, filled.pigs);
    const cv::Rect bounds = drawnPart(inks);
    Reading reading{inks(bounds).clone()};
    for (const cv::Rect& stroke : filled.leftOut)
        reading.leftOut.push_back(stroke - bounds.tl());
    for (const cv::Rect& part : background)
        reading.background.push_back(part + cv::Point(margin, margin) - bounds.tl());
    keepStrokes(reading, strokes, cv::Point(margin, margin) - bounds.tl());
    if (blocks) {
        std::vector<std::vector<cv::Point>> figures;
        cv::findContours(marks, figures, cv::RETR_EXTERNAL, cv::CHAIN_APPROX_SIMPLE);
        reading.blockByBlock = blocks->shapes.size() >= kManyShapes || figures.size() >= blocks->shapes.size();
        const cv::Mat1b area = padded(blocks->area, margin);
        reading.shapes = blocks->shapes;
        reading.shapesBounds = cv::boundingRect(area & marks) - bounds.tl();
        reading.rest = patchesWithStrokes(filled.solid & ~area, marks, unit)(bounds);
    }
    return reading;
}

} // namespace

std::optional<Labels> exactInks(const Picture& picture) {
    if (picture.width != picture.height || picture.width > 2 * kImageSize || picture.width < kImageSize / 2)
        return std::nullopt;
    Labels inks(picture.width, picture.height);
    for (std::size_t i = 0; i < inks.values.size(); ++i) {
        const auto* found = std::ranges::find(kInkColours, picture.values[i]);
        if (found == kInkColours.end())
            return std::nullopt;
        inks.values[i] = static_cast<std::uint8_t>(found - kInkColours.begin());
    }
    return inks;
}

Reading readingOf(const Picture& picture, const SketchOptions& options) {
    if (options.width)
        requireRange(*options.width, kNarrowestSketch, kWidestSketch, "the width");
    cv::Mat3b whole(picture.height, picture.width);
    std::ranges::transform(picture.values, whole[0], [](const Colour& colour) { return cv::Vec3b(colour.data()); });
    auto [colours, marks, pale, background] = subjectOf(whole, isPenDrawing);
    const cv::Rect bounds = drawnPart(marks);
    const double unit = unitOf(bounds.size(), options);
    for (cv::Rect& part : background)
        part -= bounds.tl();
    const bool writing = looksLikeWriting(marks(bounds));
    const bool coloured = isColoured(colours(bounds), marks(bounds));
    if (!isPenDrawing(marks)) {
        // White is a pen only on dark paper. As a fill it is stone.
        cv::Mat1b white;
        cv::inRange(colours, cv::Scalar::all(226), cv::Scalar::all(255), white);
        colours.setTo(cv::Scalar::all(200), white & pale);
        return {.inks = paintedInks(colours(bounds), marks(bounds), unit),
                .coloured = coloured,
                .background = background,
                .writing = writing};
    }
    const cv::Mat1b strokes =
        coloured ? paintedInks(colours(bounds), marks(bounds), unit) : cv::Mat1b(marks(bounds) & WoodInk);
    const std::optional<PenSketch> blocks = penShapesIn(marks(bounds));
    Reading reading = penReadingOf(strokes, blocks, background, unit);
    // A ground line or a caption made the drawing seem larger than it is.
    const double trueUnit = unitOf(reading.inks.size(), options);
    if (trueUnit < 0.85 * unit)
        reading = penReadingOf(strokes, blocks, background, trueUnit);
    reading.coloured = coloured;
    reading.writing = writing;
    return reading;
}

Reading readingOf(const Labels& inks) {
    const cv::Mat1b all = cv::Mat1b(inks.values).reshape(1, inks.height);
    return {.inks = all(drawnPart(all)).clone(), .coloured = cv::countNonZero((all == StoneInk) | (all == IceInk)) > 0};
}

Labels sketchFrom(const Reading& reading, const SketchOptions& options) {
    return resampled(reading.inks, options);
}

Labels sketchFrom(const Picture& picture, const SketchOptions& options) {
    if (std::optional<Labels> exact = options.width ? std::nullopt : exactInks(picture))
        return *exact;
    return sketchFrom(readingOf(picture, options), options);
}

} // namespace cairn
