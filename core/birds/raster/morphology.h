#pragma once

#include <opencv2/imgproc.hpp>

#include <algorithm>

namespace cairn {

/// With a rectangle of about that many pixels, and nothing beyond the edges.
[[nodiscard]] inline cv::Mat1b reshapedBy(const cv::Mat1b& mask, cv::MorphTypes operation, double width,
                                          double height) {
    const auto odd = [](double side) { return 2 * std::max(0, cvRound((side - 1) / 2)) + 1; };
    cv::Mat1b result;
    cv::morphologyEx(mask, result, operation, cv::getStructuringElement(cv::MORPH_RECT, {odd(width), odd(height)}),
                     {-1, -1}, 1, cv::BORDER_CONSTANT, 0);
    return result;
}

} // namespace cairn
