#pragma once

#include "birds/design/doodle.h"

namespace cairn::design {

/// Gives the doodle its wheels, faces, doors and windows. It must have its bounds and its inside.
void findFeatures(const cv::Mat1b& ink, Doodle& doodle);

} // namespace cairn::design
