#pragma once

#include "common/files.h"

namespace cairn {

/// The files beside a level file that are only right for the level that it holds now, if `bytes` are another level: a
/// solution, or a map's demos. For Outputs::Options::outdatedBy.
[[nodiscard]] std::vector<Path> companionsOutdatedBy(const Path& file, std::string_view bytes);

} // namespace cairn
