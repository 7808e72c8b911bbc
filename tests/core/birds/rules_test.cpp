#include "birds/level/drop_text.h"
#include "birds/level/xml.h"
#include "birds/physics/report.h"
#include "birds/play/agents.h"
#include "birds/repair/refit.h"
#include "birds/repair/repair.h"
#include "support/suite.h"

namespace cairn::test {

class RulesTest : public QObject {
    Q_OBJECT

    static Level under(const Rules& rules, Level level) {
        applyRules(level, rules);
        return level;
    }

    static constexpr const char* kLintel =
        "drop_block('b13', 8)\ndrop_block('b13', 10)\ndrop_block('b31', 9)\ndrop_block('b31', 12)\n";

private slots:
    void eachForkHasItsOwnBlocks() {
        const Level plank = levelOf({standing(PieceType::RectSmall, 0, 0)});
        VERIFY_NEAR(boundsOf(plank.pieces).width(), 0.85, 1e-9);
        VERIFY_NEAR(boundsOf(under(competitionRules(), plank).pieces).width(), 0.70, 1e-9);
        VERIFY_NEAR(boundsOf(under(phyQRules(), plank).pieces).width(), 0.7636, 1e-9);
        QCOMPARE(phyQRules().lifeOf(PieceType::RectBig, Material::Stone), 140);
        QCOMPARE(phyQRules().lifeOf(PieceType::TriangleHole, Material::Ice), 48);
        QCOMPARE(phyQRules().lifeOf(PieceType::BasicMedium, Material::None), 15);
    }

    void aFileKeepsItsRules() {
        const Level level = under(phyQRules(), gate());
        const Level read = parseLevel(toXml(level), "a.xml");
        QVERIFY(read == level && read.pieces[0].fork == &phyQRules());
        QVERIFY(toXml(gate()).find("rules") == std::string::npos);
        const Level unknown = parseLevel("<Level rules=\"ours\"/>", "a.xml");
        QVERIFY(unknown.rules == &stockRules() && toXml(unknown).find("rules=\"ours\"") != std::string::npos);
    }

    void phyQHurtsByMassOnceItsGraceIsOver() {
        const auto lifeAfterABird = [](double grace) {
            World world(under(phyQRules(), levelOf({standing(PieceType::SquareHole, 0, 0)})));
            world.setGrace(grace);
            const std::size_t bird = world.launch({.position = {-0.6, kGroundY + 0.4},
                                                   .velocity = {5, 0},
                                                   .mass = 0.5F,
                                                   .gravityScale = 0,
                                                   .radius = 0.17F});
            while (!world.hasHitSomething(bird))
                world.step();
            return world.life(0);
        };
        QCOMPARE(lifeAfterABird(phyQRules().grace), 120);
        VERIFY_NEAR(lifeAfterABird(0), 120 - (5 * 0.5 * 11.22 - 2.5), 0.2);
    }

    void aPhyQBlastFallsEvenly() {
        const Level level = under(phyQRules(), levelOf({standing(PieceType::SquareHole, 1, 0)}));
        World world(level);
        world.setGrace(0);
        world.explode({0, level.pieces[0].y});
        VERIFY_NEAR(world.life(0), 120 - 100 * (1 - 1 / 2.5), 1e-3);
        QVERIFY(world.harmOf(0).cause == Harm::Cause::Blast);
    }

    void onlyPhyQBirdsCollideContinuously() {
        const auto hitsAThinWall = [](float radius) {
            World world(levelOf({{PieceType::Platform, Material::None, 0, 0, 0, 0.1, 5}}));
            const std::size_t bird = world.launch({.outline = cornersOf({-0.1, -0.1, 0.1, 0.1}),
                                                   .position = {-1.5, 0},
                                                   .velocity = {50, 0},
                                                   .radius = radius});
            for (int step = 0; step < 5; ++step)
                world.step();
            return world.hasHitSomething(bird);
        };
        QVERIFY(!hitsAThinWall(0) && hitsAThinWall(0.1F));
    }

    void theCompetitionsGridStandsByItsRules() {
        const Level level = parseLevel(kLintel, "a.txt", competitionRules());
        VERIFY_NEAR(level.pieces[1].x - level.pieces[0].x, 2 * 0.2401, 1e-3);
        const Outcome outcome = judgeFully(level);
        QVERIFY(outcome.standsClear() && outcome.overlap == 0);
        QCOMPARE(reportOf("a.txt", outcome)["stability"], 1.0);
        QVERIFY(wantsCompetitionRules(parseLevel(kLintel, "a.txt")));
        QVERIFY(!wantsCompetitionRules(level) && !wantsCompetitionRules(gate()));
    }

    void stabilityIsTheShareOfBlocksThatStay() {
        const Level level = parseLevel("drop_block('b13', 8)\ndrop_block('b31', 9)\n", "a.txt", competitionRules());
        QVERIFY(judgeFully(level).stability == 0.5);
        QVERIFY(!judgeFully(gate()).stability);
    }

    void aStructureIsSetDownAgainForSmallerBlocks() {
        QVERIFY(!judgeFully(under(phyQRules(), gate())).firm());
        const Refitted refitted = refit(gate(), phyQRules());
        QVERIFY(refitted.notes.empty() && judgeFully(refitted.level).firmAndClear());
        VERIFY_NEAR(boundsOf(refitted.level.pieces).top, kGroundY + 0.7636 + 0.184, 0.03);
        QVERIFY(playPlanned(refitted.level).end.won());
        QVERIFY(judgeFully(refit(refitted.level, stockRules()).level).firmAndClear());
    }

    void onlyStrangersAreAdopted() {
        Level level = under(phyQRules(), levelOf({standing(PieceType::RectBig, -3, 1)}));
        const Piece own = level.pieces[0];
        std::ranges::copy(gate().pieces, std::back_inserter(level.pieces));
        adoptPieces(level);
        QVERIFY(level.pieces[0] == own && level.pieces[3].fork == &phyQRules());
        QCOMPARE(judgeFully(level).hovering, std::vector<std::size_t>{0});
    }

    void repairPropsWithTheForksBlocks() {
        const Repaired repaired = repair(
            under(phyQRules(),
                  levelOf({standing(PieceType::RectMedium, -0.9, 0, 90), standing(PieceType::RectBig, 0, 1.69),
                           standing(PieceType::RectSmall, 0.3, 1.92), standing(PieceType::SquareSmall, 0.3, 2.15)})));
        QVERIFY(repaired.outcome.firmAndClear() && repaired.inPlace == 1 && repaired.level.pieces.size() > 4);
        QVERIFY(
            std::ranges::all_of(repaired.level.pieces, [](const Piece& piece) { return piece.fork == &phyQRules(); }));
    }
};

const bool kRulesAdded = addSuite<RulesTest>("rules");

} // namespace cairn::test

#include "rules_test.moc"
