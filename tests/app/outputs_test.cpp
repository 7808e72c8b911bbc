#include "app/command_runner.h"
#include "birds/level/xml.h"
#include "birds/pack/pack.h"
#include "birds/play/agents.h"
#include "common/text.h"
#include "learn/trainer.h"

#include <QTcpServer>

#include <csignal>
#include <set>
#include <sys/resource.h>

namespace cairn::test {

class OutputsTest : public QObject, CommandRunner {
    Q_OBJECT

    static constexpr int kPatience = 120000;

    static Level gateWith(std::size_t birds) {
        Level level = gate();
        level.birds.resize(birds);
        return level;
    }

    /// The copies of a file in the hidden folders beside it, the oldest first.
    [[nodiscard]] std::vector<std::string> asideCopiesOf(const Path& name) const {
        std::vector<std::string> copies;
        for (const QFileInfo& folder :
             QDir(at(name).parent_path()).entryInfoList({".replaced-2*"}, QDir::Dirs | QDir::Hidden))
            if (const Path copy = folder.filesystemFilePath() / name.filename(); exists(copy))
                copies.push_back(contentsOf(copy));
        return copies;
    }

    [[nodiscard]] std::multiset<std::size_t> birdCountsIn(const Path& folder) const {
        std::multiset<std::size_t> counts;
        for (const Path& file : listFiles(at(folder), {".xml"}))
            if (file.parent_path() == at(folder))
                counts.insert(readLevel(file).birds.size());
        return counts;
    }

    /// Returns the arguments of a test in a game that never answers.
    [[nodiscard]] QString visitThatWaits() const {
        QTcpServer probe;
        probe.listen(QHostAddress::LocalHost);
        writeFile(at("game/Levels/level-04.xml"), "the user's own");
        writeFile(at("game/Levels/level-04.solution.json"), "its solution");
        writeLevel(at("gate.xml"), gate());
        return QString("game simulate gate.xml --game game/Levels --first 4 --overwrite --timeout 600 --port %1")
            .arg(probe.serverPort());
    }

    [[nodiscard]] bool visitorArrives() const {
        return QTest::qWaitFor(
            [&] { return errorOf([&] { return readLevel(at("game/Levels/level-04.xml")); }).isEmpty(); }, kPatience);
    }

private slots:
    void init() { useNewFolder(); }

    void convertingInPlaceKeepsEveryLevelUnderItsName() {
        writeLevel(at("in/backup/tower.xml"), gateWith(1));
        writeLevel(at("in/tower.xml"), gateWith(2));
        QCOMPARE(cairn("convert in --out in --threads 1").status, 0);
        QVERIFY(readLevel(at("in/tower.xml")) == gateWith(2) && readLevel(at("in/tower-2.xml")) == gateWith(1));
    }

    void anInputIsReadBeforeItIsReplaced() {
        writeLevel(at("in/a.xml"), gate());
        writeLevel(at("in/a_1.xml"), levelOf({standing(PieceType::SquareHole, 0, 0)}));
        QCOMPARE(cairn("dataset split in --out in --threads 1 --overwrite").status, 0);
        QCOMPARE(readLevel(at("in/a_1_1.xml")).pieces.front().type, PieceType::SquareHole);
        QCOMPARE(readLevel(at("in/a_1.xml")).pieces.size(), gate().pieces.size());
    }

    void whatWouldBeReplacedIsMovedAside_data() {
        QTest::addColumn<QString>("line");
        QTest::addColumn<QString>("victim");
        QTest::newRow("render") << "render in --out out" << "out/gate.png";
        QTest::newRow("sheet") << "render in --out sheet.png" << "sheet.png";
        QTest::newRow("encode") << "encode in --format png --out out" << "out/gate.png";
        QTest::newRow("filter") << "dataset filter in --out out" << "out/gate.xml";
        QTest::newRow("find") << "find in --out out" << "out/gate.xml";
        QTest::newRow("stats") << "dataset stats in --out out" << "out/stats.csv";
        QTest::newRow("generate") << "generate --model builder --count 1 --out out" << "out/level-00000.xml";
        QTest::newRow("pack") << "pack make --count 1 --out out" << "out/pack.cairn-pack";
    }

    void whatWouldBeReplacedIsMovedAside() {
        QFETCH(QString, line);
        QFETCH(QString, victim);
        const Path file = victim.toStdString();
        writeLevel(at("in/gate.xml"), gate());
        writeFile(at(file), "the user's own");
        const Result first = cairn(line);
        QCOMPARE(first.status, 0);
        QCOMPARE(first.errors.count("moved 1 earlier file aside"), 1);
        QVERIFY(contentsOf(at(file)) != "the user's own");

        // The same content again needs no copy, and --overwrite makes none.
        QVERIFY(!cairn(line).errors.contains("aside"));
        writeFile(at(file), "another");
        QVERIFY(!cairn(line + " --overwrite").errors.contains("aside"));
        QCOMPARE(asideCopiesOf(file), std::vector<std::string>{"the user's own"});
    }

    void quickRunsKeepEachOthersCopies() {
        for (const std::size_t birds : {1, 2, 3, 4}) {
            writeLevel(at("gate.xml"), gateWith(birds));
            QCOMPARE(cairn("convert gate.xml --out out").status, 0);
        }
        QCOMPARE(asideCopiesOf("out/gate.xml").size(), 3U);
    }

    void readingPassesOverCopiesAndEarlierOutputs() {
        writeLevel(at("in/gate.xml"), gateWith(2));
        writeLevel(at("in/out/gate.xml"), gateWith(1));
        for (int run = 0; run < 2; ++run)
            QCOMPARE(cairn("convert in --out in/out").status, 0);
        QCOMPARE(birdCountsIn("in/out"), std::multiset<std::size_t>{2});
        QCOMPARE(cairn("simulate in/out").out.count('\n'), 1);
    }

    void mergingAddsBesideWhatIsThereAndOnlyOnce() {
        writeLevel(at("mine/a.xml"), gateWith(1));
        writeLevel(at("extra/a.xml"), gateWith(2));
        for (int run = 0; run < 2; ++run)
            QCOMPARE(cairn("dataset merge extra --out mine").errors, "");
        QVERIFY(readLevel(at("mine/a.xml")) == gateWith(1) && readLevel(at("mine/a-2.xml")) == gateWith(2));
        QCOMPARE(birdCountsIn("mine").size(), 2U);
    }

    void filteringInPlaceSaysThatTheRestAreStillThere() {
        writeLevel(at("in/a.xml"), gate());
        writeLevel(at("in/b.xml"), gate());
        QVERIFY(cairn("dataset filter in --out in").errors.contains("still holds the 1 input"));
    }

    void aNewLevelTakesItsOldSolutionOrDemoWithIt() {
        writeFile(at("out/gate.xml"), toXml(gate()) + "\n\n");
        writeSolution(at("out/gate.solution.json"), {Shot()});
        QCOMPARE(cairn("convert out --out out").status, 0);
        QVERIFY2(exists(at("out/gate.solution.json")), "The same level in another form keeps its solution.");
        writeLevel(at("gate.xml"), gateWith(7));
        QCOMPARE(cairn("convert gate.xml --out out").status, 0);
        QVERIFY(!exists(at("out/gate.solution.json")) && asideCopiesOf("out/gate.solution.json").size() == 1);

        QCOMPARE(cairn("doom generate --count 1 --pack 2 --demos --out maps").status, 0);
        QVERIFY(exists(at("maps/level-00000-02.lmp")));
        QCOMPARE(cairn("doom generate --count 1 --seed 2 --out maps --overwrite").status, 0);
        QCOMPARE(listFiles(at("maps"), {".lmp"}).size(), 0U);
    }

    void aSecondMapLeavesOnlyTheLevelsOfItsTable() {
        writeFile(at("map/levels/mine.xml"), "the user's own");
        for (const char* cells : {"6", "2"})
            QCOMPARE(cairn(QString("explore --model builder --x width --y height --evaluations 30 --out map --cells ") +
                           cells)
                         .status,
                     0);
        const std::string table = contentsOf(at("map/map.csv"));
        for (const Path& file : listFiles(at("map/levels"), {".xml"}))
            QCOMPARE(table.find(file.filename().string()) != std::string::npos, file.filename() != "mine.xml");
        QVERIFY(exists(at("map/levels/mine.xml")));
    }

    void twoTrainingRunsCannotShareAFolder() {
        writeLevel(at("in/gate.xml"), gate());
        const FolderLock otherRun = lockForTraining(at("run"));
        const Result second = cairn("train in --preset quick --steps 1 --out run");
        QVERIFY2(second.status == 1 && second.errors.contains("in use by another training run"),
                 qPrintable(second.errors));
        QVERIFY(!exists(checkpointFileOf(at("run"))));
    }

    void anInterruptedPackGoesOnFromItsFinishedLevels() {
        const QString line = "pack make --count 3 --threads 1 --out ";
        QProcess process;
        launch(process, line + "broken");
        QVERIFY(QTest::qWaitFor([&] { return exists(at("broken/unfinished.cairn-pack")); }, kPatience));
        process.kill();
        process.waitForFinished(-1);
        QVERIFY(!readPack(at("broken/unfinished.cairn-pack")).empty());

        // A mark shows that the level is taken from the file, and not made again.
        Json unfinished = readJson(at("broken/unfinished.cairn-pack"));
        const std::string name = unfinished["levels"][0]["name"];
        unfinished["levels"][0]["name"] = "marked";
        writeJson(at("broken/unfinished.cairn-pack"), unfinished);
        const Result resumed = cairn(line + "broken");
        QVERIFY2(resumed.status == 0 && resumed.errors.contains("going on from") && !resumed.errors.contains("aside"),
                 qPrintable(resumed.errors));
        Pack pack = readPack(at("broken/pack.cairn-pack"));
        QCOMPARE(std::ranges::count(pack, "marked", &PackLevel::name), 1);
        std::ranges::find(pack, "marked", &PackLevel::name)->name = name;
        QCOMPARE(cairn("pack make --count 3 --out whole").status, 0);
        QVERIFY(pack == readPack(at("whole/pack.cairn-pack")) && !exists(at("broken/unfinished.cairn-pack")));
    }

    void aHangUpPutsTheUsersLevelBack() {
        QProcess process;
        process.setChildProcessModifier([] { std::signal(SIGHUP, SIG_DFL); });
        launch(process, visitThatWaits());
        QVERIFY(visitorArrives());
        ::kill(static_cast<pid_t>(process.processId()), SIGHUP);
        QCOMPARE(resultOf(process).status, 130);
        QCOMPARE(contentsOf(at("game/Levels/level-04.xml")), "the user's own");
        QCOMPARE(std::distance(std::filesystem::directory_iterator(at("game/Levels")), {}), 2);
    }

    void theRunAfterAKillPutsTheUsersLevelBack() {
        QProcess process;
        launch(process, visitThatWaits());
        QVERIFY(visitorArrives());
        QVERIFY(cairn("game export gate.xml --game game/Levels").errors.contains("in use by another test"));
        process.kill();
        process.waitForFinished(-1);
        QVERIFY(cairn("game export gate.xml --game game/Levels").errors.contains("was killed"));
        QCOMPARE(contentsOf(at("game/Levels/level-04.xml")), "the user's own");
        QVERIFY(readLevel(at("game/Levels/level-05.xml")) == gate());
    }

    void theFirstRecordOfAVisitIsStillUndone() {
        writeFile(at("Levels/.cairn-visit.json"), contentsOf(Path(CAIRN_FORMATS) / "visit-1.json"));
        writeFile(at("Levels/level-04.xml"), "<Level/>");
        writeFile(at("Levels/level-04.xml.kept"), "the user's own");
        writeFile(at("Levels/level-05.xml"), "changed by the user since");
        writeLevel(at("gate.xml"), gate());
        QCOMPARE(cairn("game export gate.xml --game Levels").status, 0);
        QCOMPARE(contentsOf(at("Levels/level-04.xml")), "the user's own");
        QCOMPARE(contentsOf(at("Levels/level-05.xml")), "changed by the user since");
    }

    void numbersAreDecimalAndFinite() {
        QCOMPARE(cairn("dataset make --first 00500 --count 01 --out out").status, 0);
        QVERIFY(exists(at("out/structure-00500.xml")));
        for (const char* line :
             {"play out --hand nan", "repair out --out b --max-nudge NaN", "dataset make --out b --count 0x10",
              "play out --trials 0x2", "complete out --out b --region 0,nan,1,1",
              "train out --out b --learning-rate inf", "explore --x width --y height --x-range 0,nan --out b",
              "dataset make --out b --seed 99999999999999999999"})
            QVERIFY2(cairn(line).status == 2, line);
    }

    void anEmptyOutIsWrongUsage() {
        writeLevel(at("in/gate.xml"), gate());
        for (const QStringList& command :
             {QStringList{"convert", "in"}, {"render", "in"}, {"find", "in"}, {"pack", "make"}}) {
            QProcess process;
            process.setWorkingDirectory(QString::fromStdString(at("").string()));
            process.start(QCoreApplication::applicationDirPath() + "/cairn", command + QStringList{"--out", ""});
            QCOMPARE(resultOf(process).status, 2);
        }
        QCOMPARE(std::distance(std::filesystem::directory_iterator(at("")), {}), 1);
    }

    void aFailedPrintIsAFailure() {
        writeLevel(at("gate.xml"), gate());
        for (const char* line : {"simulate gate.xml --json", "--help"}) {
            QProcess process;
            process.setStandardOutputFile("/dev/full");
            launch(process, line);
            const Result result = resultOf(process);
            QVERIFY2(result.status == 1 && result.errors.count("standard output") == 1, qPrintable(result.errors));
        }
    }

    void lackOfRoomEndsABatchWithOneError() {
        for (int i = 0; i < 12; ++i)
            writeLevel(at("in/" + std::to_string(i) + ".xml"), gate());
        writeFile(at("out/0.xml"), "the user's own");
        QProcess process;
        process.setChildProcessModifier([] {
            const rlimit tooSmallForALevel{100, 100};
            ::setrlimit(RLIMIT_FSIZE, &tooSmallForALevel);
        });
        launch(process, "convert in --out out");
        const Result result = resultOf(process);
        QVERIFY2(result.status == 1 && result.errors.count("cannot be written") == 1, qPrintable(result.errors));
        QCOMPARE(contentsOf(at("out/0.xml")), "the user's own");
    }
};

const bool kOutputsAdded = addSuite<OutputsTest>("outputs");

} // namespace cairn::test

#include "outputs_test.moc"
