#pragma once

#include "birds/physics/simulation.h"
#include "common/json.h"

namespace cairn {

[[nodiscard]] Json toJson(const Destruction& destroyed);
/// The line that `--json` prints for a level. docs/commands.md lists its keys.
[[nodiscard]] Json reportOf(const Path& file, const Outcome& outcome);

} // namespace cairn
