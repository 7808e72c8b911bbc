#pragma once

#include "birds/drawing/drawing.h"

#include <opencv2/core.hpp>

/// What a drawing means, before it has a size.
namespace cairn::design {

/// Directions of lines, in steps of an eighth of a half turn from the horizontal.
constexpr std::size_t kDirections = 8;
constexpr std::size_t kLevel = 0;
constexpr std::size_t kUpright = kDirections / 2;
[[nodiscard]] std::size_t directionOf(double dx, double dy);

/// All its images have one size, with row 0 at the drawing's foot. Its boxes are in their pixels.
struct Doodle {
    /// The drawing's longer side.
    static constexpr int kSide = 200;
    /// Around the drawing, but not under it.
    static constexpr int kMargin = 24;

    Box bounds;
    /// The middle of each stroke, and the edge of what is filled or scribbled in.
    cv::Mat1b lines;
    /// The ink of the nearest stroke.
    cv::Mat1b colours;
    /// 1 in what the strokes enclose, 0 outside, and in between where that is in doubt.
    cv::Mat1f inside;
    /// The air between the legs of something that stands on them, such as a table.
    cv::Mat1b undercroft;
    /// What has ink somewhere above it.
    cv::Mat1b shadow;
    /// To the nearest line of each direction.
    std::array<cv::Mat1f, kDirections> distances;
    std::vector<Box> doors;
    std::vector<Box> windows;
    std::vector<Box> wheels;
    /// Circles with a face.
    std::vector<Box> faces;
    /// The line that it is most nearly symmetric about, and how nearly, from 0 to 1.
    double axis = 0;
    double symmetry = 0;
};

/// Throws an Error if nothing is drawn.
[[nodiscard]] Doodle readDoodle(const Drawing& drawing);

/// Where a doodle lies in a level.
struct Placing {
    /// Of its pixel (0, 0).
    Point origin;
    /// Game units a pixel.
    double scale = 1;

    [[nodiscard]] Point inLevel(Point pixel) const { return {origin.x + pixel.x * scale, origin.y + pixel.y * scale}; }
    [[nodiscard]] Point inDoodle(Point point) const {
        return {(point.x - origin.x) / scale, (point.y - origin.y) / scale};
    }
    [[nodiscard]] Box inLevel(const Box& box) const {
        return Box{box.left * scale, box.bottom * scale, box.right * scale, box.top * scale}.moved(origin.x, origin.y);
    }
    /// The one that lays the doodle's bounds on a drawing's.
    [[nodiscard]] static Placing on(const Doodle& doodle, const Box& bounds);
};

/// The mask with all that it encloses, once gaps up to twice `reach` are closed. The ground closes it too, if
/// `grounded`.
[[nodiscard]] cv::Mat1b enclosedBy(const cv::Mat1b& mask, int reach, bool grounded = true);
[[nodiscard]] cv::Mat1b grown(const cv::Mat1b& mask, int reach);
[[nodiscard]] Box boxOf(const cv::Rect& rect);

} // namespace cairn::design
