#pragma once

#include "birds/level/level.h"
#include "common/json.h"

/// Levels that are kept in JSON: in projects, in packs, and as Angry Birds Chrome has them.
namespace cairn {

constexpr const char* kProjectExtension = ".cairn";
constexpr const char* kPackExtension = ".cairn-pack";
constexpr Format kProjectFormat{"cairn-project", 2};
constexpr Format kPackFormat{"cairn-pack", 2};

/// Throws a FileError for any other JSON, and for a pack of several levels.
[[nodiscard]] Level levelOfJson(const Json& json, const Path& file);

/// A path for each level of a pack, which readLevel() and readSolution() take. Any other file is its own.
[[nodiscard]] std::vector<Path> levelsInFile(const Path& file);

/// What the pack holds for such a path; nothing for any other path.
[[nodiscard]] std::optional<Json> packEntryAt(const Path& path);

} // namespace cairn
