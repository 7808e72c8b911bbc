#pragma once

#include <filesystem>
#include <string>

namespace cairn {

using Path = std::filesystem::path;

/// Cairn's strings are UTF-8 on every system, which Path::string() is not.
[[nodiscard]] inline std::string utf8Of(const Path& path) {
    const std::u8string text = path.u8string();
    return {text.begin(), text.end()};
}

} // namespace cairn
