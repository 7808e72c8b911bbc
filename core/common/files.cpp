#include "common/files.h"

#include "common/error.h"
#include "common/text.h"

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <fcntl.h>
#include <memory>
#include <set>
#include <sys/stat.h>
#include <unistd.h>

namespace cairn {
namespace {

std::string systemMessage(int code) {
    return std::generic_category().message(code);
}

/// Returns 0, or the system's error code.
int writeAll(int descriptor, std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t written = ::write(descriptor, bytes.data(), bytes.size());
        if (written < 0 && errno != EINTR)
            return errno;
        bytes.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(written, 0)));
    }
    return 0;
}

Path temporaryBeside(const Path& file) {
    static std::atomic<unsigned> counter{0};
    return file.parent_path() / (".cairn-" + std::to_string(::getpid()) + "-" + std::to_string(counter++) + ".tmp");
}

} // namespace

std::string readFile(const Path& file, std::size_t maxBytes) {
    std::error_code error;
    if (std::filesystem::is_directory(file, error))
        throw FileError(file, "is a folder, not a file");
    const std::uintmax_t size = std::filesystem::file_size(file, error);
    if (error)
        throw FileError(file, "cannot be read: " + error.message());
    if (size > maxBytes)
        throw FileError(file, "is larger than the limit of " + std::to_string(maxBytes / kMegabyte) + " MB");
    const std::unique_ptr<FILE, int (*)(FILE*)> stream(std::fopen(file.c_str(), "rbe"), std::fclose);
    std::string bytes(size, '\0');
    if (!stream || std::fread(bytes.data(), 1, size, stream.get()) != size)
        throw FileError(file, "cannot be read: " + systemMessage(errno));
    return bytes;
}

void writeFile(const Path& file, std::string_view bytes) {
    const auto fail = [&](int code) { return FileError(file, "cannot be written: " + systemMessage(code)); };
    std::error_code error;
    const Path target = std::filesystem::is_symlink(file, error) ? std::filesystem::weakly_canonical(file) : file;
    if (target.has_parent_path()) {
        std::filesystem::create_directories(target.parent_path(), error);
        if (error)
            throw fail(error.value());
    }
    struct stat old {};
    const bool replacing = ::stat(target.c_str(), &old) == 0;
    if (replacing && !S_ISREG(old.st_mode))
        throw FileError(file, "cannot be written: it is not an ordinary file");
    if (replacing && ::access(target.c_str(), W_OK) != 0)
        throw fail(errno);

    const Path temporary = temporaryBeside(target);
    const int descriptor = ::open(temporary.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    if (descriptor < 0)
        throw fail(errno);
    int code = writeAll(descriptor, bytes);
    // Only a replacement has something to lose in a power cut, so only it waits for the disk.
    if (code == 0 && replacing) {
        ::fchmod(descriptor, old.st_mode & 0777U);
        code = ::fsync(descriptor) == 0 ? 0 : errno;
    }
    if (::close(descriptor) != 0 && code == 0)
        code = errno;
    if (code == 0 && std::rename(temporary.c_str(), target.c_str()) != 0)
        code = errno;
    if (code != 0) {
        ::unlink(temporary.c_str());
        throw fail(code);
    }
}

void requireWritableFolder(const Path& folder) {
    std::error_code error;
    std::filesystem::create_directories(folder, error);
    if (error || ::access(folder.c_str(), W_OK) != 0)
        throw FileError(folder, "cannot be written: " + systemMessage(error ? error.value() : errno));
}

std::string extensionOf(const Path& file) {
    return lowerCase(file.extension().string());
}

std::vector<Path> listFiles(const Path& folder, const std::vector<std::string>& extensions) {
    std::vector<Path> files;
    try {
        for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
            // Hidden files include the "._name" companions that macOS leaves in archives.
            const bool hidden = entry.path().filename().string().starts_with('.');
            if (!hidden && !entry.is_directory() && std::ranges::count(extensions, extensionOf(entry.path())) > 0)
                files.push_back(entry.path());
        }
    } catch (const std::filesystem::filesystem_error& error) {
        throw FileError(folder, "cannot be listed: " + error.code().message());
    }
    std::sort(files.begin(), files.end(),
              [](const Path& a, const Path& b) { return ::strverscmp(a.c_str(), b.c_str()) < 0; });
    return files;
}

std::vector<std::string> distinctStems(const std::vector<Path>& files) {
    std::set<std::string> own;
    for (const Path& file : files)
        own.insert(lowerCase(file.stem().string()));
    std::set<std::string> given;
    std::vector<std::string> stems;
    for (const Path& file : files) {
        const std::string base = file.stem().string();
        std::string stem = base;
        for (int number = 2; given.contains(lowerCase(stem)) || (stem != base && own.contains(lowerCase(stem)));
             ++number)
            stem = base + "-" + std::to_string(number);
        given.insert(lowerCase(stem));
        stems.push_back(stem);
    }
    return stems;
}

Path installPrefix() {
    if (const char* chosen = std::getenv("CAIRN_PREFIX"))
        return chosen;
    Path own = std::filesystem::read_symlink("/proc/self/exe").parent_path().parent_path();
    for (const Path& prefix : {own, Path("/usr/local"), Path("/usr")})
        if (std::error_code ignored; std::filesystem::is_directory(prefix / "share" / "cairn", ignored))
            return prefix;
    return own;
}

} // namespace cairn
