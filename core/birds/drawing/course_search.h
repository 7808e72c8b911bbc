#pragma once

#include "birds/drawing/ink_field.h"
#include "common/progress.h"

namespace cairn::drawing {

/// The courses that cover the field's ink and carry each other and the dead loads, from the lowest up.
[[nodiscard]] std::vector<Course> planCourses(const InkField& field, const std::vector<DeadLoad>& deadLoads,
                                              const Approach& approach, const Progress& progress);

} // namespace cairn::drawing
