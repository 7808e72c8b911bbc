#pragma once

#include <opencv2/core.hpp>

/// Finds the part of a photograph or a screenshot that was drawn on, and what was printed on it before.
namespace cairn {

/// The page alone, if the picture shows a light, four-sided one with marks on it amid something else: a desk, or a
/// window's bars. A page that is seen at a slant comes back upright. Otherwise the picture as it is.
[[nodiscard]] cv::Mat3b pageIn(const cv::Mat3b& picture);

/// Takes the lines of ruled or squared paper out of `marks`. `contrast` is how far each pixel is from the paper's
/// colour: where a stroke lies on a line, it is darker.
void removeRuling(cv::Mat1b& marks, const cv::Mat1b& contrast);

} // namespace cairn
