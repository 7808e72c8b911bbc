#pragma once

#include "common/files.h"

namespace cairn::doom {

/// The program and arguments that play MAP01 of `wad` in an installed engine, with DOOM II or Freedoom's data from
/// DOOMWADDIR or the usual folders. Throws an Error that says what to install.
[[nodiscard]] std::vector<std::string> playCommand(const Path& wad);

} // namespace cairn::doom
