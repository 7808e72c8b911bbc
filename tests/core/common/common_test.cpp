#include "common/json.h"
#include "common/parallel.h"
#include "common/random.h"
#include "common/text.h"
#include "support/suite.h"

#include <atomic>
#include <oneapi/tbb/global_control.h>

namespace cairn::test {

class CommonTest : public QObject {
    Q_OBJECT

private slots:
    void failedWriteKeepsTheOldFile() {
        const Scratch folder;
        writeFile(folder / "a", "old");
        VERIFY_ERROR(writeFile(folder / "a" / "b", "new"), "/a");
        QCOMPARE(contentsOf(folder / "a"), "old");
        writeFile(folder / "a", "new");
        QCOMPARE(contentsOf(folder / "a"), "new");
        QCOMPARE(std::distance(std::filesystem::directory_iterator(folder / ""), {}), 1);
    }

    void filesAreListedInNaturalOrder() {
        const Scratch folder;
        for (const char* name : {"l10.XML", "l2.xml", "other.txt"})
            writeFile(folder / name, "x");
        QCOMPARE(listFiles(folder / "", {".xml"}), (std::vector{folder / "l2.xml", folder / "l10.XML"}));
    }

    void noOutputTakesTheNameOfAnother() {
        QCOMPARE(distinctStems({"a/x.xml", "b/X.xml", "x-2.xml"}), (std::vector<std::string>{"x", "X-3", "x-2"}));
    }

    void csvKeepsTextAsText() { QCOMPARE(csvLine({"a,\"b\"", "=1+1", "-1.5"}), "\"a,\"\"b\"\"\",'=1+1,-1.5\n"); }

    void numbersReadInAnySpelling() {
        QCOMPARE(parseNumber(" 1,5 "), 1.5);
        QCOMPARE(parseNumber("1E-05"), 0.00001);
        for (const char* bad : {"", "nan", "inf", "1e999", "1.5x"})
            QVERIFY2(!parseNumber(bad), bad);
    }

    void newerFormatsAreRefusedByName() {
        VERIFY_ERROR((Format{"thing", 1}.check(Format{"thing", 2}.header(), "f.json")), "f.json");
        VERIFY_ERROR(parseJson(std::string(1000, '[') + std::string(1000, ']'), "deep.json"), "deep.json");
    }

    void stepsThatNeverRanAreFreed() {
        const auto held = std::make_shared<int>();
        const auto work = [&](std::size_t i) {
            if (i == 0) {
                // Gives the other core time to queue steps behind this one.
                QThread::msleep(50);
                throw Cancelled();
            }
            return [held] {};
        };
        QVERIFY_THROWS_EXCEPTION(Cancelled, parallelInOrder(20, work));
        QCOMPARE(held.use_count(), 1);
    }

    void parallelStepsKeepTheirOrder() {
        std::vector<std::size_t> order;
        parallelInOrder(200, [&](std::size_t i) { return [&order, i] { order.push_back(i); }; });
        QVERIFY(order.size() == 200 && std::ranges::is_sorted(order));
        QVERIFY_THROWS_EXCEPTION(Cancelled, parallelFor(9, [](std::size_t) {}, {{}, [] { return true; }}));
    }

    void anInnerLoopIsNotCutShortInSilenceByAnErrorOutside() {
        std::atomic<int> unfinished = 0;
        for (int round = 0; round < 20; ++round) {
            std::atomic<int> steps = 0;
            const auto outer = [&](std::size_t) {
                std::atomic<int> done = 0;
                parallelFor(50, [&](std::size_t) { done += Random{1}.normals(500).empty() ? 0 : 1; });
                unfinished += done == 50 ? 0 : 1;
                if (++steps == 5)
                    throw Cancelled();
            };
            QVERIFY_THROWS_EXCEPTION(Cancelled, parallelFor(64, outer));
        }
        QCOMPARE(unfinished.load(), 0);
    }

    void workersAreNotEndedWhileLibrariesUnload() {
        parallelFor(9, [](std::size_t) {});
        tbb::task_scheduler_handle lastUser{tbb::attach()};
        QVERIFY(!tbb::finalize(lastUser, std::nothrow));
    }
};

const bool kCommonAdded = addSuite<CommonTest>("common");

} // namespace cairn::test

#include "common_test.moc"
