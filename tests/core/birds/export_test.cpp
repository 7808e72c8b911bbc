#include "birds/level/stage.h"
#include "birds/level/terrain.h"
#include "birds/level/xml.h"
#include "birds/link/level_pack.h"
#include "birds/pack/pack.h"
#include "birds/physics/world.h"
#include "birds/play/pitfalls.h"
#include "birds/render/level_picture.h"
#include "common/random.h"
#include "support/strict_reader.h"
#include "support/suite.h"

namespace cairn::test {

/// What the game makes of Cairn's files.
class ExportTest : public QObject {
    Q_OBJECT

    static std::vector<std::string> namesIn(const Path& folder) {
        std::vector<std::string> names;
        for (const Path& file : listFiles(folder, {".xml"}))
            names.push_back(utf8Of(file.filename()));
        std::ranges::sort(names);
        return names;
    }

private slots:
    void noPlatformOfAHillIsSmeared() {
        Random random{1};
        for (int hill = 0; hill < 20; ++hill) {
            Polygon outline{{-6, kGroundY}};
            while (outline.back().x < 6)
                outline.push_back({outline.back().x + random.uniform(0.3, 6), kGroundY + random.uniform(0.2, 3)});
            outline.push_back({outline.back().x + 1, kGroundY});
            const std::vector<Piece> platforms = platformsFilling({outline});
            QVERIFY(!platforms.empty() && std::ranges::none_of(platforms, isSmeared));
        }
    }

    void aLongPlatformIsTiledInItsPlace() {
        const Piece wall{PieceType::Platform, Material::None, 1, 0, 0, 0.5, 10};
        const std::vector<Piece> tiles = tiled(wall);
        QVERIFY(tiles.size() == 7 && std::ranges::none_of(tiles, isSmeared));
        VERIFY_NEAR(boundsOf(tiles).area(), boundsOf(wall).area(), 0.01);
    }

    void nothingCatchesOnASlope() {
        const std::vector<Piece> slope = tiled({PieceType::Platform, Material::None, 0, 2, -35, 20, 0.5});
        for (int start = 0; start < 20; ++start) {
            Level level = levelOf(slope);
            const Point at = rotated({-6 + 0.013 * start, 0.16 + 0.11 + 0.015}, -35);
            level.pieces.push_back({PieceType::RectSmall, Material::Ice, at.x, 2 + at.y, -35});
            World world(level);
            world.setGrace(100);
            for (int step = 0; step < 400; ++step)
                world.step();
            const Pose pose = world.pose(slope.size());
            QVERIFY2(pose.x > at.x + 3, qPrintable(QString::number(pose.x - at.x)));
            VERIFY_NEAR(pose.rotation, -35, 2);
        }
    }

    void aPictureAsInTheGameShowsCobbles() {
        const Level level = levelOf({{PieceType::Platform, Material::None, 0, kGroundY + 2, 0, 9, 6}});
        const auto coloursOf = [&](bool asInGame) {
            const QImage picture = renderLevel(level, {.size = {200, 200}, .asInGame = asInGame});
            std::set<QRgb> colours;
            for (int x = 50; x < 150; ++x)
                colours.insert(picture.pixel(x, 140));
            return colours.size();
        };
        QVERIFY(coloursOf(false) == 1 && coloursOf(true) > 3);
    }

    void birdsWaitByTheirOwnWidthsInRowsOfFive() {
        Level level;
        level.birds = {{}, {}, {BirdType::Black}, {BirdType::White}, {}, {}, {}};
        const double perch = level.slingshot.x - 0.15;
        VERIFY_NEAR(perch - queueX(level, 1), 0.79, 0.01);
        VERIFY_NEAR(perch - queueX(level, 2), 2 * 1.12, 0.01);
        VERIFY_NEAR(perch - queueX(level, 3), 3 * 1.40, 0.01);
        QCOMPARE(queueX(level, 5), queueX(level, 1));
    }

    void theOpeningViewHoldsTheLastPiece() {
        Level level = gate();
        level.camera.maxWidth = 40;
        // From the left bound to the first piece, the structure's width, and a half.
        VERIFY_NEAR(openingViewOf(level).right, -20 + (17.5 + 0.97 + 2.06 + 0.5), 1e-6);
        QVERIFY(messagesOf(pitfallsOf(level)).at(0).find("opening view") != std::string::npos);
        widenToFit(level);
        QVERIFY(openingViewOf(level).right >= 4 && pitfallsOf(level).empty());
    }

    void exportsKeepTheirOrderInAnyFolder() {
        const Scratch scratch;
        const Path folder = scratch / "Levels";
        writeLevel(folder / "level-4.xml", gate());
        std::vector<std::string> written;
        for (const std::size_t count : {7, 130, 3}) {
            const std::vector<Path> files =
                writeLevelPack(folder, std::vector(count, gate()), nextFreeNumber(folder), false);
            QCOMPARE(gameIndexOf(files.back()) - gameIndexOf(files.front()) + 1, static_cast<int>(count));
            QCOMPARE(finishExport(files).empty(), count == 7);
            for (const Path& file : files)
                written.push_back(utf8Of(file.filename()));
        }
        QVERIFY(std::ranges::is_sorted(written) && written.front() == "level-05.xml");
    }

    void replacedLevelsGoWhateverTheirDigits() {
        const Scratch scratch;
        writeLevel(scratch / "Levels/level-4.xml", gate());
        writeLevelPack(scratch / "Levels", {gate(), gate()}, 4, false);
        writeLevelPack(scratch / "Levels", std::vector(40, gate()), 4, true);
        const std::vector<std::string> names = namesIn(scratch / "Levels");
        QVERIFY(names.size() == 41 && names.front() == "level-004.xml" && names.back() == "level-4.xml");
    }

    void aCampaignEndsBeforeTheGamesOwnLevel() {
        QCOMPARE(campaignFileOf({}, 35, 36), Path("level-39.xml"));
        QCOMPARE(campaignFileOf({}, 36, 37), Path("level-040.xml"));
        QCOMPARE(campaignFileOf({}, 396, 397), Path("level-0400.xml"));
    }

    void aSolutionThatNoLongerWinsIsFoundAndPlannedAgain() {
        const PackLevel entry{.level = gate(), .solution = {{-10, 0.2}}, .rating = 0.5};
        QVERIFY(solutionFails(entry));
        const PackLevel again = rated(entry);
        QVERIFY(!again.solution.empty() && !solutionFails(again));
    }

    void aPhyQBuildGetsLevelsWhereItLooksAndAConfig() {
        const Scratch scratch;
        std::filesystem::create_directories(scratch / "game/9001_Data/StreamingAssets/Levels/novelty_level_0/type2");
        writeFile(scratch / "game/config.xml", "<evaluation/>");
        const Path folder = levelFolderOf(scratch / "game");
        QCOMPARE(finishExport(writeLevelPack(folder, {gate()}, 4, false)).size(), 1U);
        QVERIFY(
            contentsOf(scratch / "game/config.xml")
                .find("level_path=\"9001_Data/StreamingAssets/Levels/novelty_level_0/type2/Levels/level-04.xml\"") !=
            std::string::npos);
        QCOMPARE(contentsOf(scratch / "game/config.xml.kept"), "<evaluation/>");
        QVERIFY(finishExport(writeLevelPack(folder, {gate()}, 5, false)).empty());
    }

    void theStandInRefusesWhatTheGameWould() {
        const std::string xml = toXml(gate());
        QVERIFY(StrictReader(xml).read().pieces.size() == 4);
        for (const auto& [part, fault] : {std::pair("/>\n    <Pig", "/><Pig"),
                                          {"<Pig", "<!-- a --><Pig"},
                                          {"<Pig", "<Novelty"},
                                          {"\"wood\"", "\"Wood\""},
                                          {"x=\"1.1\"", "x=\"1,1\""},
                                          {"type=\"BasicSmall\"", ""},
                                          {"<Camera", "<camera"}}) {
            const std::string broken = QString::fromStdString(xml).replace(part, fault).toStdString();
            QVERIFY2(!errorOf([&] { return StrictReader(broken).read(); }).isEmpty(), fault);
        }
    }
};

const bool kExportAdded = addSuite<ExportTest>("export");

} // namespace cairn::test

#include "export_test.moc"
