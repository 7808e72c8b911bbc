#pragma once

#include "birds/level/level.h"
#include "common/files.h"

/// Levels in the folder of a Science Birds build.
namespace cairn {

/// The game's own levels come first, so custom ones are numbered from here.
constexpr int kFirstCustomLevel = 4;

/// StreamingAssets/Levels, from itself, the game's program, its folder or its data folder. For a Phy-Q build, the
/// folder within it that its menu reads. Throws a FileError.
[[nodiscard]] Path levelFolderOf(const Path& game);
/// level-04.xml and so on.
[[nodiscard]] Path packFileOf(const Path& levelFolder, int number);
/// Files for `count` levels from number `first`, which the game lists in that order, with no other level between them,
/// and after those with lower numbers. They get more digits where that takes it.
[[nodiscard]] std::vector<Path> packFilesOf(const Path& levelFolder, int first, std::size_t count);
/// The number after the highest one in use.
[[nodiscard]] int nextFreeNumber(const Path& levelFolder);
/// The levels that have one of `count` numbers from `first`.
[[nodiscard]] std::vector<Path> filesInTheWay(const Path& levelFolder, int first, std::size_t count);
/// Leaves out what only another fork could load, and returns the files. Unless `overwrite`, throws a FileError before
/// it writes anything if one is in the way.
std::vector<Path> writeLevelPack(const Path& levelFolder, const std::vector<Level>& levels, int first, bool overwrite);
/// The same with nothing left out, for the fork that the levels came from.
std::vector<Path> writeForkPack(const Path& levelFolder, const std::vector<Level>& levels, int first, bool overwrite);
/// The place of a level file in the game's list, from 1.
[[nodiscard]] int gameIndexOf(const Path& levelFile);
/// Call it once the files are written. It gives a Phy-Q build its config, and returns what the user should know, such
/// as that levels lie beyond the menu.
std::vector<std::string> finishExport(const std::vector<Path>& files);

} // namespace cairn
