#include "birds/physics/simulation.h"
#include "support/suite.h"

namespace cairn::test {

class PhysicsTest : public QObject {
    Q_OBJECT

private slots:
    void verdictsFollowTheirDefinitions() {
        QCOMPARE(simulate(gate()).verdict(), Verdict::Sound);
        const Outcome dropped = simulate(gate(0.3));
        QCOMPARE(dropped.verdict(), Verdict::Intact);
        QCOMPARE(dropped.moved, std::vector<std::size_t>{2});
        QVERIFY(dropped.gainedSpeed && dropped.damage > 0);
        QCOMPARE(simulate(gate(-0.05)).verdict(), Verdict::Stands);
        Level empty = gate();
        empty.pieces.pop_back();
        QCOMPARE(simulate(empty).verdict(), Verdict::Stands);
    }

    void aFallingPigTakesItsSpeedAsDamage() {
        // From 0.3 at half gravity it lands at 1.7, and from 1 at 3.1; its life is 2.
        VERIFY_NEAR(simulate(levelOf({standing(PieceType::BasicSmall, 0, 0.3)})).damage, std::sqrt(kGravity * 0.3),
                    0.12);
        QCOMPARE(simulate(levelOf({standing(PieceType::BasicSmall, 0, 1)})).destroyed.pigs, 1);
    }

    void tntHurtsAndPushesByDistance() {
        Level level = levelOf({{PieceType::Tnt, Material::None, 0, 0},
                               {PieceType::BasicBig, Material::None, 1.5, 0},
                               {PieceType::BasicBig, Material::None, -2.6, 0},
                               {PieceType::RectBig, Material::Wood, 0, 2.9, 90}});
        World world(level);
        world.setLife(0, 0);
        world.step();
        VERIFY_NEAR(world.life(1), 6 - 3 / 1.5, 0.001);
        VERIFY_NEAR(world.velocity(1).x, 1.5 / 1.5, 0.001);
        QCOMPARE(world.life(2), 6.0);
        // Its centre is beyond the blast's radius, and its end within it.
        VERIFY_NEAR(world.life(3), 5 - 3 / 2.9, 0.005);
    }

    void platformsHoldAndTheEdgeDestroys() {
        const Piece platform{PieceType::Platform, Material::None, 0, kGroundY + 2, 0, 3, 1};
        QVERIFY(simulate(levelOf({platform, standing(PieceType::BasicSmall, 0.7, 2.32)})).sound());
        QCOMPARE(simulate({.width = 1, .pieces = {standing(PieceType::RectFat, 9.5, 0)}}).destroyed.allBlocks(), 1);
    }

    void theGroundEndsAndIsOffCentreInWideLevels() {
        const auto stands = [](int width, double x) {
            return simulate({.width = width, .pieces = {standing(PieceType::SquareSmall, x, 0)}}).stands();
        };
        QVERIFY(stands(2, -17.2) && stands(2, 17.2) && !stands(2, 17.6));
        QVERIFY(stands(3, -21.6) && !stands(3, -22.2) && stands(3, 26));
    }

    void tntThatLeavesTheWorldExplodes() {
        const Outcome outcome = simulate(
            {.width = 1, .pieces = {standing(PieceType::Tnt, 9.2, 0), standing(PieceType::BasicSmall, 8.2, 0)}});
        QVERIFY(outcome.destroyed.tnt == 1 && outcome.destroyed.pigs == 1);
    }

    void theSlingshotsPostIsSolid() {
        Level level{.pieces = {standing(PieceType::SquareSmall, -8, 0)}};
        QCOMPARE(simulate(level).overlapping.size(), 1U);
        level.slingshot.x = -6;
        QVERIFY(simulate(level).standsClear());
    }

    void firmMeansNothingHoversAndAShakeDoesNoHarm() {
        QVERIFY(judgeFully(gate()).firm());
        const Outcome hovering = judgeFully(gate(0.07));
        QVERIFY(hovering.sound() && !hovering.firm());
        QCOMPARE(hovering.hovering, std::vector<std::size_t>{2});
        const Outcome lucky =
            judgeFully(levelOf({standing(PieceType::SquareHole, 0, 0), standing(PieceType::RectSmall, 0.418, 0.84)}));
        QVERIFY(lucky.stands() && !lucky.firm());
    }

    void whatOnlyDropsIntoPlaceSettles() {
        QVERIFY(explain(simulate(gate(0.15))).starts_with("Shaky"));
        Level tipping = gate();
        tipping.pieces[2].x += 1.2;
        QVERIFY(explain(simulate(tipping)).starts_with("Falls"));
    }

    void theSameLevelGivesTheSameOutcome() {
        Level heap;
        for (int i = 0; i < 12; ++i)
            heap.pieces.push_back(standing(static_cast<PieceType>(i), i * 0.1, i * 1.5, i * 25));
        QVERIFY(simulate(heap) == simulate(heap));
    }

    void aPileIsRefusedButACrowdIsNot() {
        Level level{.pieces = std::vector(1000, standing(PieceType::SquareTiny, 0, 0))};
        VERIFY_ERROR(simulate(level), "overlapping pairs of pieces than the limit of 25000");
        for (std::size_t i = 0; i < level.pieces.size(); ++i)
            level.pieces[i].x = 0.015 * static_cast<double>(i) - 7;
        QCOMPARE(judge(level, {.maxSeconds = 0}).overlapping.size(), 1000U);
    }

    void wildNumbersNeverReachBox2d() {
        VERIFY_ERROR(simulate({.pieces = {{PieceType::Tnt, Material::None, std::nan("")}}}), "out of range");
    }
};

const bool kPhysicsAdded = addSuite<PhysicsTest>("physics");

} // namespace cairn::test

#include "physics_test.moc"
