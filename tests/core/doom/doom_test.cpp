#include "common/statistics.h"
#include "doom/balance.h"
#include "doom/builder.h"
#include "doom/commission.h"
#include "doom/demo.h"
#include "doom/evaluation.h"
#include "doom/pictures.h"
#include "doom/rooms.h"
#include "doom/training.h"
#include "doom/wad.h"
#include "doom/walk.h"
#include "games/game_project.h"
#include "image/picture_file.h"
#include "image/regions.h"
#include "support/suite.h"
#include "support/two_rooms.h"

#include <QPainter>

namespace cairn::test {

class DoomTest : public QObject {
    Q_OBJECT

    static Labels outlineOf(const std::vector<QRect>& rooms) {
        return gridLike<std::uint8_t>(Labels(64, 64), [&](int x, int y) {
            return std::ranges::any_of(rooms, [&](const QRect& room) { return room.contains(x, y); });
        });
    }

    /// As many of a sector's sides arrive at each vertex as leave it.
    static bool sectorsAreClosed(const doom::Map& map) {
        std::map<std::pair<int, int>, int> balance;
        for (const doom::Line& line : map.lines) {
            for (const auto& [side, sign] : {std::pair(line.front, 1), std::pair(line.back, -1)}) {
                balance[{map.sectorOf(side), line.from}] += sign;
                balance[{map.sectorOf(side), line.to}] -= sign;
            }
        }
        return std::ranges::all_of(balance, [](const auto& entry) { return entry.second == 0; });
    }

private slots:
    void aWadKeepsItsMapAndGetsNodes() {
        QVERIFY(doom::parseWad(doom::toWad(twoRooms()), "f").maps == std::vector{twoRooms()});
        const Scratch folder;
        doom::writeWad(folder / "-a b;$(x).wad", twoRooms());
        QCOMPARE(doom::readWad(folder / "-a b;$(x).wad").maps.at(0).subsectors, 2U);
        QVERIFY(*std::get<SharedMap>(GameProject::read(Path(CAIRN_FORMATS) / "project-1-doom.cairn").work) ==
                twoRooms());
    }

    void badWadsAreNamed() {
        const std::string good = doom::toWad(twoRooms());
        const auto renamed = [&](const char* from, const std::string& to) {
            return std::string(good).replace(good.find(from), to.size(), to);
        };
        for (std::size_t length = 4; length < good.size(); ++length)
            VERIFY_ERROR(doom::parseWad(good.substr(0, length), "f"), "f: is cut off");
        VERIFY_ERROR(doom::parseWad(renamed("SECTORS", "SOMEDAY"), "f"), "no SECTORS");
        VERIFY_ERROR(doom::parseWad("PK\3\4", "f"), "ZIP");
        doom::Map map = twoRooms();
        map.lines[2].to = 6;
        VERIFY_ERROR(doom::parseWad(doom::toWad(map), "f"), "line, number 2, to a vertex");
        map = twoRooms();
        map.sides[1].sector = 2;
        VERIFY_ERROR(doom::parseWad(doom::toWad(map), "f"), "sector that does not exist");
    }

    void featuresMatchACountOnPaper() {
        // The walls run around 17 x 9 pixels. The variance of n pixels in a row is (n * n - 1) / 12.
        const Json features = doom::featuresOf(twoRooms());
        for (const auto& [name, value] :
             std::map<std::string, double>{{"level_area", 153},
                                           {"walkable_area", 105},
                                           {"level_equivalent_diameter", 13.9573},
                                           {"level_major_axis_length", 4 * std::sqrt(24.0)},
                                           {"level_minor_axis_length", 4 * std::sqrt(80.0 / 12)},
                                           {"level_solidity", 1},
                                           {"level_perimeter", 48},
                                           {"level_euler_number", 1},
                                           {"level_centroid_x", 8},
                                           {"floors", 1},
                                           {"nodes", 1},
                                           {"distmap-max", 4},
                                           {"distmap-mean", (40 + 2 * 32 + 3 * 24 + 4 * 9) / 105.0},
                                           {"sector_area_avg", 65536},
                                           {"lines_per_sector_max", 4},
                                           {"room_height_max", 176},
                                           {"aspect_ratio", 2},
                                           {"number_of_monsters", 1},
                                           {"start_location_x_px", 2}})
            QVERIFY2(std::abs(features.at(name).get<double>() - value) < 1e-3,
                     (name + " " + features.at(name).dump()).c_str());
    }

    void layersAndTextHaveTheThesisCodes() {
        const doom::FeatureMaps maps = doom::featureMapsOf(twoRooms());
        QVERIFY(maps.height.at(3, 3) == 127 && maps.height.at(12, 3) == 255 && maps.wall.at(0, 4) == 255 &&
                maps.wall.at(8, 4) == 0);
        QVERIFY(maps.things.at(2, 4) == 3 && maps.things.at(12, 6) == 86 && maps.triggers.at(16, 4) == 255);
        QCOMPARE(doom::thingCodeOf(2015), doom::kMostThingCode);
        QCOMPARE(doom::textFormOf(twoRooms()).substr(4 * 35, 35), "X-.-<-.-.-.-.-.-,~.~.~.~.~.~.~.~>-\n");
        doom::Map lift = twoRooms();
        lift.lines[6].special = 62;
        lift.lines[6].tag = lift.sectors[1].tag = 900;
        QVERIFY(doom::featureMapsOf(lift).triggers.at(12, 4) == 65 &&
                doom::featureMapsOf(lift).triggers.at(8, 4) == 129);
    }

    void floorsAndRoomsAreFound() {
        const Labels chain =
            outlineOf({{1, 1, 11, 11}, {12, 5, 1, 3}, {13, 1, 11, 11}, {24, 5, 1, 3}, {25, 1, 11, 11}});
        const doom::RoomGraph graph = doom::roomsOf(chain).graph;
        QVERIFY(graph == (doom::RoomGraph{{1}, {0, 2}, {1}}));
        const doom::GraphMeasures measures = doom::measureGraph(graph);
        QVERIFY(measures.betweenness == (std::vector{0.0, 1.0, 0.0}) && measures.articulationPoints == 1);
        VERIFY_NEAR(measures.closeness[0], 2.0 / 3, 1e-9);
        VERIFY_NEAR(measures.assortativity, -1.0, 1e-9);
        const std::vector<doom::FeatureMaps> floors =
            doom::floorsOf(doom::floorOfOutline(outlineOf({{1, 1, 4, 4}, {20, 20, 9, 6}})));
        QVERIFY(floors.size() == 2 && floors[0].floor.width == 9 && floors[1].floor.width == 4);
    }

    void theWalkKnowsStepsCeilingsAndGaps() {
        QVERIFY(doom::walkThrough(twoRooms(24)).playable() && doom::walkThrough(twoRooms(-100)).playable());
        QCOMPARE(doom::walkThrough(twoRooms()).lengthToExit, 400);
        QVERIFY(!doom::walkThrough(twoRooms(25)).playable());
        QCOMPARE(doom::walkThrough(twoRooms(25)).thingsOutOfReach, 1);
        doom::Map low = twoRooms();
        low.sectors[0].ceiling = 16 + 55;
        QVERIFY(!doom::walkThrough(low).playable());
        for (const int gap : {32, 64}) {
            doom::Map narrow = twoRooms();
            narrow.vertices[2].y = 128 + gap / 2;
            narrow.vertices[5].y = 128 - gap / 2;
            QCOMPARE(doom::walkThrough(narrow).playable(), gap > 32);
        }
    }

    void anyFloorBecomesAMapThatPlays() {
        for (std::uint64_t seed = 0; seed < 40; ++seed) {
            Random random{seed};
            std::vector<QRect> rooms{{20, 20, 9, 9}};
            for (int i = 0; i < 12; ++i)
                rooms.emplace_back(random.between(-4, 60), random.between(-4, 60), random.between(1, 25),
                                   random.between(1, 25));
            doom::FeatureMaps maps = doom::floorOfOutline(outlineOf(rooms));
            forEachPixel(maps.floor, [&](int x, int y) {
                maps.height.at(x, y) = static_cast<std::uint8_t>(x / 7 * 97 + y / 9 * 61);
                maps.wall.at(x, y) = random.chance(0.03) ? doom::kOn : maps.wall.at(x, y);
            });
            const doom::Map map = doom::buildMap(maps);
            const doom::Walk walk = doom::walkThrough(map);
            QVERIFY2(walk.playable() && walk.thingsOutOfReach == 0 && sectorsAreClosed(map),
                     qPrintable(QString::number(seed)));
        }
        QVERIFY(doom::buildMap(doom::floorOfOutline(Labels(64, 64))).lines.empty());
    }

    void mapsAreGamesThatADemoFinishes() {
        const doom::Generator generator(readModel(findModel(doom::kDefaultModel)));
        std::set<int> specials;
        int slanted = 0;
        for (std::uint64_t index = 0; index < 6; ++index) {
            doom::Map map = generator.generate(4, index, {{44}}, false);
            for (const doom::Line& line : map.lines)
                specials.insert(line.special);
            slanted += std::ranges::any_of(map.lines,
                                           [&](const doom::Line& line) {
                                               return map.vertex(line.from).x != map.vertex(line.to).x &&
                                                      map.vertex(line.from).y != map.vertex(line.to).y;
                                           })
                           ? 1
                           : 0;
            int fewer = 0;
            for (const int skill : {doom::kEasySkill, doom::kMiddleSkill, doom::kHardSkill}) {
                const doom::Balance balance = doom::balanceOf(map.things, skill);
                QVERIFY(balance.monsters > std::exchange(fewer, balance.monsters) &&
                        balance.damage >= 1.5 * balance.monsterHealth);
            }
            // The header asks for MAP01 without monsters, and a tic takes four bytes.
            const std::string demo = doom::demoOf(map);
            QVERIFY(demo.substr(0, 8) == std::string("m\2\1\1\0\0\0\1", 8) && demo.size() % 4 == 2 &&
                    demo.size() > 1000);
            if (std::erase_if(map.things, [](const doom::Thing& thing) { return thing.type == 5; }) > 0)
                QVERIFY(!doom::walkThrough(map).playable());
        }
        QVERIFY(slanted >= 5 && specials.contains(1) && specials.contains(31) && specials.contains(32));
    }

    void aRouteNeverCrossesALedge() {
        // The ledge lies between the two lowest pixels on the right, whose steps from the start differ by one.
        const auto passes = [](Pixel from, Pixel to) { return !(from.y == 1 && to.y == 1 && from.x + to.x == 3); };
        const std::vector<Pixel> path = pathUnder(stepsFrom(Labels(3, 2), {{0, 0}}, passes), {2, 1}, passes);
        QVERIFY((path == std::vector<Pixel>{{0, 0}, {1, 0}, {2, 0}, {2, 1}}));
    }

    void aShortTextureIsNeverOnATallerWall() {
        const doom::Map map = doom::Generator(readModel(findModel(doom::kDefaultModel))).generate(4, 0, {{48}});
        const auto heightOf = [](const std::string& name) {
            return name.starts_with("STEP") || name == "EXITSIGN"            ? 16
                   : name == "DOOR1" || name == "DOOR3" || name == "SW1COMM" ? 72
                                                                             : 9999;
        };
        for (const doom::Line& line : map.lines) {
            for (const auto& [own, other] : {std::pair(line.front, line.back), std::pair(line.back, line.front)}) {
                if (own == doom::kNoSide)
                    continue;
                const doom::Side& side = map.sides[static_cast<std::size_t>(own)];
                const doom::Sector& near = map.sector(side.sector);
                const doom::Sector& far = map.sector(map.sectorOf(other == doom::kNoSide ? own : other));
                QVERIFY(near.ceiling - near.floor + side.offsetY <= heightOf(side.middle));
                QVERIFY(near.ceiling - far.ceiling + side.offsetY <= heightOf(side.upper));
                QVERIFY(far.floor - near.floor + side.offsetY <= heightOf(side.lower));
            }
        }
    }

    void aSketchKeepsItsShapeAndAPackRises() {
        const doom::Generator generator(readModel(findModel(doom::kDefaultModel)));
        const Labels tee = outlineOf({{4, 4, 56, 14}, {25, 18, 14, 40}});
        const doom::Map map = doom::mapFor(generator, 1, 0, {.outline = tee, .samples = 2});
        QVERIFY(doom::overlapOf(map, tee) > 0.8 && doom::overlapOf(map, turned(turned(tee))) < 0.6);
        QVERIFY(map != doom::mapFor(generator, 1, 1, {.outline = tee, .samples = 2}));
        const Scratch folder;
        doom::writePack(folder / "pack.wad", doom::packFor(generator, 1, 0, 3, {.samples = 1}));
        const std::vector<doom::Map> pack = doom::readWad(folder / "pack.wad").maps;
        QVERIFY(pack.size() == 3 && pack[2].name == "MAP03" && pack[2].subsectors > 0);
        QVERIFY(doom::balanceOf(pack[2].things, doom::kHardSkill).monsterHealth >
                2 * doom::balanceOf(pack[0].things, doom::kHardSkill).monsterHealth);
    }

    void measuresMatchTheirFormulas() {
        const Labels square = doom::floorOfOutline(outlineOf({{16, 16, 32, 32}})).floor;
        VERIFY_NEAR(doom::entropyOf(square), -0.25 * std::log(0.25) - 0.75 * std::log(0.75), 1e-9);
        VERIFY_NEAR(doom::ssimOf(square, square), 1.0, 1e-3);
        VERIFY_NEAR(doom::ssimOf(Labels(9, 9, 51), Labels(9, 9, 102)), 0.1601 / 0.2001, 1e-3);
        VERIFY_NEAR(doom::encodingErrorOf({0, 127.5, 255, 63.75}, 255), 0.375, 1e-9);
        QCOMPARE(doom::cornersOf(square), 4);
        QCOMPARE(doom::cornerErrorOf(4, 16), 1.5);
        const Summary summary = summaryOf({0, 0, 0, 4});
        QVERIFY(summary.variance == 3 && summary.upperQuartile == 1);
        VERIFY_NEAR(summary.skewness, 2 / std::sqrt(3.0), 1e-9);
        VERIFY_NEAR(summary.kurtosis, -2.0 / 3, 1e-9);
        std::vector<double> a(2000);
        std::vector<double> b(2000);
        std::iota(a.begin(), a.end(), 0);
        std::iota(b.begin(), b.end(), 86);
        // The critical distance at 5% is 1.36 times the root of 2 / 2000.
        VERIFY_NEAR(compareSamples(a, b).distance, 0.043, 1e-9);
        VERIFY_NEAR(compareSamples(a, b).p, 0.05, 0.003);
    }

    void aDrawnOutlineIsFilled() {
        const Scratch folder;
        QImage paper(256, 256, QImage::Format_RGB32);
        paper.fill(Qt::white);
        QPainter(&paper).drawRect(40, 40, 160, 80);
        writePng(folder / "outline.png", paper);
        QCOMPARE(std::ranges::count(doom::readOutline(folder / "outline.png", 64).values, 1), 40 * 20);
        VERIFY_ERROR(doom::wishesOf(Labels(8, 8)), "no floor");
    }

    void theShippedModelGivesWhatIsAsked() {
        const doom::Generator generator(readModel(findModel(doom::kDefaultModel)));
        std::vector<double> asked;
        std::vector<double> obtained;
        for (std::uint64_t index = 0; index < 12; ++index) {
            const doom::Map map =
                generator.generate(3, index, {asked.emplace_back(26 + 2 * static_cast<double>(index))}, false);
            QVERIFY(doom::walkThrough(map).playable() && sectorsAreClosed(map));
            obtained.push_back(doom::conditionsOf(doom::featureMapsOf(map))[0]);
        }
        QVERIFY(correlationOf(asked, obtained) > 0.8);
    }
};

const bool kDoomAdded = addSuite<DoomTest>("doom");

} // namespace cairn::test

#include "doom_test.moc"
