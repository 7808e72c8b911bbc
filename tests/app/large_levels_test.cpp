#include "app/command_runner.h"
#include "birds/level/xml.h"
#include "birds/physics/budget.h"
#include "birds/physics/simulation.h"
#include "birds/play/agents.h"
#include "common/json.h"
#include "support/brick_wall.h"

#include <QPainter>

namespace cairn::test {

/// Searches that are cut short must still tell the truth.
class LargeLevelsTest : public QObject, CommandRunner {
    Q_OBJECT

private slots:
    void init() { useNewFolder(); }

    void aBudgetShrinksWithTheLoosePieces() {
        QCOMPARE(budgetOf(brickWall(14), 100, 4), 100U);
        QCOMPARE(budgetOf(brickWall(30), 100, 4), 24U);
        QCOMPARE(budgetOf(brickWall(300), 100, 4), 4U);
        QCOMPARE(budgetOf(brickWall(300), 2, 4), 2U);
        Level terrain = gate();
        terrain.pieces.insert(terrain.pieces.end(), 200, Piece{PieceType::Platform});
        QVERIFY(!isLarge(terrain) && isLarge(brickWall(15)));
    }

    void aShortenedPlaySaysSoAndIsWhatTheGameGives() {
        writeLevel(at("wall.xml"), brickWall(16));
        const Result result = cairn("play wall.xml --json");
        QVERIFY(result.errors.contains("--thorough"));
        const Json row = Json::parse(result.out.toStdString());
        const Position end = replay(readLevel(at("wall.xml")), shotsFrom(row.at("shots"))).end;
        QVERIFY(row.at("won") == end.won() && row.at("score") == end.score() && row.at("trials") < 10);
    }

    void aLargeWallIsRepaired() {
        const Level wall = brickWall(16, 0.06);
        QVERIFY(!judgeFully(wall).standsClear());
        writeLevel(at("wall.xml"), wall);
        const Json row = Json::parse(cairn("repair wall.xml --out mended.xml --json").out.toStdString());
        QVERIFY(judgeFully(readLevel(at("mended.xml"))).standsClear() && row.at("in_place") > 0.8);
    }

    void aGridOfHundredsOfCellsIsNoSketchOfBlocks() {
        QImage grid(700, 520, QImage::Format_RGB32);
        grid.fill(Qt::white);
        QPainter painter(&grid);
        painter.setPen(QPen(Qt::black, 2));
        for (int cell = 0; cell < 24 * 17; ++cell)
            painter.drawRect(40 + cell % 24 * 26, 40 + cell / 24 * 26, 26, 26);
        painter.end();
        QVERIFY(grid.save(at("grid.png").c_str()));
        const Json row = Json::parse(cairn("decode grid.png --out grid.xml --json").out.toStdString());
        QVERIFY(row.at("style") == "building" && row.at("sound") == true);
    }
};

const bool kLargeLevelsAdded = addSuite<LargeLevelsTest>("large_levels");

} // namespace cairn::test

#include "large_levels_test.moc"
