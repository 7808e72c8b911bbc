#include "common/system.h"

#include <cstdlib>
#include <malloc.h>
#include <sys/single_threaded.h>
#include <unistd.h>

namespace cairn::system {

Path runningProgram() {
    std::error_code ignored;
    return std::filesystem::read_symlink("/proc/self/exe", ignored);
}

bool errorsGoToTerminal() {
    return ::isatty(STDERR_FILENO) != 0;
}

void suggestEnvironment(const char* name, const char* value) {
    if (__libc_single_threaded != 0)
        ::setenv(name, value, 0);
}

void keepFreedMemory() {
    ::mallopt(M_TRIM_THRESHOLD, 1024 * kMegabyte);
    ::mallopt(M_MMAP_THRESHOLD, 32 * kMegabyte);
    ::mallopt(M_TOP_PAD, 64 * kMegabyte);
}

} // namespace cairn::system
