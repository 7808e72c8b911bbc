#include "birds/assembly/moves.h"
#include "birds/dataset/constructive.h"
#include "birds/decode/decoder.h"
#include "birds/raster/likeness.h"
#include "birds/raster/rasterize.h"
#include "birds/statics/workmanship.h"
#include "support/suite.h"

namespace cairn::test {

class AssemblyTest : public QObject {
    Q_OBJECT

private slots:
    void everyFormThatNeedsNoNeighbourIsFirmOnTheGround() {
        for (const Form& form : formTable()) {
            if (form.stance == Form::Stance::Ramp)
                continue;
            const std::vector<Piece> pieces = form.piecesAt({2, kGroundY}, Material::Wood);
            const std::vector<FoundForm> found = formsAmong(pieces);
            QVERIFY(found.size() == 1 && found.front().form == form.id);
            // The ground is too slippery for a flat pair, so pairs stand on a plank that is wide enough, or two.
            std::vector<Piece> floor;
            if (form.stance == Form::Stance::Pair)
                floor = form.box.width() < 2
                            ? std::vector{standing(PieceType::RectBig, 2, 0)}
                            : std::vector{standing(PieceType::RectBig, 0.97, 0), standing(PieceType::RectBig, 3.03, 0),
                                          standing(PieceType::RectBig, 0.97, 0.22),
                                          standing(PieceType::RectBig, 3.03, 0.22)};
            std::ranges::copy(form.piecesAt({2, floor.empty() ? kGroundY : boundsOf(floor).top}, Material::Wood),
                              std::back_inserter(floor));
            QVERIFY2(judgeFully(levelOf(floor)).firm(), qPrintable(QString::number(static_cast<int>(form.id))));
        }
    }

    void aSurveyAllowsOnlyPlacesThatCarry() {
        Site site(0);
        QVERIFY(site.add({FormId::Post4, -30, Material::Wood}) && site.add({FormId::Post4, 30, Material::Wood}));
        Survey survey;
        site.survey(FormId::Beam8, survey);
        QVERIFY(survey.rests(0) && (survey.cues[Survey::indexOf(0)] & SpansCue) != 0);
        VERIFY_NEAR(survey.floors[Survey::indexOf(0)], kGroundY + 0.85, 0.001);
        QVERIFY(!survey.rests(50));
    }

    void everyFamilyIsFirmCleanAndCanBeRetraced() {
        QVERIFY(familyNames().size() >= 12);
        for (const std::string& family : familyNames()) {
            for (std::uint64_t index = 0; index < 2; ++index) {
                const Level level = constructStructure(11, index, {{family}});
                const Outcome outcome = judgeFully(level);
                QVERIFY2(outcome.sound() && outcome.firm() && workmanshipOf(level.pieces).clean(), family.c_str());
                const Retraced retraced = retrace(level.pieces);
                Site site(0);
                for (const Move& move : retraced.moves)
                    QVERIFY(site.add(move));
                QVERIFY2(retraced.leftOut == 0 &&
                             likeness(silhouetteOf(site.pieces()), silhouetteOf(level.pieces)) > 0.7,
                         family.c_str());
            }
        }
    }

    void richCellsKeepWheelsRoofsTntAndLargePigs() {
        const std::vector<Piece> cart = {
            standing(PieceType::Circle, 1.36, 0),       standing(PieceType::Circle, 2.64, 0),
            standing(PieceType::Triangle, 4.87, 0, 90), standing(PieceType::Triangle, 5.73, 0),
            standing(PieceType::Tnt, 3.9, 0),           standing(PieceType::BasicBig, 0.2, 0)};
        const Encoding& rich = encodingNamed("rich-cells");
        const Rasterized drawn = rasterize(cart, rich);
        QVERIFY(drawn.losses.empty());
        Decoded decoded = decode(toImage(drawn.labels, rich), rich);
        QVERIFY(decoded.judge().sound());
        for (const Piece& piece : cart)
            QCOMPARE(std::ranges::count(decoded.level.pieces, piece.type, &Piece::type),
                     std::ranges::count(cart, piece.type, &Piece::type));
    }
};

const bool kAssemblyAdded = addSuite<AssemblyTest>("assembly");

} // namespace cairn::test

#include "assembly_test.moc"
