#pragma once

#include <opencv2/core.hpp>

namespace cairn {

/// Whether most of the marks are strokes, too thin to be blocks. `unit` is a game unit in pixels.
[[nodiscard]] bool isLineDrawing(const cv::Mat1b& marks, double unit);

struct FilledDrawing {
    cv::Mat1b solid;
    cv::Mat1b pigs;
};

/// What the strokes stand for. Closed shapes are solid, windows, doors and rooms are air, and small circles are
/// pigs. If the strokes close nothing, each is a beam. The marks must not touch the border.
[[nodiscard]] FilledDrawing fillLineDrawing(const cv::Mat1b& marks, double unit);

} // namespace cairn
