#pragma once

#include "birds/level/foreign.h"
#include "birds/level/level.h"
#include "common/files.h"

#include <string>
#include <string_view>

/// Science Birds level files. docs/formats.md lists the dialects that are read, and the form that is written.
namespace cairn {

/// Throws a FileError with the line and the cause. `file` is only used in messages.
[[nodiscard]] Level parseLevel(std::string_view bytes, const Path& file);
[[nodiscard]] Level readLevel(const Path& file);
/// Under those rules, whatever the file says.
[[nodiscard]] Level parseLevel(std::string_view bytes, const Path& file, const Rules& rules);
[[nodiscard]] Level readLevel(const Path& file, const Rules& rules);

/// Exactly the form that the game's stream reader needs, with all that the level has for other forks. For the stock
/// game, give it forTheStockGame(level).
[[nodiscard]] std::string toXml(const Level& level);
void writeLevel(const Path& file, const Level& level);

} // namespace cairn
