#include "common/system.h"

#include "common/error.h"

#include <cstring>
#include <dlfcn.h>
#include <iconv.h>
#include <malloc.h>
#include <sys/single_threaded.h>
#include <unistd.h>

namespace cairn::system {

Path runningProgram() {
    std::error_code ignored;
    return std::filesystem::read_symlink("/proc/self/exe", ignored);
}

bool comesNaturallyBefore(const Path& a, const Path& b) {
    return ::strverscmp(a.c_str(), b.c_str()) < 0;
}

bool hasWideVectors() {
#if defined(__x86_64__)
    return __builtin_cpu_supports("avx512f") != 0;
#else
    return false;
#endif
}

bool errorsGoToTerminal() {
    return ::isatty(STDERR_FILENO) != 0;
}

std::optional<std::string> toUtf8(std::string_view bytes, const char* encoding) {
    std::string input(bytes);
    std::string output(bytes.size() * 3, '\0');
    char* from = input.data();
    char* to = output.data();
    std::size_t fromLeft = input.size();
    std::size_t toLeft = output.size();
    iconv_t converter = ::iconv_open("UTF-8", encoding);
    if (reinterpret_cast<std::intptr_t>(converter) == -1)
        return std::nullopt;
    ::iconv(converter, &from, &fromLeft, &to, &toLeft);
    ::iconv_close(converter);
    output.resize(output.size() - toLeft);
    return fromLeft == 0 ? std::optional(output) : std::nullopt;
}

void* loadFromModule(const Path& module, const char* symbol) {
    void* handle = ::dlopen(module.c_str(), RTLD_LAZY | RTLD_LOCAL);
    void* address = handle == nullptr ? nullptr : ::dlsym(handle, symbol);
    if (address == nullptr)
        throw Error(::dlerror());
    return address;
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
