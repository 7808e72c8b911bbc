#include "app/command_runner.h"
#include "birds/level/xml.h"
#include "birds/pack/pack.h"
#include "birds/physics/simulation.h"
#include "birds/play/agents.h"
#include "birds/play/pitfalls.h"
#include "common/json.h"
#include "learn/trainer.h"

namespace cairn::test {

class CommandsTest : public QObject, CommandRunner {
    Q_OBJECT

private slots:
    void init() {
        useNewFolder();
        writeLevel(at("my levels/gäte.xml"), gate(0.3));
    }

    void aLevelGoesThroughEveryStep() {
        for (const char* line :
             {"convert \"my levels\" --out a", "repair a --out b", "encode b --out c", "encode b --out c2 --format png",
              "decode c c2 --out d --no-keep-symmetry", "render d --out sheet.png", "render d --out e",
              "play d --save-solutions d --trials 1", "play --replay d/gäte.solution.json --trials 0",
              "dataset split d --out f", "dataset filter f --out g", "dataset balance g --out h",
              "dataset stats h --out i", "round-trip h --encoding cells", "tune c --out j --grid cutoff=0.1,0.9",
              "decode c --out k --preset j/best.cairn-preset", "find d --most height", "models"}) {
            const Result result = cairn(line);
            QVERIFY2(result.status == 0, qPrintable(line + (": " + result.errors)));
        }
        const Json report = Json::parse(cairn("simulate d/gäte-2.xml --json").out.toStdString());
        QVERIFY(report["file"] == "d/gäte-2.xml" && report["sound"] == true &&
                report["blocks"] == readLevel(at("d/gäte-2.xml")).pieces.size() - 1 && report["pigs"] == 1);
        QVERIFY(!QImage(QString::fromStdString(at("sheet.png").string())).isNull());
    }

    void levelsAreAnalysedBalancedAndDrawnAsStrips() {
        const Json analysis = Json::parse(cairn("analyse \"my levels\" --out maps --json").out.toStdString());
        QVERIFY(analysis["fewest_birds"] == 1 && analysis["first_shot_wins"] > 0 &&
                analysis["unreachable_pigs"].empty());
        QVERIFY(analysis["findings"][0]["kind"] == "birds" && QImage(at("maps/gäte.png").c_str()).width() == 1200);

        const Json balanced =
            Json::parse(cairn("balance \"my levels\" --rating 0.1 --out easy --json").out.toStdString());
        QVERIFY(balanced["reached"] == true && balanced["firm"] == true &&
                cairn("play --replay easy --trials 0").status == 0);
        writeLevel(at("far.xml"), levelOf({standing(PieceType::BasicSmall, 14, 0),
                                           {PieceType::Platform, Material::None, 6, 12, 0, 2, 50}}));
        const Result missed = cairn("balance far.xml --rating 0.1 --most-edits 1 --out missed");
        QVERIFY(missed.status == 1 && missed.errors.contains("the nearest that was found is written"));

        QCOMPARE(cairn("render easy --strip solution --frames 4 --width 200 --out strips").status, 0);
        QVERIFY(QImage(at("strips/gäte.png").c_str()).width() >= 800);
    }

    void aLineDrawingIsABuildingInSeveralWaysUnlessAnotherStyleIsChosen() {
        writeFile(at("house.svg"),
                  "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 400 500'><path fill='none' stroke='black' "
                  "stroke-width='4' d='M50 220H350V450H50Z M50 220L200 60L350 220 M165 450V335H235V425'/></svg>");
        const auto reportOf = [&](const char* line) {
            return Json::parse(cairn(line).out.section('\n', 0, 0).toStdString());
        };
        QCOMPARE(reportOf("decode house.svg --out three --ways 3 --target pigs=3 --json")["style"], "building");
        QCOMPARE(cairn("decode house.svg --out one --target pigs=3").status, 0);
        QVERIFY(readLevel(at("three/house-000.xml")) == readLevel(at("one/house.xml")));
        QVERIFY(readLevel(at("three/house-002.xml")) != readLevel(at("one/house.xml")));
        QCOMPARE(countOf(readLevel(at("three/house-002.xml")).pieces, PieceKind::Pig), 3U);
        const Json solid = reportOf("decode house.svg --out solid --style solid --json");
        // A filled roof hides the line under it.
        QVERIFY(solid["style"] == "solid" && solid["kept"] < 0.95 && solid["sound"] == true);
        QVERIFY(cairn("decode house.svg --out traced --style trace --ways 2").errors.contains("has one way"));
    }

    void researchCommandsWriteWhatTheySay() {
        for (const char* line :
             {"zelda explore --x walls --y path --evaluations 120 --out map",
              "contrast -n 4 --vary combine-layers=1,0 --out contrast", "doom quartiles -n 2 --out quartiles",
              "zelda evolve --form distribution --maximize walls --evaluations 120 --out evolved",
              "zelda generate --model evolved/evolved.cairn-model -n 1 --out drawn"}) {
            const Result result = cairn(line);
            QVERIFY2(result.status == 0, qPrintable(line + (": " + result.errors)));
        }
        for (const char* picture : {"map/map.png", "contrast/contrast.png"})
            QVERIFY2(!QImage(QString::fromStdString(at(picture).string())).isNull(), picture);
        const QString table = QString::fromStdString(contentsOf(at("map/map.csv")));
        QCOMPARE(table.count("levels/cell-"), std::ssize(listFiles(at("map/levels"), {".txt"})));
        QCOMPARE(QString::fromStdString(contentsOf(at("quartiles/quartiles.csv"))).count('\n'), 1 + 21 * 2);
    }

    void writtenFormatsKeepTheirReleasedKeys() {
        const Path formats = CAIRN_FORMATS;
        std::filesystem::copy(formats / "two-rooms.wad", at(""));
        QCOMPARE(cairn("dataset stats \"my levels\" --out stats").status, 0);
        QCOMPARE(cairn("doom extract two-rooms.wad --out features").status, 0);
        for (const auto& [sample, folder] :
             {std::pair{"statistics-1.json", "stats"}, {"doom-features-1.json", "features"}}) {
            const Json released = Json::parse(contentsOf(formats / sample)).flatten();
            const Json written = Json::parse(contentsOf(listFiles(at(folder), {".json"}).at(0))).flatten();
            for (const auto& [key, value] : released.items())
                QVERIFY2(written.contains(key) && written[key].is_number() == value.is_number(), key.c_str());
        }
    }

    void oneBadFileIsNamedAndTheRestAreDone() {
        writeFile(at("my levels/bad.xml"),
                  "<Level>\n<GameObjects><Pig type=\"BasicBig\" x=\"ham\" y=\"0\"/></GameObjects></Level>");
        const Result result = cairn("convert \"my levels\" missing.xml --out out");
        QCOMPARE(result.status, 1);
        QVERIFY2(result.errors.contains("bad.xml:2:") && result.errors.contains("missing.xml"),
                 qPrintable(result.errors));
        QVERIFY(readLevel(at("out/gäte.xml")) == gate(0.3));
    }

    void anotherForksPartsAreNamedAndKeptOnRequest() {
        Level level = gate();
        level.foreign = {{ForeignElement::Place::InObjects, R"(<Novelty type="Fan" x="5" y="-3"/>)"}};
        writeLevel(at("fork.xml"), level);
        QVERIFY(cairn("convert fork.xml --out stock.xml").errors.contains("could not load it: Novelty Fan"));
        QVERIFY(readLevel(at("stock.xml")) == gate());
        QCOMPARE(cairn("convert fork.xml --keep-foreign --out same.xml").status, 0);
        QVERIFY(readLevel(at("same.xml")) == level);
        QVERIFY(cairn("simulate fork.xml").out.contains("without 1 unknown object"));
        QVERIFY(cairn("play fork.xml --agent naive --trials 0").out.contains("without 1 unknown object"));
        QVERIFY(cairn("dataset split fork.xml --out parts").errors.contains("written without"));
        std::filesystem::create_directories(at("game/Levels"));
        QCOMPARE(cairn("game export fork.xml --game game/Levels --keep-foreign").status, 0);
        QVERIFY(readLevel(at("game/Levels/level-04.xml")) == level);
    }

    void everyExportWarnsOfWhatTheGameWouldSpoil() {
        Level level = gate(1);
        level.width = 1;
        level.birds.resize(3);
        writeLevel(at("bad.xml"), level);
        writePack(at("bad.cairn-pack"), {{"Gate", level}});
        std::filesystem::create_directories(at("game/Levels"));
        const QString pitfall = QString::fromStdString(pitfallsOf(level).at(0).message);
        QVERIFY(cairn("convert bad.xml --out out").errors.contains(pitfall));
        const QString verdict = QString::fromStdString(explain(simulate(level)));
        for (const char* line : {"game export bad.xml --game game/Levels", "pack export bad.cairn-pack --out pack"}) {
            const QString errors = cairn(line).errors;
            QVERIFY2(errors.contains(pitfall) && errors.contains(verdict), qPrintable(errors));
        }
    }

    void rulesChooseTheFork() {
        writeFile(at("lintel.txt"), "drop_block('b13', 8)\ndrop_block('b13', 10)\ndrop_block('b31', 9)\n");
        QVERIFY(cairn("simulate lintel.txt").errors.contains("--rules chatgpt4pcg"));
        const Result judged = cairn("simulate lintel.txt --rules chatgpt4pcg");
        QVERIFY(judged.out.contains("Firm") && judged.out.contains("stability 1.00") && judged.errors.isEmpty());
        writeLevel(at("gate.xml"), gate());
        QVERIFY(cairn("simulate gate.xml --rules phy-q").out.contains("Shaky"));
        std::filesystem::create_directories(at("game/9001_Data/StreamingAssets/Levels/novelty_level_0"));
        const Result exported = cairn("game export gate.xml --game game");
        QVERIFY(exported.status == 0 && exported.errors.contains("Phy-Q") &&
                std::filesystem::exists(at("game/config.xml")));
        QVERIFY(cairn("simulate " + exported.out.trimmed()).out.contains("Firm"));
    }

    void aSavedSolutionHasItsMeasuredTolerance() {
        const auto toleranceIn = [&](const QString& line) {
            return Json::parse(cairn(line).out.toStdString()).at("tolerance").get<double>();
        };
        const double reported = toleranceIn("generate -n 1 --structures 1 --difficulty easy --solvable --json --out w");
        QCOMPARE(reported, toleranceIn("play --replay w --trials 1 --json"));
        QVERIFY(reported > kSteadyHand);
    }

    void pathsAreTakenAsPeopleGiveThem() {
        writeLevel(at("elsewhere/far.xml"), gate());
        writeFile(at("my levels/notes.txt"), "Build a castle next.");
        std::filesystem::create_directory_symlink("../elsewhere", at("my levels/link"));
        std::filesystem::create_directory_symlink("../my levels", at("elsewhere/loop"));
        const Result result = cairn("simulate \"my levels\"");
        QVERIFY(result.status == 0 && result.out.count('\n') == 2);
        QVERIFY2(result.errors.contains("passed over 1 file (notes.txt)"), qPrintable(result.errors));
        QCOMPARE(cairn("render elsewhere/far.xml --out sheet.JPG").status, 0);
        QVERIFY(contentsOf(at("sheet.JPG")).starts_with("\xFF\xD8"));
        QVERIFY(cairn("render elsewhere/far.xml --out sheet.gif").status == 2 &&
                !std::filesystem::exists(at("sheet.gif")));
        QVERIFY(cairn("zelda generate -n 1 --json --out one.txt").out.contains(R"("file":"one.txt","playable":true)"));
        for (const QString line :
             {"zelda evolve -n 1 --maximize walls --evaluations 24 --out best.txt",
              "find elsewhere/far.xml --out found.xml", "dataset merge elsewhere/far.xml --out merged.xml",
              "dataset stats elsewhere/far.xml --out table.csv"})
            QVERIFY2(cairn(line).status == 0 &&
                         std::filesystem::is_regular_file(at(line.section(' ', -1).toStdString())),
                     qPrintable(line));
        QVERIFY(cairn("dataset split elsewhere/far.xml --out part.xml").errors.contains("becomes a folder"));
    }

    void wrongUsageIsStatusTwo() {
        for (const char* line :
             {"", "fly", "convert a.xml", "generate --out o --count -1", "decode a.npy --out o --cutoff 7",
              "tune --out o --grid charm=1", "train . --out o --steps 0"})
            QVERIFY2(cairn(line).status == 2, line);
    }

    void aLevelDependsOnlyOnSeedAndNumber() {
        QCOMPARE(cairn("generate --count 6 --seed 4 --out all --save-images images").status, 0);
        QCOMPARE(cairn("generate --first 4 --count 2 --seed 4 --threads 1 --out part").status, 0);
        QCOMPARE(contentsOf(at("part/level-00005.xml")), contentsOf(at("all/level-00005.xml")));
        QVERIFY(contentsOf(at("all/level-00004.xml")) != contentsOf(at("all/level-00005.xml")));
        QCOMPARE(cairn("simulate all").out.count("Firm"), 6);
        QVERIFY(std::filesystem::exists(at("images/level-00005.npy")));
    }

    void rangesUnderGnuParallelGiveTheSameFiles() {
        QCOMPARE(cairn("generate --count 6 --out one").status, 0);
        QProcess parallel;
        parallel.setWorkingDirectory(QString::fromStdString(at("").string()));
        parallel.start("parallel", {"--quote", QCoreApplication::applicationDirPath() + "/cairn", "generate", "--first",
                                    "{}", "--count", "2", "--threads", "1", "--out", "many", ":::", "0", "2", "4"});
        QVERIFY(parallel.waitForFinished(-1) && parallel.exitCode() == 0);
        QCOMPARE(listFiles(at("many"), {".xml"}).size(), 6U);
        for (const Path& file : listFiles(at("one"), {".xml"}))
            QCOMPARE(contentsOf(at("many" / file.filename())), contentsOf(file));
    }

    void theOtherGamesGoThroughEveryStep() {
        for (const char* line :
             {"matrix encode \"my levels\" --out m", "matrix decode m --out m", "matrix variety -n 5",
              "generate --model sequence-vae -n 2 --no-repair --no-retry --save-images v --out v",
              "zelda generate -n 3 --out z", "zelda check z --summary", "zelda render z --out z.png",
              "zelda train z --preset method-1 --channels 2 --steps 2 --out zr",
              "zelda generate --model zr --no-retry -n 1 --out z2",
              "zelda evolve --minimize paper-f1 --evaluations 48 -n 2 --out z3",
              "doom generate -n 2 --factor diameter=1 --value rooms=30 --out d", "doom extract d --out x",
              "doom render d --out d.png", "doom generate -n 1 --sketch x/level-00000-MAP01-floor.png --out d2",
              "doom train d --preset unconditional --channels 2 --polish-passes 0 --steps 2 --out dr",
              "doom evaluate d -n 6 --model dr --model doom-gan",
              "doom evolve --maximize walk --evaluations 24 -n 1 --out d3"}) {
            const Result result = cairn(line);
            QVERIFY2(result.status == 0, qPrintable(line + (": " + result.errors)));
        }
        QCOMPARE(cairn("zelda check z").out.count("Playable"), 3);
        QCOMPARE(cairn("doom check d --json").out.count("\"playable\":true"), 2);
        QVERIFY(readJson(at("x/level-00001-MAP01.json"))["features"]["floors"] == 1);
        QVERIFY(cairn("zelda generate --model doom-gan --out z").errors.contains("is a model for doom"));
        QVERIFY(cairn("manual").out.contains(".SS \"cairn doom extract\""));
    }

    void whatCannotBeDoneAsAskedIsNamed() {
        QCOMPARE(cairn("zelda generate -n 1 --out z").status, 0);
        writeFile(at("kept/model.cairn-model"), "mine");
        std::string mixed = contentsOf(Path(CAIRN_FORMATS) / "two-rooms.wad");
        // Two more lumps in the directory, which is last: a second map, which is empty.
        mixed[4] += 2;
        for (const std::string name : {"MAP02", "TEXTMAP"})
            mixed += std::string(8, '\0') + name + std::string(8 - name.size(), '\0');
        writeFile(at("mixed.wad"), mixed);
        writeFile(at("small.txt"), "wwwww\nwA+gw\nwwwww");
        for (const auto& [line, message] : std::initializer_list<std::pair<const char*, const char*>>{
                 {"zelda train z --steps 1 --out kept", "holds a model already"},
                 {"zelda train small.txt --from zelda-gan --out a",
                  "is 5 x 3 tiles, but the model's levels are 16 x 12"},
                 {"doom train z --from doom-gan --preset unconditional --out b", "is for another network"},
                 {"zelda evolve --model doom-gan --target rooms=5 --out c", "is a model for doom"},
                 {"zelda evolve --target path=999 --evaluations 99999999 --out small.txt", "cannot be written"},
                 {"doom generate -n 1 --value diameter=500 --out d", "knows values of diameter from"},
                 {"doom render mixed.wad --out r", "MAP02 has no lines"},
                 {"doom generate --value rooms --out d", "as NAME=VALUE"}})
            QVERIFY2(cairn(line).errors.contains(message), line);
        QCOMPARE(contentsOf(at("kept/model.cairn-model")), "mine");
    }

    void trainingResumesExactlyAfterAKillOrCtrlC() {
        QCOMPARE(cairn("dataset make --count 4 --out data").status, 0);
        const QString train = "train data --channels 4 --polish-channels 3 --batch-size 2 --steps 300 --check-every 0 "
                              "--checkpoint-every 7 --threads 1 --json --out ";
        QCOMPARE(cairn(train + "whole").status, 0);
        QCOMPARE(cairn(train + "whole").status, 1);
        for (const bool polite : {false, true}) {
            const QString folder = polite ? "stopped" : "killed";
            QProcess process;
            launch(process, train + folder);
            QVERIFY(process.waitForReadyRead(120000));
            polite ? process.terminate() : process.kill();
            process.waitForFinished(-1);
            const Path checkpoint = checkpointFileOf(at(folder.toStdString()));
            const std::int64_t step = readModel(checkpoint).training.step;
            QVERIFY(step < 300 && step >= (polite ? 20 : 14));
            QCOMPARE(cairn(train + folder + " --resume").status, 0);
            QVERIFY(readModel(checkpoint).weights == readModel(checkpointFileOf(at("whole"))).weights);
        }
    }
};

const bool kCommandsAdded = addSuite<CommandsTest>("commands");

} // namespace cairn::test

#include "commands_test.moc"
