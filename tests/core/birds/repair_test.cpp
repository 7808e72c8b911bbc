#include "birds/physics/report.h"
#include "birds/raster/likeness.h"
#include "birds/repair/in_place.h"
#include "birds/repair/repair.h"
#include "birds/statics/construction.h"
#include "common/random.h"
#include "support/plain_structure.h"
#include "support/suite.h"

#include <rapidcheck.h>

namespace cairn::test {

class RepairTest : public QObject {
    Q_OBJECT

private slots:
    void theStaticTestFollowsLoads() {
        Construction site;
        QVERIFY(site.add(Solid::of(standing(PieceType::SquareSmall, 0, 0))));
        QVERIFY(site.add(Solid::of(standing(PieceType::RectBig, 0, 0.43))));
        QVERIFY(site.balanced());
        QVERIFY(site.add(Solid::of(standing(PieceType::RectFat, 0.8, 0.65))));
        QVERIFY(!site.balanced());
        QVERIFY(!site.add(Solid::of(standing(PieceType::RectFat, 5, 1))));
    }

    void aPlankOnAKnifeEdgeStandsButIsNotFirm() {
        for (const double side : {-1.0, 1.0}) {
            const auto plankAt = [&](double margin) {
                return levelOf({standing(PieceType::SquareSmall, 0, 0),
                                standing(PieceType::RectBig, side * (0.215 - margin), 0.43)});
            };
            for (const auto judged : {judgeFully, judgeQuickly}) {
                QVERIFY(judged(plankAt(0.005), {}).stands() && !judged(plankAt(0.005), {}).firm());
                QVERIFY(judged(plankAt(0.06), {}).firm());
            }
        }
    }

    void firmnessThatIsForeseenSaysSo() {
        QCOMPARE(reportOf("a.xml", judgeQuickly(gate()))["firm_predicted"], true);
        QCOMPARE(reportOf("a.xml", judgeFully(gate()))["firm_predicted"], false);
    }

    void aTrussKeepsItsBraceAndItsPig() {
        const Level level =
            levelOf({standing(PieceType::RectMedium, -0.87, 0, 90), standing(PieceType::RectMedium, 0.87, 0, 90),
                     standing(PieceType::RectBig, 0, 0, 47), standing(PieceType::RectBig, 0, 1.62),
                     standing(PieceType::RectMedium, -0.48, 1.8, 60), standing(PieceType::RectMedium, 0.48, 1.8, -60),
                     standing(PieceType::BasicSmall, 0, 1.8)});
        QVERIFY(!simulate(level).sound());
        const Repaired repaired = repair(level);
        QVERIFY(repaired.outcome.sound() && repaired.inPlace == 1 && repaired.level.pieces.size() == 7);
        QVERIFY(isSheltered(repaired.level.pieces.back(), repaired.level.pieces));
    }

    void inPlaceCountsEachTwinOnce() {
        const Piece plank = standing(PieceType::RectSmall, 0, 0);
        QCOMPARE(shareInPlace({plank, plank}, {standing(PieceType::RectSmall, 0.3, 0, 4)}), 0.5);
        QCOMPARE(shareInPlace({plank}, {standing(PieceType::RectSmall, 0.4, 0),
                                        standing(PieceType::RectSmall, 0, 0, 20), standing(PieceType::RectFat, 0, 0)}),
                 0);
    }

    void whatStandsIsLeftExactlyAsItIs() {
        const Repaired repaired = repair(gate(0.01));
        QVERIFY(repaired.changes.empty() && repaired.level == gate(0.01));
    }

    void anOverlapIsPartedByOneMove() {
        const Repaired repaired = repair(gate(-0.05));
        QVERIFY(repaired.outcome.sound());
        QCOMPARE(repaired.changes.size(), 1U);
        QCOMPARE(describe(repaired.changes[0]), "moved wood RectBig at (2.00, -2.59) by (0.00, 0.05)");
    }

    void whatOnlySettlesIsLowered() {
        const Repaired repaired = repair(gate(0.3));
        QVERIFY(repaired.outcome.firm() && repaired.level == gate());
    }

    void aBeamBesideItsPostsGetsAProp() {
        Level level = gate();
        level.pieces.erase(level.pieces.begin());
        const Repaired repaired = repair(level, {.maxNudge = 0.05F});
        QVERIFY(repaired.outcome.sound());
        QCOMPARE(std::ranges::count(repaired.changes, Change::Kind::Added, &Change::kind), 1);
    }

    void tntKeepsToTheNudge() {
        const Level level =
            levelOf({standing(PieceType::RectSmall, 2.62, 0, 90), standing(PieceType::RectSmall, 3.38, 0, 90),
                     standing(PieceType::Tnt, 3, 0), standing(PieceType::RectMedium, 3, 0.85)});
        const Repaired repaired = repair(level, {.maxNudge = 0.1F});
        QVERIFY(repaired.outcome.standsClear() && repaired.level.pieces.size() == 4);
        VERIFY_NEAR(repaired.level.pieces[2].x, 3.0, 0.1);
        VERIFY_NEAR(repaired.level.pieces[2].y, level.pieces[2].y, 0.02);
    }

    void platformsStayAndOddPiecesAreKept() {
        const Piece platform{PieceType::Platform, Material::None, 0, kGroundY + 2, 0, 8, 1};
        const Repaired repaired = repair(
            levelOf({platform, standing(PieceType::Circle, -1.8, 2.9), standing(PieceType::RectSmall, 0, 2.8, 30),
                     standing(PieceType::Tnt, 1.2, 2.1), standing(PieceType::BasicMedium, 2, 4)}));
        QVERIFY(repaired.outcome.sound());
        QCOMPARE(std::ranges::count(repaired.changes, Change::Kind::Removed, &Change::kind), 0);
        QVERIFY(repaired.level.pieces[0] == platform && structureBounds(repaired.level.pieces).bottom > kGroundY + 2.3);
    }

    void anyShakenStructureIsMadeSound() {
        QVERIFY(rc::check([](std::uint64_t seed) {
            Random random{seed};
            Level level = plainStructure(seed, 0);
            for (Piece& piece : level.pieces) {
                piece.x += random.normal() * 0.04;
                piece.y += std::abs(random.normal()) * 0.04;
            }
            const Repaired repaired = repair(level, {.beamWidth = 4});
            RC_ASSERT(simulate(repaired.level).sound());
            RC_ASSERT(likeness(silhouetteOf(level.pieces), silhouetteOf(repaired.level.pieces)) > 0.7);
            RC_ASSERT(repaired.level.pieces.size() + 2 >= level.pieces.size());
        }));
    }
};

const bool kRepairAdded = addSuite<RepairTest>("repair");

} // namespace cairn::test

#include "repair_test.moc"
