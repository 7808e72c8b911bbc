#include "birds/generate/completion.h"
#include "birds/statics/workmanship.h"
#include "learn/shipped.h"
#include "support/suite.h"

namespace cairn::test {

class CompletionTest : public QObject {
    Q_OBJECT

    Generator m_builder{findModel(kDefaultBuilder)};

private slots:
    void everyGivenPieceStaysAndTheWaysDiffer() {
        const Level start = gate();
        std::vector<Level> ways;
        for (std::uint64_t way = 0; way < 3; ++way) {
            const Completion done = complete(m_builder, start, 1, way);
            QVERIFY(done.outcome.sound());
            QVERIFY(done.level.pieces.size() >= start.pieces.size() + 6);
            QVERIFY(std::equal(start.pieces.begin(), start.pieces.end(), done.level.pieces.begin()));
            QCOMPARE(std::ranges::count(ways, done.level), 0);
            ways.push_back(done.level);
        }
    }

    void theChosenStartIsFinishedAndNotItsHigherNeighbour() {
        Level start = gate();
        start.pieces.insert(start.pieces.end(),
                            {standing(PieceType::RectBig, -0.5, 0, 90), standing(PieceType::SquareSmall, -0.5, 2.06)});
        for (std::uint64_t way = 0; way < 3; ++way) {
            const Completion done = complete(m_builder, start, 1, way, {.near = Point{2, kGroundY + 1}});
            const std::vector<Piece> added(done.level.pieces.begin() + std::ssize(start.pieces),
                                           done.level.pieces.end());
            QVERIFY(added.size() >= 6 && std::abs(structureBounds(added).centre().x - 2) < 0.6);
        }
    }

    void aRegionIsRedoneAndNothingOutsideIt() {
        Level level = gate();
        level.pieces.push_back(standing(PieceType::SquareSmall, 2, 1.07));
        const Box region{0.5, kGroundY + 1.05, 3.5, kGroundY + 3};
        const Completion done = complete(m_builder, level, 1, 0, {.region = region});
        QCOMPARE(done.kept, (std::vector<std::size_t>{0, 1, 2, 3}));
        QVERIFY(done.level.pieces.size() > 4 && done.outcome.sound());
        for (const Piece& piece : std::span(done.level.pieces).subspan(4)) {
            const Box box = boundsOf(piece);
            QVERIFY(box.left > 0.39 && box.right < 3.61 && box.top < region.top + 0.11 &&
                    box.top > region.bottom - 0.55);
        }
    }

    void aRegionThatOnlyCarriesIsRefused() {
        VERIFY_ERROR(complete(m_builder, gate(), 1, 0, {.region = {0.8, kGroundY, 1.4, kGroundY + 0.8}}), "carries");
    }

    void onlyABuilderFinishes() {
        VERIFY_ERROR(complete(Generator(findModel(kDefaultModel)), gate(), 1, 0), "only a builder");
    }
};

const bool kCompletionAdded = addSuite<CompletionTest>("completion");

} // namespace cairn::test

#include "completion_test.moc"
