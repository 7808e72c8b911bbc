#pragma once

#include <opencv2/core.hpp>

#include <vector>

namespace cairn {

/// The strokes of a pen sketch that outline nothing. A ground line is in neither part.
struct LooseStrokes {
    /// Stilts, masts and the like, as thick as planks.
    cv::Mat1b beams;
    /// Around those that touch neither a figure nor the ground, such as a signature or a bird.
    std::vector<cv::Rect> apart;
};

/// `figures` is what the other strokes stand for, and `unit` a game unit in pixels.
[[nodiscard]] LooseStrokes looseStrokesOf(const cv::Mat1b& marks, const cv::Mat1b& figures, double unit);

/// Erases the low strokes that are clear of every figure, such as a caption, and returns their bounds.
[[nodiscard]] std::vector<cv::Rect> takeWriting(cv::Mat1b& marks, const cv::Mat1b& figures, double unit);

/// The patches of `mask` that hold a stroke of `marks` which is more than a slip of the pen.
[[nodiscard]] cv::Mat1b patchesWithStrokes(const cv::Mat1b& mask, const cv::Mat1b& marks, double unit);

} // namespace cairn
