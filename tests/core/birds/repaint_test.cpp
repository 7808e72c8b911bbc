#include "birds/decode/repaint.h"
#include "birds/drawing/strokes.h"
#include "birds/level/terrain.h"
#include "birds/physics/simulation.h"
#include "birds/render/art.h"
#include "games/game_project.h"
#include "support/painted_house.h"
#include "support/suite.h"

#include <QPainter>

namespace cairn::test {

class RepaintTest : public QObject {
    Q_OBJECT

    static std::vector<Piece> painted(std::vector<Piece> pieces, Drawing& strokes, const Drawing& marks,
                                      bool erase = false) {
        const std::vector<Box> changed = paint(pieces, strokes, marks, erase);
        return repaint(pieces, strokes, changed, {.stable = {.addPig = false}}, Effort::Thorough).pieces;
    }

    static bool isCovered(Point point, const std::vector<Piece>& pieces) {
        return std::ranges::any_of(pieces, [&](const Piece& piece) { return contains(outlineOf(piece), point); });
    }

    /// A stroke one cell wide, between two cells.
    static Drawing bar(int left, int bottom, int right, int top) {
        constexpr double kCell = 3 * kPixelSize;
        Drawing marks = blankStrokes(Box{left * kCell, bottom * kCell, (right + 1) * kCell, (top + 1) * kCell}.moved(
            kLatticeOrigin.x, kGroundY));
        std::ranges::fill(marks.inks.values, WoodInk);
        return marks;
    }

private slots:
    void aHillIsFewPlatformsThatFillItsOutline() {
        const Polygon hill{{-3, kGroundY}, {0, -2}, {3, -2}, {4, -1}, {6, -1}, {6, kGroundY}};
        const std::vector<Piece> platforms = platformsFilling({hill});
        QVERIFY(platforms.size() <= 7);
        for (int column = 0; column < 100; ++column) {
            for (int row = 0; row < 30; ++row) {
                const Point point{-3.5 + 0.1 * column + 0.03, kGroundY + 0.02 + 0.1 * row};
                const auto isInside = [&](double dx, double dy) {
                    return contains(hill, {point.x + dx, point.y + dy});
                };
                if (isInside(-0.2, 0.1) && isInside(0.2, 0.1))
                    QVERIFY(isCovered(point, platforms));
                if (point.y > kGroundY + 0.1 && !isInside(0.1, -0.08) && !isInside(-0.1, -0.08))
                    QVERIFY(!isCovered(point, platforms));
            }
        }
    }

    void aRampWithACliffIsFewPlatformsAndDrawnWithoutHoles() {
        const Polygon ramp{{-1, kGroundY}, {8, -1.6}, {8, kGroundY}};
        const std::vector<Piece> platforms = platformsFilling({ramp});
        QVERIFY(platforms.size() <= 6);
        QImage picture(900, 200, QImage::Format_ARGB32);
        picture.fill(Qt::transparent);
        const QTransform view(100, 0, 0, -100, 100, -150);
        QPainter painter(&picture);
        painter.setTransform(view);
        paintPieces(painter, platforms);
        painter.end();
        for (int y = 0; y < picture.height(); ++y) {
            for (int x = 0; x < picture.width(); ++x) {
                const QPointF point = view.inverted().map(QPointF(x, y));
                if (point.y() > kGroundY + 0.05 && contains(ramp, {point.x() + 0.05, point.y() + 0.05}))
                    QCOMPARE(qAlpha(picture.pixel(x, y)), 255);
            }
        }
    }

    void aSlopeIsLevelledUnderWhatIsPaintedOnIt() {
        for (const Polygon& outline :
             std::vector<Polygon>{{{-1, kGroundY}, {1.5, -2.6}, {3.3, -2.2}, {5, -2.7}, {7, kGroundY}},
                                  {{-1, kGroundY}, {8, -1.6}, {8, kGroundY}},
                                  {{3, kGroundY}, {6, -1.5}, {6, kGroundY}}}) {
            const std::vector<Piece> hill = platformsFilling({outline});
            Drawing strokes;
            std::vector<Piece> pieces = hill;
            for (const Drawing& marks : {bar(0, 0, 0, 14), bar(8, 0, 8, 14), bar(-1, 15, 9, 15)})
                pieces = painted(pieces, strokes, marks);
            QVERIFY(std::ranges::equal(std::span(pieces).first(hill.size()), hill));
            QVERIFY(judgeFully(levelOf(pieces)).firmAndClear());
            const Fidelity fidelity = fidelityOf(strokes, pieces);
            QVERIFY(fidelity.props == 0 && isCovered({2.1, -1}, pieces) && isCovered({3.8, -1}, pieces) &&
                    isCovered({3, -0.25}, pieces));
            QVERIFY(painted(pieces, strokes, bar(-3, 0, 12, 18), true) == hill);
        }
    }

    void aStrokeRebuildsWhatItTouchesAndWhatRestsOnThat() {
        Drawing strokes;
        const std::vector<Piece> left{standing(PieceType::RectMedium, -2, 0, 90)};
        std::vector<Piece> right = gate().pieces;
        right.pop_back();
        std::vector<Piece> pieces = painted(painted({}, strokes, strokesOf(left)), strokes, strokesOf(right));
        QCOMPARE(pieces.size(), 4U);
        const Piece post = pieces.front();
        pieces =
            painted(pieces, strokes,
                    strokesOf({standing(PieceType::RectBig, 2, 0.85), standing(PieceType::RectBig, 2, 1.05)}), true);
        QVERIFY(pieces.front() == post && isCovered({1.1, -3.2}, pieces) && !isCovered({2, -2.55}, pieces));
    }

    void piersMakeTheDecksPropsNeedless() {
        Drawing strokes;
        std::vector<Piece> pieces = painted({}, strokes, bar(0, 6, 18, 6));
        QVERIFY(fidelityOf(strokes, pieces).props > 0);
        for (const int x : {0, 6, 12, 18})
            pieces = painted(pieces, strokes, bar(x, 0, x, 6));
        QCOMPARE(fidelityOf(strokes, pieces).props, 0);
    }

    void aPierOnTheGroundFloorNeverChangesTheStoreysAbove() {
        Drawing strokes;
        for (const Drawing& line :
             {bar(0, 0, 0, 12), bar(16, 0, 16, 12), bar(0, 6, 16, 6), bar(0, 12, 16, 12), bar(3, 13, 13, 14)})
            overlay(strokes, line);
        const std::vector<Piece> before = repaintAll({}, strokes, {.stable = {.addPig = false}}).pieces;
        for (const int x : {3, 8, 11}) {
            Drawing own = strokes;
            Drawing pier = bar(x, 0, x + 1, 6);
            std::ranges::fill(pier.inks.values, StoneInk);
            const std::vector<Piece> after = painted(before, own, pier);
            for (const Piece& piece : before)
                QVERIFY(boundsOf(piece).bottom < kGroundY + 1.4 || std::ranges::count(after, piece) == 1);
            QVERIFY(isCovered(extentOf(pier).centre(), after) && judgeFully(levelOf(after)).firmAndClear());
        }
    }

    void aPigThatNoOnePaintedStaysWhereItIs() {
        GameProject house = paintedHouse();
        BirdsWork& work = house.birds();
        const auto pigOf = [](const std::vector<Piece>& pieces) {
            return *std::ranges::find(pieces, PieceKind::Pig, &Piece::kind);
        };
        const Piece pig = pigOf(work.level.pieces);
        for (const Box& stroke :
             {Box{2, 2.1, 2.21, 2.94}, {3.89, 2.1, 4.1, 2.94}, {2, 2.94, 4.1, 3.15}, {4.6, 0, 4.81, 1.7}}) {
            const std::vector<Box> changed = paint(work.level.pieces, work.strokes, inkOver(stroke), false);
            work.level.pieces = repaint(work.level.pieces, work.strokes, changed, {}, Effort::Thorough).pieces;
            QCOMPARE(countOf(work.level.pieces, PieceKind::Pig), 1U);
            VERIFY_NEAR(std::hypot(pigOf(work.level.pieces).x - pig.x, pigOf(work.level.pieces).y - pig.y), 0.0, 0.05);
        }
    }

    void aPaintedPigIsBuiltOrMarked() {
        for (const Point place : {Point{3, 0.3}, {3, 2.4}, {2.1, 0.5}, {3, 6}, {7, 4}, {7, 0.2}}) {
            GameProject house = paintedHouse();
            BirdsWork& work = house.birds();
            const Box ink = Box{place.x, place.y, place.x, place.y}.grown(0.22);
            const std::vector<Box> changed = paint(work.level.pieces, work.strokes, inkOver(ink, PigInk), false);
            const Repainted result = repaint(work.level.pieces, work.strokes, changed, {}, Effort::Thorough);
            const bool built = std::ranges::any_of(result.pieces, [&](const Piece& piece) {
                return piece.kind() == PieceKind::Pig && std::abs(piece.x - place.x) < 1;
            });
            QVERIFY(built || std::ranges::count(result.lost, LostPart::Reason::NoSeat, &LostPart::reason) == 1);
        }
    }

    void propsHaveTheChosenMaterialAndAreNeverIceUnasked() {
        const Drawing beam = inkOver({2, 1.68, 4.1, 1.89});
        for (const auto& [chosen, expected] :
             {std::pair{Material::None, Material::Stone}, {Material::Ice, Material::Ice}}) {
            const DecodeOptions options =
                decodeOptionsFrom(toJson(DecodeOptions{.stable = {.addPig = false, .propMaterial = chosen}}));
            const std::vector<Piece> pieces = repaintAll({}, beam, options).pieces;
            QVERIFY(pieces.size() > 1);
            for (const Piece& piece : pieces)
                QCOMPARE(piece.material, isPropUnder(beam, piece) ? expected : Material::Wood);
        }
    }

    void whatOnlyALoadHeldDownIsRebuiltWithIt() {
        // The plank reaches far over its post, and the block on its short end keeps it from tipping.
        std::vector<Piece> pieces{standing(PieceType::RectFat, 2, 0), standing(PieceType::RectBig, 2.6, 0.43),
                                  standing(PieceType::RectFat, 2, 0.65), standing(PieceType::RectFat, 2, 1.08)};
        QVERIFY(simulate(levelOf(pieces)).stands());
        Drawing strokes = strokesOf(pieces);
        for (Piece& piece : pieces)
            piece.hold = Hold::Painted;
        const std::vector<Box> changed =
            paint(pieces, strokes,
                  strokesOf({standing(PieceType::RectFat, 2, 0.8), standing(PieceType::RectFat, 2, 1.15)}), true);
        QVERIFY(simulate(levelOf(repaint(pieces, strokes, changed, {}, Effort::Quick).pieces)).stands());
    }

    void strokesAreBuiltOnPinnedPiecesAndAroundThem() {
        Drawing strokes;
        const std::vector<Piece> pieces =
            painted(gate().pieces, strokes,
                    strokesOf({standing(PieceType::RectFat, 2, 1.07), standing(PieceType::SquareSmall, 2, 0)}));
        QVERIFY(std::equal(pieces.begin(), pieces.begin() + 4, gate().pieces.begin()));
        QCOMPARE(pieces.size(), 5U);
        QVERIFY(pieces.back().type == PieceType::RectFat && simulate(levelOf(pieces)).sound());
    }

    void aPaintedPieceThatIsMovedIsPinnedAndLeavesNoInk() {
        Drawing strokes;
        const std::vector<Piece> before = painted({}, strokes, strokesOf({standing(PieceType::RectFat, 2, 0)}));
        std::vector<Piece> after = before;
        translate(after, 3, 0);
        followHandEdit(before, after, strokes);
        QVERIFY(after.at(0).hold == Hold::Pinned && strokes.bounds().empty());
    }

    void projectsOfBothVersionsOpenWhole() {
        const GameProject first = GameProject::read(Path(CAIRN_FORMATS) / "project-1.cairn");
        QCOMPARE(std::ranges::count(first.birds().level.pieces, Hold::Pinned, &Piece::hold), 4);
        const GameProject second = GameProject::read(Path(CAIRN_FORMATS) / "project-2.cairn");
        QVERIFY(second.birds().level == gate() && second.wishes.at("height") == 4 &&
                second.provenance.weights == "0123");
        QVERIFY(second.birds().level.pieces[1].hold == Hold::Painted && second.birds().level.pieces[2].group == 7);
        QCOMPARE(second.birds().strokes.inkAt({2.03, -3.47}), std::uint8_t{StoneInk});
        const Scratch folder;
        second.write(folder / "again.cairn");
        QVERIFY(GameProject::read(folder / "again.cairn") == second);
    }
};

const bool kRepaintAdded = addSuite<RepaintTest>("repaint");

} // namespace cairn::test

#include "repaint_test.moc"
