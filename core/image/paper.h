#pragma once

#include <opencv2/core.hpp>

namespace cairn {

/// 255 wherever an RGB picture differs from its paper, which may be tinted, noisy and unevenly lit.
/// The lines of ruled or squared paper, and specks of dust, are left out.
[[nodiscard]] cv::Mat1b marksOnPaper(const cv::Mat3b& picture);

} // namespace cairn
