#pragma once

#include "common/files.h"

#include <memory>

/// Compiles a hot loop once for each width of vector, and takes the widest that the processor has.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__SANITIZE_THREAD__)
#define CAIRN_FOR_EACH_PROCESSOR __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define CAIRN_FOR_EACH_PROCESSOR
#endif

/// All that is particular to Linux and glibc. docs/install.md lists what a port needs.
namespace cairn::system {

[[nodiscard]] Path runningProgram();
[[nodiscard]] bool errorsGoToTerminal();
/// Sets a variable that is not set yet. Does nothing once a second thread has run, since it may be reading them.
void suggestEnvironment(const char* name, const char* value);
/// Has the allocator keep large freed buffers, for work that asks for the same ones again and again.
void keepFreedMemory();

[[nodiscard]] std::error_code whyNotWritable(const Path& path);
/// Gives `file` these bytes, and keeps its links, owner and permissions. Its folder must exist. Unless `durable`, a
/// new file may still be in memory afterwards.
[[nodiscard]] std::error_code replaceFile(const Path& file, std::string_view bytes, bool durable);
/// A full disk, a quota, or a limit on the size of files.
[[nodiscard]] bool isLackOfRoom(const std::error_code& error);

/// Waits until the file and its name are on the disk.
[[nodiscard]] std::error_code syncFile(const Path& file);

/// Takes a lock that ends when the handle is dropped or the process dies, and creates `file` for it if need be.
/// Null if someone else has it.
[[nodiscard]] std::shared_ptr<void> tryToLock(const Path& file);

/// Waits until the folder's list of names is on the disk.
[[nodiscard]] std::error_code syncFolder(const Path& folder);
/// Waits until all that was written to the folder's file system is on the disk.
[[nodiscard]] std::error_code syncFileSystemOf(const Path& folder);

} // namespace cairn::system
