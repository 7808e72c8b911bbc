#pragma once

#include "common/files.h"

#include <string>

namespace cairn {

/// Makes the game's loose XML well formed, and keeps every line where it was: an element that is never closed
/// becomes self-closed. Throws a FileError if the text is cut off, or nests too deep.
[[nodiscard]] std::string balanceTags(const std::string& text, const Path& file);

/// The line, from 1, that holds the character at `offset`.
[[nodiscard]] long lineAt(const std::string& text, std::size_t offset);

} // namespace cairn
