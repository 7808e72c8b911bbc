#pragma once

#include "common/files.h"

#include <optional>

/// Where a build of the Phy-Q fork looks for levels.
namespace cairn {

/// For the StreamingAssets/Levels of a Phy-Q build, a folder in it that the menu reads.
[[nodiscard]] std::optional<Path> phyQLevelFolderIn(const Path& levels);
[[nodiscard]] bool isPhyQLevelFolder(const Path& folder);
/// Lists the folder's levels in config.xml, from which agents get them. A config that Cairn did not write is kept under
/// another name, and a sentence says so.
std::vector<std::string> writePhyQConfig(const Path& levelFolder);

} // namespace cairn
