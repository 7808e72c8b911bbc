#include "birds/dataset/constructive.h"
#include "birds/level/xml.h"
#include "birds/physics/simulation.h"
#include "birds/statics/contact.h"
#include "birds/statics/workmanship.h"
#include "birds/study/appraisal.h"
#include "support/suite.h"

namespace cairn::test {

class WorkmanshipTest : public QObject {
    Q_OBJECT

private slots:
    void roomForTheSkinAddsUpByLayerAndCanBeClosed() {
        const std::vector<Piece> flush = gate().pieces;
        const std::vector<Piece> spaced = withRoomForSkin(flush);
        VERIFY_NEAR(spaced[0].y - flush[0].y, 0.008, 1e-4);
        VERIFY_NEAR(spaced[2].y - flush[2].y, 0.016, 1e-4);
        QVERIFY(hoveringPieces(spaced).empty());
        VERIFY_NEAR(setFlush(spaced)[2].y, flush[2].y, 1e-4);
    }

    void roomForTheSkinMakesNoRaggedStep() {
        // Eight thin layers end 0.03 above a post with a cap. At 0.008 each they would end 0.08 above it.
        std::vector<Piece> pieces = {standing(PieceType::RectSmall, 0, 0, 90),
                                     standing(PieceType::RectSmall, 0, 0.85, 90)};
        for (int layer = 0; layer < 8; ++layer)
            pieces.push_back(standing(PieceType::RectTiny, 0.335, layer * 0.22 - (layer == 7 ? 0.025 : 0)));
        QVERIFY(workmanshipOf(pieces).clean());
        QVERIFY(workmanshipOf(spacedBy(0.008, pieces)).ragged);
        QVERIFY(workmanshipOf(withRoomForSkin(pieces)).clean());
    }

    void onlyAnIdleSlipIsRemoved() {
        std::vector<Piece> pieces = gate().pieces;
        pieces.push_back(standing(PieceType::SquareSmall, 1.45, 0));
        const std::vector<Piece> clean = pieces;
        pieces.push_back(standing(PieceType::SquareTiny, 1.45, 0.43 + 0.02));
        QVERIFY(workmanshipOf(pieces).fallsShort);
        QVERIFY(withoutIdleSlips(pieces) == clean);
        QVERIFY(withoutIdleSlips(clean) == clean);
    }

    void aCalmStartGivesTheVerdictOfAFullRun() {
        int standing = 0;
        for (std::uint64_t i = 0; i < 24; ++i) {
            Level level = constructStructure(5, i);
            if (i % 2 == 1)
                level.pieces.erase(level.pieces.begin() + static_cast<long>(i % 5));
            const Outcome full = simulate(level);
            const Outcome quick = judgeQuickly(level);
            QCOMPARE(quick.stands(), full.stands());
            QVERIFY(quick.seconds <= full.seconds);
            standing += full.stands() ? 1 : 0;
        }
        QVERIFY(standing >= 12 && standing < 24);
        QVERIFY(judgeQuickly(gate()).seconds < 0.1);
    }

    void aBlockThatTheSkinSqueezesOutIsNoCalmStart() {
        // It creeps out from between the planks with next to no speed.
        Level level;
        double height = 0;
        for (int layer = 0; layer < 23; ++layer) {
            if (layer == 9)
                for (const double x : {1.27, 2.73})
                    level.pieces.push_back(standing(PieceType::SquareTiny, x, height));
            else
                level.pieces.push_back(standing(PieceType::RectMedium, 2, height));
            height += layer == 9 ? 0.21 : 0.22;
        }
        QVERIFY(!simulate(level).stands());
        QVERIFY(!judgeQuickly(level).stands());
    }

    void aMarginRefusesWhatOnlyJustStands() {
        const auto row = [](int blocks) {
            Level level;
            for (int i = 0; i < blocks; ++i)
                level.pieces.push_back(standing(PieceType::SquareSmall, i * 0.43, 0));
            return level;
        };
        // The skin spreads a row, and the longer it is, the further its ends go.
        QVERIFY(judgeWithMargin(row(3)).firm());
        QVERIFY(judgeFully(row(16)).firm());
        QVERIFY(!judgeWithMargin(row(16)).firm());
    }

    void aSetIsAppraisedByItsMeans() {
        const Scratch folder;
        const Level tower = levelOf({standing(PieceType::RectBig, 2, 0, 90), standing(PieceType::SquareTiny, 2, 3)});
        writeLevel(folder / "a.xml", gate());
        writeLevel(folder / "unbuilt.xml", gate());
        const Json report = appraise({{"a.xml", levelOf(withRoomForSkin(gate().pieces))}, {"b.xml", tower}},
                                     {.training = {{"known.xml", gate()}}});
        for (const char* half : {"sound", "firm", "hovers", "clean", "pigs", "near_copies"})
            QVERIFY2(report[half] == 0.5, half);
        QCOMPARE(report["blocks"].get<double>(), 2.5);
        QCOMPARE(report["tiny_share"].get<double>(), 0.25);
        QVERIFY(appraise({{"a.xml", gate()}}, {{folder / "a.xml", folder / "unbuilt.xml"}})["likeness"] == 0.5);
        VERIFY_ERROR(appraise({}), "no level");
    }
};

const bool kWorkmanshipAdded = addSuite<WorkmanshipTest>("workmanship");

} // namespace cairn::test

#include "workmanship_test.moc"
