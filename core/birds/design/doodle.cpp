#include "birds/design/doodle.h"

#include "birds/design/features.h"
#include "birds/raster/morphology.h"
#include "common/error.h"

#include <numbers>

namespace cairn::design {

namespace {

/// A gap of up to twice this is a slip of the pen, and one of up to twice the second may still be.
constexpr int kSlip = 3;
constexpr int kWideGap = 14;
/// A level line in this lowest share of a drawing is its base.
constexpr double kBase = 0.13;
/// How far a line may be from a direction, in degrees. Level and upright lines are meant more often than they are
/// drawn.
constexpr double kNearlySquare = 23;
constexpr double kNearlySlanted = 14;

cv::Mat1b inksOf(const Drawing& drawing, const Box& bounds) {
    const double scale = Doodle::kSide / std::max(bounds.width(), bounds.height());
    const cv::Mat1b all = cv::Mat1b(drawing.inks.values).reshape(1, drawing.inks.height);
    const cv::Mat1b drawn = all(cv::boundingRect((all >= WoodInk) & (all <= IceInk)));
    const cv::Size size(std::max(1, cvRound(bounds.width() * scale)), std::max(1, cvRound(bounds.height() * scale)));
    cv::Mat1b inks = cv::Mat1b::zeros(size);
    for (const std::uint8_t ink : {WoodInk, StoneInk, IceInk}) {
        cv::Mat1b share;
        cv::resize(drawn == ink, share, size, 0, 0, cv::INTER_AREA);
        // A fine pen covers little of a pixel.
        inks.setTo(ink, share > (scale * drawing.pixelSize < 1 ? 24 : 127));
    }
    cv::flip(inks, inks, 0);
    cv::copyMakeBorder(inks, inks, 0, Doodle::kMargin, Doodle::kMargin, Doodle::kMargin, cv::BORDER_CONSTANT, 0);
    return inks;
}

cv::Mat1f distanceTo(const cv::Mat1b& mask) {
    cv::Mat1f distance;
    cv::distanceTransform(mask == 0, distance, cv::DIST_L2, cv::DIST_MASK_5);
    return cv::min(distance, Doodle::kSide);
}

/// What is filled or scribbled in, as opposed to drawn with single strokes.
cv::Mat1b shadingOf(const cv::Mat1b& ink) {
    const double pen = 2.0 * cv::countNonZero(ink) / std::max(1, cv::countNonZero(ink & grown(~ink, 1)));
    const double least = std::clamp(3 * pen, 11.0, 25.0);
    return reshapedBy(reshapedBy(ink, cv::MORPH_CLOSE, 5, 5), cv::MORPH_OPEN, least, least);
}

cv::Mat1b linesOf(const cv::Mat1b& ink, const cv::Mat1b& shading) {
    const cv::Mat1f depth = distanceTo(~ink);
    cv::Mat1f deepest;
    cv::dilate(depth, deepest, cv::Mat());
    return (ink & (depth > deepest - 0.5) & ~shading) | (shading & grown(~shading, 2));
}

std::array<cv::Mat1f, kDirections> distancesOf(const cv::Mat1b& lines) {
    const auto blurred = [](const cv::Mat& image, double sigma) {
        cv::Mat1f result;
        cv::GaussianBlur(cv::Mat1f(image), result, {}, sigma);
        return result;
    };
    // The structure tensor gives the direction across each line.
    cv::Mat1f dx;
    cv::Mat1f dy;
    cv::Sobel(blurred(lines, 1.2), dx, CV_32F, 1, 0);
    cv::Sobel(blurred(lines, 1.2), dy, CV_32F, 0, 1);
    const cv::Mat1f along = blurred(dy.mul(dy) - dx.mul(dx), 3);
    const cv::Mat1f across = blurred(-2 * dx.mul(dy), 3);
    std::vector<cv::Point> points;
    cv::findNonZero(lines, points);
    std::array<cv::Mat1f, kDirections> distances;
    for (std::size_t direction = 0; direction < kDirections; ++direction) {
        cv::Mat1b own = cv::Mat1b::zeros(lines.size());
        for (const cv::Point point : points) {
            const double degrees = std::atan2(across(point), along(point)) * 90 / std::numbers::pi;
            const double off =
                std::abs(std::remainder(degrees - 180.0 * static_cast<double>(direction) / kDirections, 180));
            own(point) = off < (direction % kUpright == 0 ? kNearlySquare : kNearlySlanted) ? 255 : 0;
        }
        distances[direction] = distanceTo(own);
    }
    return distances;
}

/// What has ink somewhere that way. `step` is one pixel along an axis.
cv::Mat1b seesInk(const cv::Mat1b& ink, cv::Point step) {
    cv::Mat1b sees = ink.clone();
    const cv::Rect all({}, ink.size());
    for (int row = 0; row < ink.rows; ++row)
        for (int column = 0; column < ink.cols; ++column)
            if (const cv::Point at(step.x > 0 ? ink.cols - 1 - column : column, step.y > 0 ? ink.rows - 1 - row : row);
                all.contains(at + step))
                sees(at) |= sees(at + step);
    return sees;
}

/// A narrow notch, as between battlements, is in doubt. A room whose wall has a gap is not.
cv::Mat1f insideOf(const cv::Mat1b& ink, const cv::Mat1b& shadow) {
    constexpr float kDoubt = 0.45F;
    const cv::Mat1b sure = enclosedBy(ink, kSlip);
    const cv::Mat1b walled = shadow & seesInk(ink, {1, 0}) & seesInk(ink, {-1, 0});
    const cv::Mat1b maybe = enclosedBy(ink, kWideGap) & ~sure;
    const cv::Mat1b rooms = maybe & grown(maybe & ~grown(~maybe, kWideGap - 2), kWideGap + kSlip);
    cv::Mat1f inside = cv::Mat1f::zeros(ink.size());
    inside.setTo(kDoubt, maybe);
    inside.setTo(1, sure | rooms | walled);
    return inside;
}

cv::Mat1b undercroftOf(const cv::Mat1b& ink) {
    constexpr double kLeastBody = 0.1;
    const cv::Mat1b body = enclosedBy(ink, 2 * kSlip, /*grounded=*/false);
    const cv::Mat1b all = enclosedBy(ink, 2 * kSlip);
    const bool hasBody = cv::countNonZero(body & ~grown(~body, 2 * kSlip)) > kLeastBody / 2 * cv::countNonZero(all);
    return hasBody ? cv::Mat1b(all & ~grown(body, 2 * kSlip)) : cv::Mat1b::zeros(ink.size());
}

void findAxis(Doodle& doodle) {
    const cv::Mat1b shape = doodle.inside > 0.5;
    const int middle = cvRound(cv::moments(shape, true).m10 / std::max(1, cv::countNonZero(shape)));
    for (int axis = middle - 4; axis <= middle + 4; ++axis) {
        const int reach = std::min(axis, shape.cols - axis);
        cv::Mat1b mirror;
        cv::flip(shape.colRange(axis - reach, axis), mirror, 1);
        const double both = 2.0 * cv::countNonZero(mirror & shape.colRange(axis, axis + reach));
        if (const double symmetry = both / std::max(1.0, 2 * cv::countNonZero(shape) - both);
            symmetry >= doodle.symmetry)
            std::tie(doodle.axis, doodle.symmetry) = std::pair(axis, symmetry);
    }
}

cv::Mat1b nearestColours(const cv::Mat1b& inks) {
    cv::Mat1b colours(inks.size(), WoodInk);
    const cv::Mat1f wood = distanceTo(inks == WoodInk);
    const cv::Mat1f stone = distanceTo(inks == StoneInk);
    colours.setTo(StoneInk, stone < wood);
    colours.setTo(IceInk, distanceTo(inks == IceInk) < cv::min(wood, stone));
    return colours;
}

} // namespace

std::size_t directionOf(double dx, double dy) {
    return static_cast<std::size_t>(std::lround(std::atan2(dy, dx) / std::numbers::pi * kDirections + kDirections)) %
           kDirections;
}

cv::Mat1b grown(const cv::Mat1b& mask, int reach) {
    return reshapedBy(mask, cv::MORPH_DILATE, 2 * reach + 1, 2 * reach + 1);
}

Box boxOf(const cv::Rect& rect) {
    return {1.0 * rect.x, 1.0 * rect.y, 1.0 * rect.br().x, 1.0 * rect.br().y};
}

cv::Mat1b enclosedBy(const cv::Mat1b& mask, int reach, bool grounded) {
    constexpr std::uint8_t kOutside = 1;
    const int below = grounded ? 0 : reach + 1;
    cv::Mat1b walls;
    cv::copyMakeBorder(mask, walls, below, reach + 1, reach + 1, reach + 1, cv::BORDER_CONSTANT, 0);
    walls = grown(walls, reach);
    cv::floodFill(walls, {0, walls.rows - 1}, kOutside);
    return ~grown(walls == kOutside, reach)(cv::Rect({reach + 1, below}, mask.size()));
}

Doodle readDoodle(const Drawing& drawing) {
    const Box bounds = drawing.bounds();
    if (bounds.empty())
        throw Error("nothing is drawn to design a building for");
    const cv::Mat1b inks = inksOf(drawing, bounds);
    const cv::Mat1b shading = shadingOf(inks > 0);
    const cv::Mat1b ink = (inks > 0) | shading;
    Doodle doodle{.bounds = boxOf({Doodle::kMargin, 0, inks.cols - 2 * Doodle::kMargin, inks.rows - Doodle::kMargin}),
                  .lines = linesOf(inks > 0, shading),
                  .colours = nearestColours(inks),
                  .undercroft = undercroftOf(ink),
                  .shadow = seesInk(ink, {0, 1})};
    doodle.inside = insideOf(ink, doodle.shadow);
    findFeatures(ink, doodle);
    // A window is one block, so its frame and bars call for no posts.
    cv::Mat1b framework = doodle.lines.clone();
    for (const Box& window : doodle.windows)
        cv::rectangle(framework, cv::Point2d(window.left - kSlip, window.bottom - kSlip),
                      cv::Point2d(window.right + kSlip, window.top + kSlip), 0, cv::FILLED);
    doodle.distances = distancesOf(framework);
    // The ground shows a base line.
    doodle.distances[kLevel].rowRange(0, cvCeil(kBase * doodle.bounds.height())).setTo(Doodle::kSide);
    findAxis(doodle);
    return doodle;
}

Placing Placing::on(const Doodle& doodle, const Box& bounds) {
    const double scale = std::max(bounds.width(), bounds.height()) / Doodle::kSide;
    return {{bounds.centre().x - doodle.bounds.centre().x * scale, bounds.bottom}, scale};
}

} // namespace cairn::design
