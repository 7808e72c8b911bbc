#pragma once

#include "birds/level/level.h"
#include "common/folder_lock.h"

namespace cairn {

/// Levels that are in the game's folder only while this lives. Files that they replace are then put back.
class VisitingLevels {
public:
    /// As writeLevelPack(), or with `keepForeign` as writeForkPack().
    VisitingLevels(const Path& levelFolder, const std::vector<Level>& levels, int first, bool overwrite,
                   bool keepForeign = false);
    ~VisitingLevels();
    VisitingLevels(const VisitingLevels&) = delete;
    VisitingLevels& operator=(const VisitingLevels&) = delete;

    [[nodiscard]] const std::vector<Path>& files() const { return m_files; }

private:
    Path m_folder;
    FolderLock m_lock;
    std::vector<Path> m_files;
};

/// Undoes a visit whose program was killed, and returns a sentence for each thing that the user should know of it.
/// Call it before the folder is numbered or written. Throws a FileError while another visit is under way.
std::vector<std::string> endKilledVisit(const Path& levelFolder);

} // namespace cairn
