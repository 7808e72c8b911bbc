#include "doom/wad.h"
#include "doom/walk.h"
#include "fuzz/readers.h"
#include "support/suite.h"
#include "support/two_rooms.h"

namespace cairn::test {

class WalkTest : public QObject {
    Q_OBJECT

    /// Rooms of 256 units from north to south in a row, of those floors and widths. The last wall is the exit.
    static doom::Map rowOf(const std::vector<std::pair<int, int>>& rooms) {
        doom::Map map{.vertices = {{0, 0}, {0, 256}},
                      .lines = {{0, 1, 1, 0, 0, 0}},
                      .things = {{64, 128, 0, doom::kPlayerStart}}};
        for (int i = 0, x = 0; const auto& [floor, width] : rooms) {
            const bool last = i + 1 == std::ssize(rooms);
            map.vertices.insert(map.vertices.end(), {{x += width, 0}, {x, 256}});
            map.sectors.push_back({floor, 400, "FLAT1", "FLAT1"});
            map.sides.push_back({.sector = i});
            map.lines.insert(map.lines.end(), {{2 * i + 1, 2 * i + 3, 1, 0, 0, i},
                                               {2 * i + 2, 2 * i, 1, 0, 0, i},
                                               {2 * i + 3, 2 * i + 2, last ? 1 : 4, last ? doom::kExitSwitch : 0, 0, i,
                                                last ? doom::kNoSide : i + 1}});
            ++i;
        }
        return map;
    }

    static doom::Line& eastOf(doom::Map& map, std::size_t room) { return map.lines[3 * room + 3]; }
    static bool plays(const doom::Map& map) { return doom::walkThrough(map).playable(); }

private slots:
    void aKeyCountsOnlyBeforeItsDoor() {
        doom::Map map = rowOf({{0, 256}, {0, 16}, {0, 256}});
        map.sectors[1].ceiling = 0;
        eastOf(map, 0).special = 28;
        map.things.push_back({400, 128, 0, 38});
        QCOMPARE(doom::walkThrough(map).explain(), "The exit cannot be reached");
        map.things.back() = {64, 24, 0, 38};
        QVERIFY(doom::walkThrough(map).lengthToExit > 416);
        map.things.back().type = 5;
        QVERIFY(!plays(map));
    }

    void teleportersLiftsAndStairsLeadUp() {
        const doom::Map steep = rowOf({{0, 128}, {0, 64}, {0, 64}, {0, 64}, {0, 64}, {56, 256}});
        QVERIFY(!plays(steep));
        doom::Map map = steep;
        map.lines[0].special = 7;
        map.lines[0].tag = map.sectors[1].tag = 3;
        QVERIFY(plays(map));
        // Stairs end where the floor looks different.
        map.sectors[3].floorFlat = "FLAT2";
        QVERIFY(!plays(map));
        for (const int special : {97, 88}) {
            map = steep;
            eastOf(map, 0).special = special;
            eastOf(map, 0).tag = map.sectors[5].tag = 9;
            map.things.push_back({500, 128, 0, doom::kTeleportLanding});
            QVERIFY(plays(map));
            map.sectors[5].tag = 8;
            QVERIFY(!plays(map));
        }
    }

    void aRunClearsOnlyANarrowPit() {
        QVERIFY(plays(rowOf({{0, 256}, {-200, 96}, {0, 256}})));
        QVERIFY(!plays(rowOf({{0, 256}, {-200, 256}, {0, 256}})));
    }

    void eachKindOfExitCountsUntilItIsWalledOff() {
        const std::vector<std::function<void(doom::Map&)>> exits = {
            [](doom::Map& map) { eastOf(map, 2).special = 198; }, [](doom::Map& map) { map.sectors[2].special = 11; },
            [](doom::Map& map) { map.things.push_back({400, 128, 0, 88}); },
            [](doom::Map& map) {
                map.name = "E3M8";
                map.things.push_back({400, 128, 0, 7});
            }};
        for (const auto& addExit : exits) {
            doom::Map map = rowOf({{0, 256}, {0, 16}, {0, 256}});
            eastOf(map, 2).special = 0;
            QVERIFY(!doom::walkThrough(map).hasExit);
            addExit(map);
            QVERIFY(plays(map));
            map.sectors[1].ceiling = 0;
            QVERIFY(!plays(map));
        }
    }

    void theLastStartCountsAndScriptsLeaveDoubt() {
        doom::Map map = twoRooms(100);
        map.things.push_back({320, 128, 0, doom::kPlayerStart});
        QCOMPARE(doom::walkThrough(map).lengthToExit, 144);
        map = twoRooms(100);
        map.lines[0].special = 900;
        QVERIFY(!plays(map) && doom::walkThrough(map).explain().starts_with("Cannot tell"));
    }

    void otherFormatsGiveTheSameMap() {
        const Path formats = CAIRN_FORMATS;
        for (const char* name : {"two-rooms-hexen.wad", "two-rooms.pk3"}) {
            const doom::Map map = doom::readWad(formats / name).maps.at(0);
            QVERIFY2(map.lines == twoRooms().lines && map.things == twoRooms().things, name);
        }
        QCOMPARE(doom::readWad(formats / "two-rooms.pk3").maps.at(0).name, "MAP07");
        doom::Map text = doom::parseWad(wadOfText(contentsOf(formats / "two-rooms.textmap")), "f").maps.at(0);
        QVERIFY(text.vertices == twoRooms().vertices && text.lines[6].special == 28 && plays(text));
        VERIFY_ERROR(doom::parseWad(wadOfText("vertex {\nx = 1 }"), "f"), "semicolon in line 2");
    }

    void whatEnginesPassOverIsPassedOver() {
        doom::Map map = twoRooms();
        map.sides.push_back({.sector = 65535});
        std::string bytes = doom::toWad(map);
        bytes[bytes.find("THINGS") - 4] += 3;
        const doom::Map read = doom::parseWad(bytes, "f").maps.at(0);
        QVERIFY(read.things == map.things && plays(read));
    }

    void anArchiveThatWouldUnpackHugelyIsRefused() {
        std::string bytes = contentsOf(Path(CAIRN_FORMATS) / "two-rooms.pk3");
        // The last byte of the unpacked size, in the directory.
        bytes[bytes.rfind("PK\1\2") + 27] = 0x7F;
        VERIFY_ERROR(doom::parseWad(bytes, "f"), "256 MB");
    }
};

const bool kWalkAdded = addSuite<WalkTest>("walk");

} // namespace cairn::test

#include "walk_test.moc"
