#include "common/bulk_writes.h"

#include "common/error.h"
#include "common/system.h"

#include <utility>

namespace cairn {
namespace {

thread_local BulkWrites* currentBulk = nullptr;

} // namespace

BulkWrites::Part::Part(BulkWrites& bulk) : m_before(std::exchange(currentBulk, &bulk)) {}

BulkWrites::Part::~Part() {
    currentBulk = m_before;
}

BulkWrites* BulkWrites::ofThisThread() {
    return currentBulk;
}

void BulkWrites::note(const Path& folder) {
    const std::scoped_lock lock(m_mutex);
    m_folders.insert(folder);
}

void BulkWrites::finish() {
    const std::scoped_lock lock(m_mutex);
    for (const Path& folder : std::exchange(m_folders, {}))
        // A scratch folder is gone by now.
        if (const std::error_code error = system::syncFileSystemOf(folder);
            error != std::errc::no_such_file_or_directory)
            requireWritten(folder, error);
}

} // namespace cairn
