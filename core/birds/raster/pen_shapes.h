#pragma once

#include "birds/level/geometry.h"

#include <opencv2/core.hpp>

#include <optional>

namespace cairn {

/// One closed figure of a pen sketch.
struct PenShape {
    enum class Kind : std::uint8_t { Box, Triangle, Disc, Pig };

    Kind kind = Kind::Box;
    /// In the picture's pixels, with y upward, along the middle of the pen's line.
    Point centre;
    /// Of a box, along and across its turn; of anything else, its bounds.
    double width = 0;
    double height = 0;
    /// Of a box, in degrees from -45 to 45.
    double turn = 0;
    /// Of a triangle: where its tip is, from 0 at its left to 1 at its right.
    double tip = 0.5;
};

/// A sketch that is drawn block by block.
struct PenSketch {
    std::vector<PenShape> shapes;
    /// What they cover of the picture, with the rooms between them.
    cv::Mat1b area;
};

/// Nothing if it is an outline, or if much of it is other than
/// boxes, triangles and circles.
[[nodiscard]] std::optional<PenSketch> penShapesIn(const cv::Mat1b& marks);

} // namespace cairn
