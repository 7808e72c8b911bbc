#include "birds/analysis/analysis.h"

#include "birds/analysis/balance.h"
#include "birds/analysis/pictures.h"
#include "birds/analysis/suggestions.h"
#include "birds/level/terrain.h"
#include "birds/pack/smoothing.h"
#include "birds/play/aiming.h"
#include "support/suite.h"

namespace cairn::test {

class AnalysisTest : public QObject {
    Q_OBJECT

    using Kind = LevelFinding::Kind;

    static Level withBirds(std::vector<Piece> pieces, std::size_t count, BirdType type = BirdType::Red) {
        Level level = levelOf(std::move(pieces));
        level.birds.assign(count, {type});
        return level;
    }

    static Analysis analysed(const Level& level) {
        ShotMap map(numberedOpening(level));
        map.refineToTheEnd();
        return analyse(map);
    }

    static std::vector<std::vector<std::size_t>> marksOf(const Analysis& analysis, Kind kind) {
        std::vector<std::vector<std::size_t>> marks;
        for (const LevelFinding& finding : analysis.findings)
            if (finding.kind == kind)
                marks.push_back(finding.pieces);
        return marks;
    }

    static bool says(const Analysis& analysis, const std::string& words) {
        return std::ranges::any_of(analysis.findings, [&](const LevelFinding& finding) {
            return finding.text.find(words) != std::string::npos;
        });
    }

    static Piece pigAt(double x) { return standing(PieceType::BasicSmall, x, 0); }

private slots:
    void oneShotWinsAndEachWinReplays() {
        const Level level = withBirds({pigAt(1), standing(PieceType::Tnt, 1.8, 0), pigAt(2.6)}, 4);
        const Analysis analysis = analysed(level);
        QCOMPARE(analysis.fewestBirds, std::optional<std::size_t>(1));
        QVERIFY(says(analysis, "1 bird wins it, and 3 are spare") && says(analysis, "in the blast of TNT"));
        QVERIFY(analysis.firstShotWins > 0.02 && analysis.firstShotWins < 0.5 && analysis.wins.size() > 1);
        for (const Win& win : analysis.wins)
            QVERIFY(replay(level, shotsOf(win)).end.won());
        QVERIFY(marksOf(analysis, Kind::Idle).empty());
    }

    void pigsFarApartTakeABirdEach() {
        const Analysis analysis =
            analysed(withBirds({pigAt(-2), {PieceType::Platform, Material::None, 2, -2.7, 0, 1, 2.5}, pigAt(7)}, 3));
        QCOMPARE(analysis.fewestBirds, std::optional<std::size_t>(2));
        QCOMPARE(analysis.firstShotWins, 0.0);
    }

    void aPigInRockIsOutOfReachEvenBesideBlocks() {
        std::vector<Piece> pieces{pigAt(-1), pigAt(5), standing(PieceType::SquareSmall, 3.2, 0)};
        for (const Box& rock :
             {Box{3.6, kGroundY, 4.6, -1.5}, Box{5.4, kGroundY, 6.4, -1.5}, Box{3.6, -2.7, 6.4, -1.5}})
            std::ranges::copy(platformsFilling(rock), std::back_inserter(pieces));
        const Analysis analysis = analysed(withBirds(pieces, 3));
        QCOMPARE(analysis.unreachablePigs, std::vector<std::size_t>{1});
        QVERIFY(!analysis.fewestBirds && toJson(analysis)["fewest_birds"].is_null());
        QVERIFY(says(analysis, "No win found") && says(analysis, "More birds will not help") &&
                !says(analysis, "cannot be won"));
    }

    void theWeakPointAndWhatNeverMattersAreMarked() {
        std::vector<Piece> pieces{standing(PieceType::RectFat, 0, 0, 90),
                                  standing(PieceType::RectMedium, 0, 0.86),
                                  standing(PieceType::SquareSmall, -0.6, 1.09),
                                  standing(PieceType::SquareSmall, 0.6, 1.09),
                                  standing(PieceType::BasicSmall, 0, 1.09),
                                  standing(PieceType::SquareHole, 8, 0),
                                  standing(PieceType::Tnt, 11, 0)};
        const Analysis analysis = analysed(withBirds(pieces, 2));
        QCOMPARE(marksOf(analysis, Kind::WeakPoint).at(0).at(0), 0U);
        QCOMPARE(marksOf(analysis, Kind::Idle), (std::vector<std::vector<std::size_t>>{{5}, {6}}));
    }

    void anAbilityMattersOnlyWhereItKillsMore() {
        QVERIFY(says(analysed(withBirds({pigAt(-3)}, 1, BirdType::Yellow)), "yellow bird's ability never matters"));
        QVERIFY(!says(analysed(withBirds({pigAt(1), {PieceType::Platform, Material::None, 1, -2.85, 0, 3, 0.4}}, 1,
                                         BirdType::Black)),
                      "ability"));
    }

    void theMapFillsInAndOnlyTheGamesSolverWins() {
        ShotMap map(numberedOpening(withBirds({pigAt(0)}, 1)));
        std::vector<std::size_t> shots;
        while (!map.filled()) {
            map.refine();
            shots.push_back(map.effects().size());
        }
        QCOMPARE(shots, (std::vector<std::size_t>{140, 520, 2000}));
        QCOMPARE(map.shareThatWins(), 0.0);
        map.refine();
        const Shot best = map.winningBands().at(0).middle->shot;
        const Point perch = perchOf({});
        const Point out = rotated({3.6 * best.pull, 0}, best.angle);
        const Fan fan(map);
        QVERIFY(map.complete() && fan.at({perch.x + out.x, perch.y + out.y})->shot == best && fan.at(perch) == nullptr);
    }

    void suggestionsKeepPinsAndMoveTheRating() {
        const Level level = withBirds({pigAt(1), standing(PieceType::Tnt, 1.8, 0), pigAt(2.6)}, 1);
        Suggester suggester(level, Direction::Harder, Pins::Keep, 1);
        const Suggestion harder = suggester.next({}).value_or(Suggestion());
        QVERIFY(harder.estimate.rating() > suggester.before().rating() && judgeFully(harder.edit.level).firmAndClear());
        QVERIFY(replay(harder.edit.level, harder.estimate.solution()->shots).end.won());
        for (const Direction direction : {Direction::Harder, Direction::Easier}) {
            Random random{1};
            const auto keepsAll = [&](const Edit& edit) {
                return std::ranges::all_of(level.pieces, [&](const Piece& piece) {
                    return std::ranges::count(edit.level.pieces, piece) == 1;
                });
            };
            const std::vector<Shot> shots{aimAt(level.slingshot, {1.8, -3.1}, false).shot};
            QVERIFY(std::ranges::all_of(editsOf(level, direction, shots, Pins::Keep, random, {}), keepsAll));
            QVERIFY(direction == Direction::Easier ||
                    !std::ranges::all_of(editsOf(level, direction, shots, Pins::Ignore, random, {}), keepsAll));
        }
    }

    void theFewestBirdsAreChosen() {
        QVERIFY(chooseBirds(withBirds({pigAt(0)}, 3), 1, {}).at(0).edit.level.birds == std::vector<Bird>(1));
    }

    void balancingReachesItsTargetOrSaysSo() {
        const Balanced harder = balance(withBirds({pigAt(1), standing(PieceType::Tnt, 1.8, 0), pigAt(2.6)}, 3),
                                        {.target = 0.5, .pins = Pins::Ignore});
        QVERIFY(harder.miss.empty() && harder.before.rating() < 0.3 && !harder.edits.empty());
        QVERIFY(replay(harder.level, harder.solution).end.won() && judgeFully(harder.level).firmAndClear());
        const Balanced hopeless =
            balance(withBirds({pigAt(14), {PieceType::Platform, Material::None, 6, 12, 0, 2, 50}}, 1),
                    {.target = 0.2, .mostEdits = 1});
        QCOMPARE(hopeless.miss, "no win was found");
    }

    void noiseIsNotReadAsAnEffect() {
        const auto estimate = [](std::initializer_list<double> ratings) {
            Estimate made;
            for (const double rating : ratings)
                made.plans.push_back({.rating = rating});
            return made;
        };
        QVERIFY(!differsClearly(estimate({0.4, 0.4, 0.4, 0.4}), estimate({0.45, 0.5, 0.4, 0.55})));
        QVERIFY(differsClearly(estimate({0.1, 0.15, 0.1, 0.05}), estimate({0.45, 0.5, 0.4, 0.55})));
    }

    void aSmoothCurveNeverFalls() {
        const std::vector<double> curve = smoothCurveOf({0.1, 0.6, 0.2, 0.7});
        VERIFY_NEAR(curve.front(), 0.19, 1e-9);
        VERIFY_NEAR(curve.back(), 0.61, 1e-9);
        QCOMPARE(smoothCurveOf({0.75, 0.25}), (std::vector{0.5, 0.5}));
    }
};

const bool kAnalysisAdded = addSuite<AnalysisTest>("analysis");

} // namespace cairn::test

#include "analysis_test.moc"
