#pragma once

#include "common/files.h"

#include <mutex>
#include <set>

namespace cairn {

/// Many outputs that wait for the disk once, at the end, and not each by itself. Each is still atomic.
class BulkWrites {
public:
    /// While it lives, this thread's calls of writeFile() belong to `bulk`.
    class Part {
    public:
        explicit Part(BulkWrites& bulk);
        ~Part();
        Part(const Part&) = delete;
        Part& operator=(const Part&) = delete;

    private:
        BulkWrites* m_before;
    };

    /// Null outside any Part.
    [[nodiscard]] static BulkWrites* ofThisThread();
    void note(const Path& folder);
    /// Throws a FileError if the disk did not take it all.
    void finish();

private:
    std::mutex m_mutex;
    std::set<Path> m_folders;
};

} // namespace cairn
