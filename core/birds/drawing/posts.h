#pragma once

#include "birds/drawing/plan.h"

namespace cairn::drawing {

/// Where a storey has nothing but posts, they can all change their height together, and so be fewer blocks. What is
/// above then lies up to `play` higher or lower.
[[nodiscard]] std::vector<Course> withPlainStoreys(const std::vector<Course>& courses, const Approach& approach,
                                                   double play);

/// The courses' pieces, with each stack of one width that only carries itself made of as few blocks as can reach the
/// same height.
[[nodiscard]] std::vector<Planned> withLongPosts(const std::vector<Course>& courses, const Approach& approach);

} // namespace cairn::drawing
