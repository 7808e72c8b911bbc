#include "birds/play/agents.h"
#include "birds/repair/repair.h"
#include "common/parallel.h"
#include "doom/builder.h"
#include "fuzz/readers.h"
#include "support/plain_structure.h"
#include "support/suite.h"

#include <csignal>
#include <future>
#include <sys/resource.h>

namespace cairn::test {

class RobustnessTest : public QObject {
    Q_OBJECT

private slots:
    void readersSurviveDamagedFiles() {
        for (const Reader& reader : readerTable()) {
            QVERIFY2(!reader.samplesIn(CAIRN_FORMATS).empty(), std::string(reader.name).c_str());
            for (const Path& file : reader.samplesIn(CAIRN_FORMATS)) {
                const std::string clean = contentsOf(file);
                QVERIFY2(reader.read(clean)(), file.c_str());
                for (std::uint64_t seed = 0; seed < 150; ++seed) {
                    Random random{seed};
                    std::string bytes = clean;
                    bytes.replace(random.index(std::min<std::size_t>(bytes.size(), 3000)), 1,
                                  random.pick({"", "9", "-", "\xFF", "9e99", "\"", "\n"}));
                    QVERIFY2(reader.survives(bytes), (file.string() + " " + std::to_string(seed)).c_str());
                }
            }
        }
    }

    void aNumberThatDoesNotFitIsRefusedByName() {
        const auto with = [](const char* sample, const std::string& before, const std::string& after) {
            std::string bytes = contentsOf(Path(CAIRN_FORMATS) / sample);
            return bytes.replace(bytes.find(before), before.size(), after);
        };
        const char* model = "model-1.cairn-model";
        VERIFY_ERROR(parseModel(with(model, "16486489852881130839", "164864898528811308e9"), "m"),
                     "m: is damaged: fingerprint cannot be 1.6");
        VERIFY_ERROR(networkSpecFrom({{"depth", 4294967297}}), "depth cannot be 4294967297");
        VERIFY_ERROR(networkSpecFrom({{"depth", 1.5}}), "depth cannot be 1.5");
        VERIFY_ERROR(trainingSettingsFrom({{"seed", -1}}), "seed cannot be -1");
        QCOMPARE(networkSpecFrom({{"depth", 3.0}}).depth, 3);
        VERIFY_ERROR(GameProject::parse(with("project-2.cairn", "      0.5", "1e39"), "p"),
                     "p: is damaged: latent cannot be 1e+39");
    }

    void refusingOurOwnOutputIsAFault() {
        const Reader refusesItsOutput{
            "", "", [](std::string_view) -> Reader::Check { return []() -> bool { throw Error("no"); }; }};
        const Reader refusesTheInput{"", "", [](std::string_view) -> Reader::Check { throw Error("no"); }};
        QVERIFY(!refusesItsOutput.survives("") && refusesTheInput.survives(""));
    }

    void aFullDiskLeavesTheOldFileAndNoOther() {
        const Scratch folder;
        writeFile(folder / "a", "old");
        rlimit before{};
        getrlimit(RLIMIT_FSIZE, &before);
        const rlimit full{100, before.rlim_max};
        std::signal(SIGXFSZ, SIG_IGN);
        setrlimit(RLIMIT_FSIZE, &full);
        const QString error = errorOf([&] { writeFile(folder / "a", std::string(1000, 'x')); });
        setrlimit(RLIMIT_FSIZE, &before);
        QVERIFY2(error.contains("/a: cannot be written"), qPrintable(error));
        QCOMPARE(contentsOf(folder / "a"), "old");
        QCOMPARE(std::distance(std::filesystem::directory_iterator(folder / ""), {}), 1);
    }

    /// On plain threads, because the thread sanitizer cannot see how Debian's oneTBB and Qt synchronise.
    void workersGiveTheSameResultSideBySide() {
        // Keeps the work's own loops off oneTBB's workers too.
        limitThreads(1);
        const auto unlimit = qScopeGuard([] { limitThreads(0); });
        const Scratch folder;
        const auto work = [&] {
            const Level level = plainStructure(1, 2);
            const Labels sketch = sketchOf(level);
            std::string all =
                toXml(decode(toImage(sketch, defaultEncoding()), defaultEncoding()).level) +
                toXml(decode(toImage(sketch, defaultEncoding()), defaultEncoding(), {.decoder = "drawing"}).level) +
                toXml(repair(gate(0.3)).level) + toXml(levelOf(piecesOf(matrixOf(level.pieces)))) +
                std::to_string(playPlanned(gate(), {.effort = 1}).end.birdsUsed) +
                zelda::check(zelda::emptyDungeon()).explain() +
                doom::walkThrough(doom::buildMap(doom::floorOfOutline(Labels(30, 30, 1)))).explain();
            writeFile(folder / "shared", all);
            return all;
        };
        std::array<std::future<std::string>, 3> results;
        for (std::future<std::string>& result : results)
            result = std::async(std::launch::async, work);
        for (const std::future<std::string>& result : results)
            result.wait();
        for (std::future<std::string>& result : results)
            QCOMPARE(result.get(), contentsOf(folder / "shared"));
    }
};

const bool kRobustnessAdded = addSuite<RobustnessTest>("robustness");

} // namespace cairn::test

#include "robustness_test.moc"
