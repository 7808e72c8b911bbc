#include "birds/play/agents.h"
#include "birds/play/aiming.h"
#include "birds/play/pitfalls.h"
#include "common/text.h"
#include "support/suite.h"

#include <set>

namespace cairn::test {

class PlayTest : public QObject {
    Q_OBJECT

    static Position alone(BirdType bird, std::vector<Piece> pieces = {}) {
        return Position::opening({.birds = {{bird}}, .pieces = std::move(pieces)});
    }

    static void fly(Turn& turn, int steps) {
        while (steps-- > 0)
            turn.step();
    }

    /// How a tap changes the velocity of the last thing in flight, after half a second.
    static Point kickOf(Turn& turn, std::size_t flyer) {
        fly(turn, 25);
        const Point before = turn.world().velocity(turn.flyers()[0].body);
        turn.tap();
        const Point after = turn.world().velocity(turn.flyers().at(flyer).body);
        return {after.x - before.x, after.y - before.y};
    }

private slots:
    void flightFollowsTheClosedForm() {
        Turn turn(alone(BirdType::Red), {30, 0.8});
        fly(turn, 50);
        const double across = 0.8 * std::sqrt(3) / 2;
        // Box2D's steps fall half a step further than the exact parabola.
        VERIFY_NEAR(turn.world().pose(0).x, -8.15 - across + 10 * across, 0.001);
        VERIFY_NEAR(turn.world().pose(0).y, -1.7 - 0.4 + 4 - 9.81 * 0.48 / 2 * 1.02, 0.001);
        const Aim aim = aimAt({}, {4, -1}, true);
        VERIFY_NEAR(flightPosition({}, aim.shot, aim.seconds).y, -1.0, 0.01);
    }

    void aSteepPullStopsAtThePost() {
        for (const BirdType bird : {BirdType::Red, BirdType::Black})
            for (const double angle : {70.0, 77.0, 85.0}) {
                const Shot shot = clearOfThePost(alone(bird), {angle, 1});
                Turn turn(alone(bird), shot);
                fly(turn, 25);
                VERIFY_NEAR(turn.world().pose(turn.flyers()[0].body).x,
                            flightPosition(alone(bird).level.slingshot, shot, 0.5).x, 0.001);
            }
        QCOMPARE(clearOfThePost(alone(BirdType::Red), {60, 1}).pull, 1.0);
    }

    void redDoesNothingAndYellowSpeedsUp() {
        Turn red(alone(BirdType::Red), {});
        QVERIFY(kickOf(red, 0) == Point());
        Turn yellow(alone(BirdType::Yellow), {});
        const Point kick = kickOf(yellow, 0);
        VERIFY_NEAR(std::hypot(kick.x, kick.y), 4 / 0.5, 0.001);
        VERIFY_NEAR(kick.y / kick.x, yellow.world().velocity(0).y / yellow.world().velocity(0).x, 0.001);
        QVERIFY(kickOf(yellow, 0) == Point());
    }

    void blueBecomesThree() {
        Turn turn(alone(BirdType::Blue), {});
        fly(turn, 25);
        const Point before = turn.world().velocity(0);
        const Pose where = turn.world().pose(0);
        turn.tap();
        QVERIFY(turn.world().pose(1).x == where.x && turn.world().pose(3).y == where.y);
        // They start inside each other, and must not collide.
        fly(turn, 5);
        std::size_t body = 1;
        for (const double degrees : {15, 5, -5}) {
            VERIFY_NEAR(turn.world().velocity(body).x, rotated(before, degrees).x, 0.001);
            ++body;
        }
        QVERIFY(!turn.world().pose(0).alive);
    }

    void whiteRisesAndItsEggExplodes() {
        Turn turn(alone(BirdType::White, {standing(PieceType::BasicBig, -3.27, 0)}), {30});
        VERIFY_NEAR(kickOf(turn, 0).y, 10.0, 0.001);
        const std::size_t egg = turn.flyers().at(1).body;
        QCOMPARE(turn.world().velocity(egg).y, -6.0);
        QCOMPARE(turn.world().pose(egg).y, turn.world().pose(turn.flyers()[0].body).y);
        VERIFY_NEAR(turn.playOut().lives.at(0), 6 - 3 / 1.42, 0.2);
    }

    void blackExplodesOnATapOrAfterItsFuse() {
        Turn tapped(alone(BirdType::Black), {45, 1, 0.5});
        fly(tapped, 25);
        QCOMPARE(tapped.world().explosions().size(), 1U);
        Turn dropped(alone(BirdType::Black), {20, 0.5});
        while (dropped.world().pose(0).alive)
            dropped.step();
        VERIFY_NEAR(dropped.seconds() - dropped.flyers()[0].firstHit.value_or(0), 0.6, 0.001);
    }

    void aTapWorksOnlyClearOfTheSlingshotAndBeforeAHit() {
        const auto splits = [](const Shot& shot) {
            Turn turn(alone(BirdType::Blue), shot);
            fly(turn, 200);
            return turn.flyers().size() > 1;
        };
        // It is 1.55 right of its perch after 0.32 s.
        QVERIFY(!splits({45, 1, 0.3}) && splits({45, 1, 0.34}));
        QVERIFY(splits({10, 1, 0.9}) && !splits({10, 1, 1.6}));
    }

    void aBirdIsRemovedOnAFullSecondOnceItIsStill() {
        Turn turn(alone(BirdType::White), {20, 0.4});
        while (!turn.finished())
            turn.step();
        const double lasted = turn.seconds() - turn.flyers()[0].firstHit.value_or(0);
        QVERIFY(!turn.world().pose(0).alive && lasted > 2.99);
        VERIFY_NEAR(std::remainder(lasted, 1), 0.0, 0.021);
    }

    void aLevelWithNoPigIsNotWon() {
        QVERIFY(!playPlanned(levelOf({standing(PieceType::SquareHole, 0, 0)})).end.won());
    }

    void aPlanAlsoWinsWithAnUnsteadyHand() {
        const Playthrough game = playPlanned(gate());
        QVERIFY(game.tolerance >= kSteadyHand);
        QVERIFY(shareWonUnsteadily(gate(), game.shots, {.seed = 9, .trials = 30}) >= 0.9);
    }

    void whatTheGameWouldSpoilIsNamed() {
        const auto warnings = [](const Level& level) {
            return QString::fromStdString(joined(messagesOf(pitfallsOf(level)), "|"));
        };
        QCOMPARE(warnings(gate()), "");
        Level level = gate();
        level.width = 1;
        level.birds.resize(3);
        QVERIFY(warnings(level).startsWith("bird 3 "));
        level = gate();
        level.pieces.push_back(standing(PieceType::RectFat, 16, 0));
        QVERIFY(warnings(level).contains("camera"));
        level.pieces.back().x = 17.6;
        QVERIFY(warnings(level).contains("ground's end"));
        level = gate();
        level.pieces.push_back({PieceType::Platform, Material::None, -3, 10, 0, 1, 45});
        QVERIFY(warnings(level).startsWith("1 pig is "));
    }

    void damageDependsOnBirdAndMaterial() {
        const auto lifeLeft = [](BirdType bird) {
            Piece wall = standing(PieceType::SquareHole, -4, 0);
            wall.material = Material::Stone;
            Turn turn(alone(bird, {wall}), aimAt({}, {wall.x, wall.y}, false).shot);
            while (!turn.world().hasHitSomething(1))
                turn.step();
            return turn.world().life(0);
        };
        QVERIFY(lifeLeft(BirdType::Red) < 0);
        QCOMPARE(lifeLeft(BirdType::Blue), 5.0);
    }

    void aPlanWinsAgainFromItsFile() {
        const Scratch folder;
        const Playthrough game = playPlanned(gate());
        QVERIFY(game.end.won());
        QCOMPARE(game.end.score(), 50 + 25 * game.end.destroyed.allBlocks());
        writeSolution(folder / "s.json", game.shots);
        QVERIFY(replay(gate(), readSolution(folder / "s.json")).end.level == game.end.level);
        VERIFY_ERROR(replay(gate(), std::vector<Shot>(9, {170})), "more shots than birds");
    }

    void theNaiveAgentChoosesAfreshInEachLevel() {
        Level level = levelOf({standing(PieceType::BasicSmall, -3, 0)});
        std::set<bool> lobs;
        for (int rock = 0; rock < 8; ++rock) {
            level.pieces.push_back({PieceType::Platform, Material::None, 5.0 + rock, 0});
            lobs.insert(playNaive(level).shots.front().angle > 60);
        }
        QCOMPARE(lobs.size(), 2U);
    }

    void difficultyRunsFromOpenToHopeless() {
        Level level = levelOf({standing(PieceType::BasicSmall, -3, 0)});
        QVERIFY(playNaive(level).end.won());
        QCOMPARE(difficultyOf(level, {}), 0.0);
        level.pieces.push_back({PieceType::Platform, Material::None, -5, 0, 0, 1, 60});
        QCOMPARE(difficultyOf(level, {}, {.trials = 3}), 1.0);
    }
};

const bool kPlayAdded = addSuite<PlayTest>("play");

} // namespace cairn::test

#include "play_test.moc"
