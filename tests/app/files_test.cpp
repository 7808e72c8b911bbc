#include "app/command_runner.h"
#include "birds/level/chrome.h"
#include "birds/level/xml.h"
#include "birds/pack/pack.h"
#include "birds/raster/likeness.h"
#include "common/text.h"
#include "doom/wad.h"
#include "learn/checkup.h"
#include "learn/model.h"
#include "support/two_rooms.h"

namespace cairn::test {

/// Other people's files, and the files that researchers want.
class FilesTest : public QObject, CommandRunner {
    Q_OBJECT

    void copyFormat(const std::string& name) { writeFile(at(name), contentsOf(Path(CAIRN_FORMATS) / name)); }

    [[nodiscard]] std::vector<Json> rowsOf(const QString& line) const {
        std::vector<Json> rows;
        for (const QString& row : cairn(line + " --json").out.split('\n', Qt::SkipEmptyParts))
            rows.push_back(Json::parse(row.toStdString()));
        return rows;
    }

private slots:
    void init() {
        useNewFolder();
        writeLevel(at("gate.xml"), gate());
    }

    void theOrderOfChromesKeysDoesNotMatter() {
        writeFile(at("a.json"), R"({"world": {"bird_10": {"id": "BIRD_BLUE", "x": 1, "y": 0, "angle": 0},
                                          "bird_2": {"id": "BIRD_RED", "x": 1, "y": 0, "angle": 0}}})");
        QCOMPARE(readLevel(at("a.json")).birds.at(0).type, BirdType::Red);
    }

    void jsonThatIsNoLevelIsNamed() {
        for (const char* text : {"1", "[1]", "null", R"("world")", "{}"}) {
            writeFile(at("other.json"), text);
            QVERIFY2(cairn("simulate other.json").errors.contains("other.json: is JSON, but no project"), text);
        }
    }

    void chromeLevelsAreReadAndWritten() {
        copyFormat("king.chrome.json");
        const Result result = cairn("convert king.chrome.json --out king.xml");
        QVERIFY(result.errors.contains("MISC_FOOD_DONUT") && result.errors.contains("PIG_KING by a medium pig"));
        const Level level = readLevel(at("king.xml"));
        QVERIFY(level.birds == (std::vector<Bird>{{BirdType::Yellow}, {BirdType::Blue}}) && level.slingshot.x == -10);
        QVERIFY(level.pieces.at(0) == (Piece{PieceType::RectMedium, Material::Stone, 0, -2.66, 90}));
        QVERIFY(level.pieces.at(1).kind() == PieceKind::Pig && level.pieces.at(2).rotation == -30);

        Level own = gate();
        own.pieces.push_back({PieceType::Platform, Material::None, 8, -2, 20, 4, 1});
        writeLevel(at("own.xml"), own);
        QVERIFY(cairn("convert own.xml --out chrome --format chrome").errors.contains("other physics"));
        QCOMPARE(cairn("convert chrome --out back").status, 0);
        const Level back = readLevel(at("back/own.xml"));
        QVERIFY(std::ranges::equal(gate().pieces, std::span(back.pieces).first(4)) && back.slingshot == own.slingshot);
        VERIFY_NEAR(boundsOf(back.pieces).right, boundsOf(own.pieces).right, 0.01);
        VERIFY_NEAR(boundsOf(back.pieces).top, boundsOf(own.pieces).top, 0.01);
    }

    void chatAnswersMayEscapeOrRenameTheCall() {
        QCOMPARE(parseLevel("ab_drop('b31', 5)\ndrop\\_block('b11', 5)\nab\\_drop('b11', 4)\n", "a.txt").pieces.size(),
                 3U);
    }

    void projectsAndPacksAreLevelsToo() {
        for (const char* name : {"project-2.cairn", "project-1-zelda.cairn", "project-1-doom.cairn"})
            copyFormat(name);
        QCOMPARE(rowsOf("simulate project-2.cairn").at(0)["stands"], true);
        QCOMPARE(cairn("zelda check project-1-zelda.cairn").status, 0);
        QCOMPARE(rowsOf("doom check project-1-doom.cairn").size(), 1U);
        QVERIFY(cairn("render project-1-doom.cairn --out a.png").errors.contains("another game"));

        const std::vector<Shot> shots = playPlanned(gate()).shots;
        writePack(at("two.cairn-pack"),
                  {{.level = gate(), .solution = shots}, {.level = gate(0.5), .solution = shots}});
        const std::vector<Json> rows = rowsOf("simulate two.cairn-pack");
        QVERIFY(rows.size() == 2 && rows[0]["stands"] == true && rows[1]["stands"] == false);
        QCOMPARE(rowsOf("play two.cairn-pack/two-000 --replay two.cairn-pack --trials 0").at(0)["won"], true);
        QCOMPARE(cairn("convert two.cairn-pack --out all").status, 0);
        QVERIFY(readLevel(at("all/two-001.xml")).pieces == gate(0.5).pieces);
    }

    void zeldaLevelsNeedNoExtensionAndHereticIsNotJudged() {
        writeFile(at("paper/level_0"), "wwwww\nwA+gw\nwwwww\n");
        writeFile(at("paper/README"), "Five levels.\n");
        const Result zelda = cairn("zelda check paper");
        QVERIFY(zelda.status == 0 && zelda.out.contains("level_0") && zelda.errors.contains("passed over 1 file"));

        doom::Map map = twoRooms();
        for (doom::Line& line : map.lines)
            line.special = 0;
        map.name = "E2M8";
        doom::writePack(at("doom.wad"), {map});
        map.things.push_back(map.things.front());
        map.things.back().type = 9;
        doom::writePack(at("heretic.wad"), {map});
        QCOMPARE(rowsOf("doom check doom.wad").at(0)["verdict"], "not playable");
        QCOMPARE(rowsOf("doom check heretic.wad").at(0)["verdict"], "cannot tell");
    }

    void limitsAndJsonArePlain() {
        Level full = levelOf(std::vector(kMaxPieces, standing(PieceType::RectFat, 0, 0)));
        full.birds.resize(3);
        QCOMPARE(parseLevel(toXml(full), "f").pieces.size(), kMaxPieces);
        writeFile(at("a.json"), R"({"format": "cairn-solution", "version": 1.0, "shots": [{"angle": 10, "pull": 1}]})");
        QCOMPARE(readSolution(at("a.json")).size(), 1U);
        for (const char* text : {R"({"format": "cairn-solution", "version": 1})", "{,"}) {
            writeFile(at("a.json"), text);
            const QString message = errorOf([&] { return readSolution(at("a.json")); });
            QVERIFY2(message.contains("a.json: is ") && !message.contains("exception"), qPrintable(message));
        }
    }

    void theThesissFiguresAreDrawn() {
        copyFormat("two-planks.npz");
        QCOMPARE(rowsOf("decode two-planks.npz --out planks").at(1)["encoding"], "calculated-air");
        writeLevel(at("falls.xml"), gate(1));
        for (const char* line :
             {"encode gate.xml --out gate.npy", "figure layers gate.npy --out layers.png",
              "figure selection gate.npy --out selection.png", "figure decoding gate.npy --out both.png",
              "render two-planks.npz --out sheet.png", "tune gate.npy --out t --grid cutoff=0.5,1",
              "evolve --model builder --maximize height --evaluations 48 --out e --history h"})
            QVERIFY2(cairn(line).status == 0, line);
        QVERIFY(QImage(at("selection.png").c_str()).height() > QImage(at("layers.png").c_str()).height());
        QCOMPARE(readNumberRows(at("h/history.csv")).back().at(0), 48);
        QCOMPARE(rowsOf("figure tuning t --measure blocks --out t.svg").at(0)["value"], 3);
        const std::vector<Json> sides = rowsOf("figure stability gate.xml falls.xml --out s.svg");
        QVERIFY(sides.at(0)["value"] == 1 && sides.at(5)["value"] > sides.at(4)["value"]);
        const std::vector<Json> shares = rowsOf("figure blocks gate.xml --out b.svg");
        QVERIFY(std::ranges::count(shares, 0.6667, [](const Json& row) { return row["value"].get<double>(); }) == 1);
        QVERIFY(contentsOf(at("b.svg")).find("RectSmall upright") != std::string::npos);
        QVERIFY(cairn("dataset split gate.xml --least-blocks 4 --out none").out.contains("0 structures"));
    }

    void aDoomMapIsBuiltFromItsSavedLayers() {
        QCOMPARE(cairn("doom generate --count 1 --out made --save-images layers").status, 0);
        QCOMPARE(rowsOf("doom build layers --out built").at(0)["playable"], true);
        QCOMPARE(contentsOf(at("built/level-00000.wad")), contentsOf(at("made/level-00000.wad")));
        std::filesystem::rename(at("layers/level-00000-floor.png"), at("plan.png"));
        const Result alone = cairn("doom build plan.png --out plan.wad");
        QVERIFY(alone.status == 0 && alone.errors.contains("no wall map"));
    }

    void aGanIsJudgedByItsOwnWorkAndTwinsStayTogether() {
        QCOMPARE(cairn("dataset make --count 30 --out set").status, 0);
        const auto asDrawn = [&](const QString& how, const char* out) {
            const Result result =
                cairn("train set --steps 1 --check-every 1 --check-samples 12 " + how + " --out " + out);
            return result.errors.contains("of the examples' ") ? readCheckups(at(out)).at(0).asDrawn.value_or(-1) : -1;
        };
        const double untrained = asDrawn("--preset quick --optimiser sgd", "new");
        QVERIFY(untrained >= 0 && untrained < 0.4 && asDrawn("--from structure-gan", "tuned") > 0.7);
        QCOMPARE(readModelHeader(at("new/model.cairn-model")).training.settings.optimiser, "sgd");

        std::vector<Outline> boxes;
        for (const int width : {40, 20, 41, 10, 44})
            boxes.emplace_back(width, 10, [](int, int) { return true; });
        QCOMPARE(twinGroupsOf(boxes), (std::vector<std::size_t>{0, 1, 0, 2, 0}));
    }
};

const bool kFilesAdded = addSuite<FilesTest>("files");

} // namespace cairn::test

#include "files_test.moc"
