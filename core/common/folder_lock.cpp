#include "common/folder_lock.h"

#include "common/error.h"
#include "common/system.h"

namespace cairn {

FolderLock::FolderLock(const Path& folder, const std::string& work) {
    requireWritableFolder(folder);
    m_handle = system::tryToLock(folder / ".cairn-lock");
    if (!m_handle)
        throw FileError(folder, "is in use by another " + work + "; wait for it to end, or choose another folder");
}

} // namespace cairn
