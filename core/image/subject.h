#pragma once

#include <opencv2/core.hpp>
#include <vector>

/// Tells what a picture is of from what lies behind and around it.
namespace cairn {

struct PictureSubject {
    /// The page, or the tile, that it is on.
    cv::Mat3b colours;
    /// 255 for the subject, and for the part of that which is pale fill.
    cv::Mat1b marks;
    cv::Mat1b pale;
    /// Around each thing that was taken for background, in the same pixels.
    std::vector<cv::Rect> background;
};

/// `isPenDrawing` says whether marks are lines. White between lines is paper, whatever it is painted with.
[[nodiscard]] PictureSubject subjectOf(const cv::Mat3b& picture, bool (*isPenDrawing)(const cv::Mat1b& marks));

/// Whether nearly all the marks are small, thin figures that stand side by side in rows.
[[nodiscard]] bool looksLikeWriting(const cv::Mat1b& marks);

} // namespace cairn
