#include "common/bulk_writes.h"
#include "support/suite.h"

#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

namespace cairn::test {

/// Called with what is about to be synced.
static std::function<void(const Path&)> onSync;

static int syncBy(long call, int descriptor) {
    if (onSync)
        onSync(std::filesystem::read_symlink("/proc/self/fd/" + std::to_string(descriptor)));
    return static_cast<int>(::syscall(call, descriptor));
}

} // namespace cairn::test

// These stand in for the C library's, since only a power cut would show a missing sync.
extern "C" int fsync(int fd) {
    return cairn::test::syncBy(SYS_fsync, fd);
}

extern "C" int syncfs(int fd) noexcept {
    return cairn::test::syncBy(SYS_syncfs, fd);
}

namespace cairn::test {

class SavingTest : public QObject {
    Q_OBJECT

    static struct stat statusOf(const Path& file) {
        struct stat status{};
        ::stat(file.c_str(), &status);
        return status;
    }

private slots:
    void cleanup() { onSync = nullptr; }

    void aFirstSaveSyncsItsBytesAndThenItsName() {
        const Scratch folder;
        const Path file = std::filesystem::canonical(folder / "") / "new" / "a";
        std::vector<std::string> steps;
        onSync = [&](const Path& synced) {
            const bool named = std::filesystem::exists(file);
            if (!std::filesystem::is_directory(synced))
                steps.push_back(contentsOf(synced) + (named ? " too late" : ""));
            else if (synced == file.parent_path() && named)
                steps.emplace_back("its name");
            else if (synced == file.parent_path().parent_path())
                steps.emplace_back("its folder's name");
        };
        writeFile(file, "bytes");
        QVERIFY(steps == (std::vector<std::string>{"its folder's name", "bytes", "its name"}));
    }

    void bulkOutputsSyncOnceAtTheEnd() {
        const Scratch folder;
        int syncs = 0;
        onSync = [&](const Path&) { ++syncs; };
        BulkWrites bulk;
        for (const char* name : {"a", "b", "c"}) {
            const BulkWrites::Part part(bulk);
            writeFile(folder / name, "x");
        }
        QCOMPARE(syncs, 0);
        bulk.finish();
        QCOMPARE(syncs, 1);
    }

    void linksStay() {
        const Scratch folder;
        writeFile(folder / "a", "a longer text");
        std::filesystem::create_hard_link(folder / "a", folder / "hard");
        std::filesystem::create_symlink("a", folder / "soft");
        writeFile(folder / "soft", "new");
        QVERIFY(std::filesystem::is_symlink(folder / "soft"));
        QCOMPARE(contentsOf(folder / "hard"), "new");
        QCOMPARE(std::distance(std::filesystem::directory_iterator(folder / ""), {}), 3);
    }

    void theOwnerAndPermissionsStayAndNobodyElseCanReadMeanwhile() {
        const Scratch folder;
        writeFile(folder / "a", "old");
        // Only root can give a file away.
        const uid_t owner = ::geteuid() == 0 ? 1234 : ::geteuid();
        QVERIFY(::chown((folder / "a").c_str(), owner, ::getegid()) == 0 && ::chmod((folder / "a").c_str(), 0640) == 0);
        std::vector<mode_t> ofOthers;
        onSync = [&](const Path& synced) {
            if (!std::filesystem::is_directory(synced))
                ofOthers.push_back(statusOf(synced).st_mode & 07U);
        };
        writeFile(folder / "a", "secret");
        QVERIFY(ofOthers == std::vector<mode_t>{0});
        QCOMPARE(statusOf(folder / "a").st_mode & 07777U, 0640U);
        QCOMPARE(statusOf(folder / "a").st_uid, owner);
    }
};

const bool kSavingAdded = addSuite<SavingTest>("saving");

} // namespace cairn::test

#include "saving_test.moc"
