#pragma once

#include "common/files.h"

#include <functional>

namespace cairn::doom {

/// Unpacks each WAD of a ZIP or PK3 archive in turn. Throws an Error if the archive is damaged, or its WADs are over
/// 256 MB together, or over 2,000.
void forEachWadIn(std::string_view archive,
                  const std::function<void(const Path& entry, std::string_view bytes)>& visit);

} // namespace cairn::doom
