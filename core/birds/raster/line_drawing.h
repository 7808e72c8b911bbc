#pragma once

#include <opencv2/core.hpp>

#include <vector>

namespace cairn {

/// Whether most of the marks are strokes, too thin to be blocks. `unit` is a game unit in pixels.
[[nodiscard]] bool isLineDrawing(const cv::Mat1b& marks, double unit);

struct FilledDrawing {
    cv::Mat1b solid;
    cv::Mat1b pigs;
    /// Around the open strokes that stand apart from the rest.
    std::vector<cv::Rect> leftOut;
};

/// What the strokes stand for. Closed shapes are solid, windows, doors and rooms are air, and small circles are
/// pigs. An open stroke is a beam, unless it is the ground line or stands apart. The marks must not touch the border.
[[nodiscard]] FilledDrawing fillLineDrawing(const cv::Mat1b& drawn, double unit);

} // namespace cairn
