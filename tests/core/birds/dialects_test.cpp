#include "birds/level/xml.h"
#include "birds/physics/simulation.h"
#include "birds/render/level_picture.h"
#include "image/npy.h"
#include "support/suite.h"

namespace cairn::test {

class DialectsTest : public QObject {
    Q_OBJECT

    static Level sample(const char* name) { return readLevel(Path(CAIRN_FORMATS) / name); }

private slots:
    void anotherForksPartsAreKeptInTheirPlaces() {
        const Level level = sample("other-fork.xml");
        QVERIFY(level.pieces.size() == 1 && level.birds.size() == 1);
        QCOMPARE(joined(foreignNotesOn(level), "; "),
                 "neither the stock game nor Cairn's physics knows Bird BirdPink, Block RectBig of rubber, Novelty "
                 "Fan, Pig King; kept without acting on it: Weather");
        const std::string xml = toXml(level);
        QVERIFY(parseLevel(xml, "f") == level && xml.find("BirdPink") < xml.find("BirdRed") &&
                xml.find("rubber") < xml.find("ice"));
        const std::string stock = toXml(forTheStockGame(level));
        for (const char* name : {"BirdPink", "rubber", "King", "Novelty"})
            QVERIFY2(stock.find(name) == std::string::npos, name);
        QCOMPARE(simulate(level).unknown, 3);
    }

    void aForeignObjectIsDrawn() {
        Level level = gate();
        const QImage plain = renderLevel(level);
        level.foreign = {{ForeignElement::Place::InObjects, R"(<Novelty x="2" y="-1"/>)"}};
        QVERIFY(placeholdersOf(level).size() == 1 && renderLevel(level) != plain);
    }

    void theFormOf2015StandsOnTodaysGround() {
        const Level level = sample("form-of-2015.xml");
        QVERIFY(level.birds.size() == 3 && level.pieces.size() == 4 && level.foreign.empty());
        QVERIFY(level.pieces[1] == (Piece{PieceType::RectMedium, Material::Wood, 3.43, -2.66, 90}));
        QVERIFY(simulate(level).sound());
        VERIFY_ERROR(parseLevel("<Level>\n<GameObject label='-1' x='0' y='0'/></Level>", "f"),
                     "f:2: <GameObject> has the label -1");
    }

    void onlyTheLastCodeOfAChatAnswerIsDropped() {
        Level level = sample("letter-t.md");
        QVERIFY(foreignNotesOn(level).at(0).ends_with("earlier block of code in line 4"));
        level.foreign.clear();
        QCOMPARE(level.pieces.size(), 2U);
        QVERIFY(level.pieces[0].rotation == 90 && level.pieces[1].x == level.pieces[0].x);
        VERIFY_NEAR(boundsOf(level.pieces[1]).bottom, boundsOf(level.pieces[0]).top, 1e-3);
        QVERIFY(parseLevel("Sure!\r\n1. `drop_block( 'b13' ,9 )`\r\n2. drop_block(‘b31’, 9)\r\nSo drop_block('b11', 2) "
                           "is not needed.",
                           "f") == level);
        QVERIFY(parseLevel("DROP_BLOCK('B13', 9)\ndrop_block\uFF08'b31'\uFF0C9\uFF09", "f") == level);
    }

    void dropsKeepTheirGridUnlessTheyWouldOverlap() {
        const std::vector<Piece> apart = parseLevel("drop_block('b11', 0)\ndrop_block('b11', 10)", "f").pieces;
        VERIFY_NEAR(apart[1].x - apart[0].x, 2.401, 1e-3);
        QVERIFY(simulate(parseLevel("drop_block('b31', 1)\ndrop_block('b31', 4)", "f")).standsClear());
    }

    void badDropsAreNamed() {
        VERIFY_ERROR(parseLevel("\ndrop_block('b22', 3)", "f"), "f:2: has the unknown block b22");
        VERIFY_ERROR(parseLevel("drop_block('b11', 20)", "f"), "column 20");
        const Level level =
            parseLevel("```\ndrop_block('b11', 2)\nfor i in range(3):\n  drop_block('b11', i)\n```", "f");
        QVERIFY(level.pieces.size() == 1 &&
                foreignNotesOn(level).at(0).ends_with("drop_block in line 4, Unread loop in line 3"));
        QCOMPARE(parseLevel("for i in range(4): drop_block('b31', 9)\ndrop_block('b11', 9)", "f").foreign.size(), 1U);
    }

    void unsignedArraysReadAsBytesDo() {
        const auto imageOf = [](std::size_t bytes, const std::string& full) {
            const std::string header =
                "{'descr': '<u" + std::to_string(bytes) + "', 'fortran_order': False, 'shape': (1, 2), }\n";
            return parseNpy(std::string("\x93NUMPY\1\0", 8) + static_cast<char>(header.size()) + '\0' + header +
                                std::string(bytes, 0) + full + std::string(bytes - full.size(), 0),
                            "f")
                .values;
        };
        for (const std::size_t bytes : {1, 2, 4, 8})
            QVERIFY(imageOf(bytes, "\1") == (std::vector{-1.0F, 1.0F}) && imageOf(bytes, "\xFF") == imageOf(1, "\1"));
        QVERIFY(imageOf(2, "\xFF\xFF") == imageOf(1, "\1"));
    }
};

const bool kDialectsAdded = addSuite<DialectsTest>("dialects");

} // namespace cairn::test

#include "dialects_test.moc"
