#pragma once

#include "common/path.h"

#include <functional>
#include <string_view>

namespace cairn {

[[nodiscard]] inline bool isArchive(std::string_view bytes) {
    return bytes.starts_with("PK");
}

/// Unpacks each file with that extension from a ZIP archive in turn. Throws an Error if the archive is damaged, or
/// those files are more than `mostFiles`, or over `mostMegabytes` together.
void forEachFileIn(std::string_view archive, const std::string& extension, std::size_t mostFiles,
                   std::size_t mostMegabytes,
                   const std::function<void(const Path& entry, std::string_view bytes)>& visit);

} // namespace cairn
