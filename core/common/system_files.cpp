#include "common/system.h"

#include <atomic>
#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>
#include <utility>

// QSaveFile is not enough here: it neither syncs the folder nor keeps the owner, and it cannot skip the sync.
namespace cairn::system {
namespace {

std::error_code errorUnless(bool succeeded) {
    return {succeeded ? 0 : errno, std::generic_category()};
}

class OpenFile {
public:
    OpenFile(const Path& path, int flags, mode_t mode = 0)
        : m_descriptor(::open(path.c_str(), flags | O_CLOEXEC, mode)), m_error(errorUnless(m_descriptor >= 0)) {}
    ~OpenFile() {
        if (m_descriptor >= 0)
            ::close(m_descriptor);
    }
    OpenFile(const OpenFile&) = delete;
    OpenFile& operator=(const OpenFile&) = delete;

    /// Calls `step(descriptor)` unless an earlier step failed. It returns whether it succeeded, and sets errno.
    template <class Step>
    OpenFile& then(Step step) {
        if (!m_error)
            m_error = errorUnless(step(m_descriptor));
        return *this;
    }

    OpenFile& write(std::string_view bytes) {
        return then([&](int descriptor) {
            while (!bytes.empty()) {
                const ssize_t written = ::write(descriptor, bytes.data(), bytes.size());
                if (written < 0 && errno != EINTR)
                    return false;
                bytes.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(written, 0)));
            }
            return true;
        });
    }

    /// Some network and FUSE file systems have no sync, which is no reason to refuse a save.
    OpenFile& sync() {
        return then([](int descriptor) { return ::fsync(descriptor) == 0 || errno == EINVAL || errno == ENOTSUP; });
    }

    [[nodiscard]] std::error_code error() const { return m_error; }

    /// The first failure of all steps.
    [[nodiscard]] std::error_code close() {
        const int descriptor = std::exchange(m_descriptor, -1);
        if (descriptor >= 0 && ::close(descriptor) != 0 && !m_error)
            m_error = errorUnless(false);
        return m_error;
    }

private:
    int m_descriptor;
    std::error_code m_error;
};

Path temporaryBeside(const Path& file) {
    static std::atomic<unsigned> counter{0};
    return file.parent_path() / (".cairn-" + std::to_string(::getpid()) + "-" + std::to_string(counter++) + ".tmp");
}

/// Returns whether the new file now has the old one's owner, group and permissions.
bool takeOverAccess(int descriptor, const Path& oldFile, const struct stat& old) {
    constexpr const char* kAccessList = "system.posix_acl_access";
    if (::fchown(descriptor, old.st_uid, old.st_gid) != 0)
        return false;
    std::string list(std::size_t{1} << 16U, '\0');
    if (const ssize_t size = ::getxattr(oldFile.c_str(), kAccessList, list.data(), list.size()); size > 0)
        return ::fsetxattr(descriptor, kAccessList, list.data(), static_cast<std::size_t>(size), 0) == 0;
    // The folder may have handed a list down.
    ::fremovexattr(descriptor, kAccessList);
    return ::fchmod(descriptor, old.st_mode & 07777U) == 0;
}

/// So that a full disk leaves the old content whole.
std::error_code reserveRoom(const Path& file, std::size_t size) {
    const auto reserve = [&](int descriptor) {
        return size == 0 || ::fallocate(descriptor, FALLOC_FL_KEEP_SIZE, 0, static_cast<off_t>(size)) == 0 ||
               errno == EOPNOTSUPP;
    };
    return OpenFile(file, O_WRONLY).then(reserve).close();
}

std::error_code overwrite(const Path& file, std::string_view bytes) {
    return OpenFile(file, O_WRONLY)
        .write(bytes)
        .then([&](int descriptor) { return ::ftruncate(descriptor, static_cast<off_t>(bytes.size())) == 0; })
        .sync()
        .close();
}

} // namespace

std::error_code whyNotWritable(const Path& path) {
    return errorUnless(::access(path.c_str(), W_OK) == 0);
}

std::error_code replaceFile(const Path& file, std::string_view bytes, bool durable) {
    struct stat old{};
    const bool replacing = ::stat(file.c_str(), &old) == 0;
    const Path temporary = temporaryBeside(file);
    ::unlink(temporary.c_str());
    // Nobody else may read a replacement until it has the old file's permissions.
    OpenFile copy(temporary, O_WRONLY | O_CREAT | O_EXCL, replacing ? 0600 : 0666);
    bool canStandIn = !replacing;
    copy.write(bytes).then([&](int descriptor) {
        canStandIn = canStandIn || (old.st_nlink == 1 && takeOverAccess(descriptor, file, old));
        return true;
    });
    std::error_code error = (durable || replacing ? copy.sync() : copy).close();
    if (!error && canStandIn) {
        error = errorUnless(::rename(temporary.c_str(), file.c_str()) == 0);
    } else if (!error) {
        // A rename would cut the hard links or change the owner. The whole copy stays until the file itself is safe.
        error = syncFolder(file.parent_path());
        error = error ? error : reserveRoom(file, bytes.size());
        // From here on the old content may be lost, so a failure leaves the copy for the user to find.
        if (const std::error_code late = error ? std::error_code() : overwrite(file, bytes))
            return late;
    }
    if (error || !canStandIn)
        ::unlink(temporary.c_str());
    return error || !durable ? error : syncFolder(file.parent_path());
}

bool isLackOfRoom(const std::error_code& error) {
    return error == std::errc::no_space_on_device || error == std::errc::file_too_large ||
           error == std::error_condition(EDQUOT, std::generic_category());
}

std::error_code syncFile(const Path& file) {
    const std::error_code error = OpenFile(file, O_RDONLY).sync().close();
    return error ? error : syncFolder(file.parent_path());
}

std::shared_ptr<void> tryToLock(const Path& file) {
    for (;;) {
        const auto lock = std::make_shared<OpenFile>(file, O_RDWR | O_CREAT, 0666);
        bool taken = false;
        bool current = false;
        const std::error_code error =
            lock->then([&](int descriptor) {
                    // Some network file systems have no locks, which is no reason to refuse the work.
                    taken = ::flock(descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
                    struct stat opened{};
                    struct stat named{};
                    current = ::fstat(descriptor, &opened) == 0 && ::stat(file.c_str(), &named) == 0 &&
                              opened.st_ino == named.st_ino;
                    return true;
                })
                .error();
        requireWritten(file, error);
        if (taken)
            return nullptr;
        // Otherwise its last holder has just removed the file.
        if (current)
            return {lock.get(), [lock, file](void*) { ::unlink(file.c_str()); }};
    }
}

std::error_code syncFolder(const Path& folder) {
    const std::error_code error = OpenFile(folder.empty() ? "." : folder, O_RDONLY | O_DIRECTORY).sync().close();
    // A drop box can be written to, but not opened.
    return error == std::errc::permission_denied ? std::error_code() : error;
}

std::error_code syncFileSystemOf(const Path& folder) {
    const std::error_code error = OpenFile(folder.empty() ? "." : folder, O_RDONLY | O_DIRECTORY)
                                      .then([](int descriptor) { return ::syncfs(descriptor) == 0; })
                                      .close();
    return error == std::errc::permission_denied ? std::error_code() : error;
}

} // namespace cairn::system
