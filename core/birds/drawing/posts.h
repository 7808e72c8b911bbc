#pragma once

#include "birds/drawing/plan.h"

namespace cairn::drawing {

/// The courses' pieces, with each stack of one width that only carries itself made of as few blocks as can reach the
/// same height.
[[nodiscard]] std::vector<Planned> withLongPosts(const std::vector<Course>& courses, const Approach& approach);

} // namespace cairn::drawing
