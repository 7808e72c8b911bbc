#pragma once

#include "common/files.h"

#include <memory>

namespace cairn {

/// Keeps other runs out of a folder for as long as it or a copy of it lives. The death of the process frees it too.
class FolderLock {
public:
    /// Creates the folder if need be. Throws a FileError if another run has it; `work` is such as "training run".
    FolderLock(const Path& folder, const std::string& work);

private:
    std::shared_ptr<void> m_handle;
};

} // namespace cairn
