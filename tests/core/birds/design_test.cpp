#include "birds/design/doodle.h"
#include "birds/design/reroll.h"
#include "birds/level/terrain.h"
#include "birds/physics/simulation.h"
#include "birds/statics/contact.h"
#include "birds/statics/workmanship.h"
#include "common/text.h"
#include "support/doodles.h"
#include "support/suite.h"

namespace cairn::test {

class DesignTest : public QObject {
    Q_OBJECT

    const Architect m_house{doodleOf(houseLines())};

    static DesignOptions inPlace(Wishes wishes = {}) {
        return {.wishes = std::move(wishes), .siting = Siting::AsDrawn, .effort = Effort::Quick};
    }

    static bool isFirm(std::vector<Piece> pieces, const std::vector<Piece>& others = {}) {
        pieces.insert(pieces.end(), others.begin(), others.end());
        const Outcome outcome = judgeFully(levelOf(pieces));
        return outcome.sound() && outcome.firm();
    }

    static bool hasBlockIn(const std::vector<Piece>& pieces, const Box& box) {
        return std::ranges::any_of(pieces, [&](const Piece& piece) {
            return piece.kind() == PieceKind::Block &&
                   overlapDepth(outlineOf(piece), cornersOf(box.moved(0, kGroundY))) > 0;
        });
    }

private slots:
    void doorsWindowsAndWheelsAreRead() {
        const design::Doodle house = design::readDoodle(doodleOf(houseLines()));
        QVERIFY(house.doors.size() == 1 && house.windows.size() == 1 && house.wheels.empty() && house.symmetry > 0.85);
        const design::Doodle lorry = design::readDoodle(doodleOf(lorryLines(), 0.02));
        QVERIFY(lorry.wheels.size() == 2 && lorry.doors.empty());
        VERIFY_ERROR(Architect(Drawing()), "nothing is drawn");
    }

    void aHouseHasADoorwayAWindowARoofAndPigsInRooms() {
        const Design design = m_house.design(1, 0, {.siting = Siting::AsDrawn});
        const std::vector<Piece>& pieces = design.pieces;
        QVERIFY(isFirm(pieces) && workmanshipOf(pieces).clean() && design.fidelity.lost.empty());
        QVERIFY(design.fidelity.likeness > 0.85 && design.fidelity.kept > 0.85);
        QVERIFY(!hasBlockIn(pieces, {1.95, 0.1, 2.45, 1.3}) && hasBlockIn(pieces, {2.1, 1.5, 2.3, 2.4}));
        QVERIFY(std::ranges::any_of(pieces, [](const Piece& piece) {
            return piece.type == PieceType::SquareHole && std::abs(piece.x - 1.15) < 0.5;
        }));
        QVERIFY(std::ranges::count_if(pieces, [](const Piece& piece) {
                    return piece.y > kGroundY + 3.8 && (isTilted(piece) || isTriangle(piece.type));
                }) >= 2);
        QVERIFY(countOf(pieces, PieceKind::Pig) >= 2);
        for (const Piece& pig : pieces)
            QVERIFY(pig.kind() != PieceKind::Pig ||
                    hasBlockIn(pieces, {pig.x - 0.1, pig.y - kGroundY, pig.x + 0.1, 9}));
    }

    void aLorryStandsOnRoundWheelsAlone() {
        const std::vector<Piece> pieces = Architect(doodleOf(lorryLines(), 0.02)).design(1, 0, inPlace()).pieces;
        QVERIFY(isFirm(pieces) && countOf(pieces, PieceKind::Block) > 10);
        for (const Piece& piece : pieces)
            QCOMPARE(piece.type == PieceType::Circle, boundsOf(piece).bottom < kGroundY + kTouch);
    }

    void waysDifferAndComeAgain() {
        DesignOptions options = inPlace();
        const std::vector<Piece> first = m_house.design(1, 0, options).pieces;
        QVERIFY(m_house.design(1, 0, options).pieces == first);
        options.unlike = {first};
        const std::vector<Piece> second = m_house.design(1, 1, options).pieces;
        const auto moved = std::ranges::count_if(second, [&](const Piece& piece) {
            return std::ranges::none_of(first, [&](const Piece& other) {
                return other.type == piece.type && std::hypot(other.x - piece.x, other.y - piece.y) < 0.1;
            });
        });
        QVERIFY(isFirm(second) && 3 * moved > std::ssize(second));
    }

    void wishesAreMetOrNamed() {
        const Wishes wishes{.height = 7, .pigs = 5, .tnt = 2, .material = Material::Ice};
        const Design design = m_house.design(1, 0, {.wishes = wishes});
        QVERIFY2(design.misses.empty(), joined(design.misses, "; ").c_str());
        QVERIFY(wishes.missedBy(design.pieces).empty() && isFirm(design.pieces));
        QVERIFY(m_house.design(1, 0, inPlace({.width = 1.5, .pigs = 12})).misses.back().starts_with("pigs is"));
    }

    void drawnColoursAndPigsAreKept() {
        Drawing drawing = doodleOf({houseLines()[0]}, 0.05, StoneInk);
        overlay(drawing, doodleOf({houseLines()[1]}, 0.05, IceInk));
        drawing.guests = {makePig({3.4, kGroundY + 0.3}), makePig({9, kGroundY + 5})};
        DesignOptions options = inPlace();
        options.keepColours = true;
        const Design design = Architect(drawing).design(1, 0, options);
        QCOMPARE(std::ranges::min(design.pieces, {}, [](const Piece& piece) { return piece.x + piece.y; }).material,
                 Material::Stone);
        QCOMPARE(countOf(design.pieces, PieceKind::Pig), 1U);
        VERIFY_NEAR(std::ranges::find(design.pieces, PieceKind::Pig, &Piece::kind)->x, 3.4, 0.5);
        QCOMPARE(std::ranges::count(design.fidelity.lost, LostPart::Reason::NoSeat, &LostPart::reason), 1);
    }

    void whatNoBuildingCanShowIsNamed() {
        Lines lines = houseLines();
        lines.push_back({{8, 5.5}, {9, 6}});
        const std::vector<LostPart> lost = Architect(doodleOf(lines)).design(1, 0, inPlace()).fidelity.lost;
        QVERIFY(lost.size() == 1 && lost.front().box.left > 7);
    }

    void aSlopeGetsATerraceAndTheAirAPlatform() {
        Drawing raised = doodleOf(houseLines());
        raised.origin.y += 2;
        const std::vector<Piece> hill = platformsFilling({{{-3, kGroundY}, {7, kGroundY + 2.8}, {7, kGroundY}}});
        for (const std::vector<Piece>& ground : {hill, std::vector<Piece>()}) {
            const Design design = Architect(raised, ground).design(1, 0, inPlace());
            QVERIFY(countOf(design.pieces, PieceKind::Platform) > 0 && design.fidelity.likeness > 0.7 &&
                    isFirm(design.pieces, ground));
            VERIFY_NEAR(structureBounds(design.pieces).bottom, kGroundY + 2, 0.4);
        }
    }

    void aPartIsRolledAgainWhileTheRestStays() {
        const std::vector<Piece> house = m_house.design(1, 0, inPlace()).pieces;
        for (const Interval heights : {Interval{3.95, 9}, Interval{0, 1.4}}) {
            std::vector<bool> chosen;
            for (const Piece& piece : house)
                chosen.push_back(piece.y - kGroundY > heights.left && piece.y - kGroundY < heights.right);
            const std::vector<Piece> rolled = reroll(house, chosen, 1, 0, {.effort = Effort::Quick});
            for (std::size_t i = 0; i < house.size(); ++i)
                QVERIFY(chosen[i] || std::ranges::count(rolled, house[i]) == 1);
            QVERIFY(isFirm(rolled) && !std::ranges::is_permutation(rolled, house));
            VERIFY_NEAR(boundsOf(rolled).top, boundsOf(house).top, 0.9);
        }
    }
};

const bool kDesignAdded = addSuite<DesignTest>("design");

} // namespace cairn::test

#include "design_test.moc"
