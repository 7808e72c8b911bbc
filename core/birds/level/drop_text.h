#pragma once

#include "birds/level/level.h"
#include "common/files.h"

/// The levels of the ChatGPT4PCG competition: calls such as drop_block('b31', 9), alone or in a chat answer.
namespace cairn {

/// Nothing for a text without such a call. As in the competition, only the last code block that has calls counts, if
/// there is one; other code and loops become `Unread` foreign elements. Throws a FileError for an unknown block, or a
/// column off the grid. Only the competition's own rules keep its grid; for others the blocks are set flush, and
/// further apart if they would overlap.
[[nodiscard]] std::optional<Level> parseDrops(std::string_view text, const Path& file, const Rules& rules);
/// Whether it has only the competition's blocks, in columns of its grid, and is not under its rules.
[[nodiscard]] bool wantsCompetitionRules(const Level& level);

/// False too if it cannot be read.
[[nodiscard]] bool holdsDrops(const Path& file);

} // namespace cairn
