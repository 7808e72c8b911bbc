#include "birds/level/xml.h"
#include "birds/offers/offer_panel.h"
#include "common/random.h"
#include "document/content_drag.h"
#include "support/designer_driver.h"
#include "support/doodles.h"
#include "support/suite.h"

namespace cairn::test {

class PaintingTest : public QObject {
    Q_OBJECT

    Scratch m_folder;

    Path saved(const Level& level) {
        writeLevel(m_folder / "level.xml", level);
        return m_folder / "level.xml";
    }

    static std::vector<Piece> held(const Level& level, Hold hold) {
        std::vector<Piece> pieces;
        std::ranges::copy_if(level.pieces, std::back_inserter(pieces),
                             [&](const Piece& piece) { return piece.hold == hold; });
        return pieces;
    }

    static bool built(Designer& designer) {
        return Designer::until([&] { return !designer.document().state().pending; }) && designer.settled();
    }

    /// Two gates on platforms, one above the ground and one on it.
    static Level gatesOnPlatforms() {
        std::vector<Piece> pieces;
        for (const auto& [x, y] : {std::pair{-2.0, 0.64}, {2.5, 2.0}}) {
            std::vector<Piece> one = gate().pieces;
            translate(one, x - 2, y);
            one.push_back({PieceType::Platform, Material::None, x, kGroundY + y - 0.32, 0, 4, 1});
            pieces.insert(pieces.end(), one.begin(), one.end());
        }
        return levelOf(pieces);
    }

    /// Returns whether it was a stroke or a setting, which must leave pinned pieces alone.
    static bool editAtRandom(Designer& designer, Random& random) {
        const auto somewhere = [&] { return QPointF(random.uniform(0, 4), random.uniform(-3.4, -1)); };
        const std::size_t choice = random.index(10);
        if (choice < 3) {
            designer.press(random.pick({Qt::Key_1, Qt::Key_2, Qt::Key_3, Qt::Key_4, Qt::Key_5}));
            designer.press(random.pick({Qt::Key_B, Qt::Key_L, Qt::Key_U, Qt::Key_O, Qt::Key_K, Qt::Key_E, Qt::Key_M}));
            designer.dragInLevel(somewhere(), somewhere());
            designer.press(Qt::Key_V);
        } else if (choice == 3) {
            designer.find<QDoubleSpinBox>("block-cost")->setValue(random.between(1, 12));
        } else if (choice == 4) {
            designer.click(ui::toQt(random.pick(pieceTable()).name));
            designer.dragInLevel(somewhere(), somewhere());
            designer.press(Qt::Key_Escape);
        } else if (choice < 7) {
            designer.dragInLevel(somewhere(), somewhere());
        } else if (choice == 7) {
            designer.press(random.pick({Qt::Key_D, Qt::Key_C, Qt::Key_V, Qt::Key_X, Qt::Key_G}), Qt::ControlModifier);
        } else if (choice == 8) {
            designer.press(random.pick({Qt::Key_R, Qt::Key_H, Qt::Key_Delete, Qt::Key_End, Qt::Key_Left, Qt::Key_I}));
        } else {
            designer.trigger(random.pick({"birds.add-blue", "birds.remove"}));
        }
        return choice <= 3;
    }

private slots:
    void init() { forgetEarlierRuns(); }

    void piecesPlacedOnAPaintedCastleOutliveADotAndASetting() {
        Designer designer;
        QVERIFY(built(designer));
        for (const auto& [type, x] :
             {std::pair{PieceType::Triangle, 0.1}, {PieceType::Circle, 2.0}, {PieceType::BasicBig, 3.9}}) {
            designer.click(ui::toQt(infoOf(type).name));
            designer.dragInLevel({x, 2}, {x, 2});
        }
        const std::vector<Piece> before = designer.document().level().pieces;
        const std::vector<Piece> placed = held(designer.document().level(), Hold::Pinned);
        QCOMPARE(placed.size(), 3U);

        designer.press(Qt::Key_B);
        designer.dragInLevel({-4, -3.4}, {-4, -3.4});
        QVERIFY(built(designer));
        const Level& level = designer.document().level();
        QCOMPARE(level.pieces.size(), before.size() + 1);
        QVERIFY(std::equal(before.begin(), before.end(), level.pieces.begin()));

        designer.raise("decoder");
        auto* beam = designer.find<QDoubleSpinBox>("beam-width");
        Designer::turnWheel(beam);
        QCOMPARE(beam->value(), 8.0);
        beam->setFocus();
        Designer::turnWheel(beam);
        QCOMPARE(designer.document().project().birds().decoding.stable.beamWidth, 9);
        QVERIFY(built(designer) && held(designer.document().level(), Hold::Pinned) == placed);
    }

    void openedStructuresOnPlatformsOutliveADot() {
        Designer designer({saved(gatesOnPlatforms())});
        QVERIFY(designer.opened());
        const std::vector<Piece> before = designer.document().level().pieces;
        designer.press(Qt::Key_B);
        designer.dragInLevel({5.5, -3.4}, {5.5, -3.4});
        QVERIFY(built(designer));
        QVERIFY(held(designer.document().level(), Hold::Pinned) == before);
        QCOMPARE(countOf(held(designer.document().level(), Hold::Painted), PieceKind::Block), 1U);
        QVERIFY(designer.document().outcome()->sound());
    }

    void aRandomRunNeverAltersAPinnedPieceAndUndoRestoresEachState() {
        Designer designer({saved(gate())});
        QVERIFY(designer.opened());
        ui::LevelDocument& document = designer.document();
        Random random{1};
        std::vector<GameProject> states{document.project()};
        for (int edit = 0; edit < 120; ++edit) {
            const std::vector<Piece> pinned = held(document.level(), Hold::Pinned);
            const bool painted = editAtRandom(designer, random);
            QVERIFY(Designer::until([&] { return !document.state().pending; }));
            QVERIFY(!painted || held(document.level(), Hold::Pinned) == pinned);
            if (document.history().index() == std::ssize(states))
                states.push_back(document.project());
            QVERIFY(document.project() == states.back());
        }
        QVERIFY(states.size() > 50);
        for (std::size_t step = states.size() - 1; step-- > 0;) {
            designer.press(Qt::Key_Z, Qt::ControlModifier);
            QVERIFY(document.project() == states[step]);
        }
        QVERIFY(!document.modified());
        document.history().setIndex(document.history().count());
        QVERIFY(document.project() == states.back());
    }

    void aHutIsPaintedOnAHill() {
        Designer designer;
        designer.press(Qt::Key_N, Qt::ControlModifier);
        designer.press(Qt::Key_T);
        designer.trace({{-2, -3.5}, {0, -2}, {4, -2}, {6, -3.5}});
        QVERIFY(built(designer));
        const std::vector<Piece> hill = designer.document().level().pieces;
        QVERIFY(hill.size() >= 3 && hill.size() <= 8 && countOf(hill, PieceKind::Platform) == hill.size());
        designer.press(Qt::Key_1);
        designer.trace({{1, -1.9}, {1, -0.4}, {3, -0.4}, {3, -1.9}});
        QVERIFY(built(designer) && designer.document().outcome()->sound());
        const Box hut = structureBounds(held(designer.document().level(), Hold::Painted));
        VERIFY_NEAR(hut.bottom, -2.0, 0.15);
        VERIFY_NEAR(hut.width(), 2.2, 0.3);
    }

    void aGalleryItemIsDroppedIntoTheLevel() {
        Designer designer({saved(gate())});
        QVERIFY(designer.opened());
        auto* canvas = designer.find<ui::LevelCanvas>("level");
        const ui::ContentDrag dragged(gate());
        const QPoint at = canvas->view().map(QPointF(-3, -1)).toPoint();
        QDragEnterEvent enter(at, Qt::CopyAction, &dragged, Qt::LeftButton, {});
        QApplication::sendEvent(canvas, &enter);
        QDropEvent drop(at, Qt::CopyAction, &dragged, Qt::LeftButton, {});
        QApplication::sendEvent(canvas, &drop);
        const Box added = boundsOf(designer.document().selectedPieces());
        QCOMPARE(designer.document().selection().size(), gate().pieces.size());
        VERIFY_NEAR(added.centre().x, -3.0, 0.05);
        VERIFY_NEAR(added.bottom, kGroundY, 0.001);
    }

    void aDroppedOrOpenedPictureIsOfferedAsABuildingAndItsLossesAreMarked() {
        const Path file = m_folder / "keep.svg";
        writeFile(file,
                  "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 400 320'><path fill='none' stroke='black' "
                  "stroke-width='3' d='M150 280V60H230V160H370V280Z M10 40L35 30L60 40'/></svg>");
        const auto marks = [](Designer& designer) {
            return std::ranges::count(designer.document().state().lost, LostPart::Reason::Apart, &LostPart::reason);
        };
        Designer designer({saved(levelOf({}))});
        QVERIFY(designer.opened());
        auto* canvas = designer.find<ui::LevelCanvas>("level");
        QMimeData dragged;
        dragged.setUrls({QUrl::fromLocalFile(nameOf(file))});
        const QPoint at = canvas->view().map(QPointF(2, 0)).toPoint();
        QDragEnterEvent enter(at, Qt::CopyAction, &dragged, Qt::LeftButton, {});
        QApplication::sendEvent(canvas, &enter);
        QDropEvent drop(at, Qt::CopyAction, &dragged, Qt::LeftButton, {});
        QApplication::sendEvent(canvas, &drop);
        QVERIFY(designer.says("offer count", "1 of 8") && !designer.document().modified());
        QCOMPARE(designer.find<ui::OfferPanel>("offer panel")->ways().front().lost.front().reason,
                 LostPart::Reason::Apart);
        designer.click("offer alternative");
        QVERIFY(Designer::until([&] { return designer.document().modified(); }) && built(designer));
        VERIFY_NEAR(designer.document().project().birds().strokes.bounds().width(), 6.0, 0.4);
        QCOMPARE(marks(designer), 1);
        designer.window.workspace().add(openProject(file).project);
        QCOMPARE(marks(designer), 1);
    }

    void savingStrokesToALevelFileAsksOnce() {
        Designer designer({saved(gate())});
        QVERIFY(designer.opened());
        designer.press(Qt::Key_B);
        designer.dragInLevel({5, kGroundY + 0.1}, {5, kGroundY + 1});
        QVERIFY(built(designer));
        designer.answer("Cancel");
        designer.trigger("file.save");
        QVERIFY(designer.lastMessage.contains("not its strokes") && designer.document().modified());
        designer.answer("No");
        designer.trigger("file.save");
        QVERIFY(readLevel(m_folder / "level.xml").pieces.size() > gate().pieces.size());
        designer.dragInLevel({6, kGroundY + 0.1}, {6, kGroundY + 1});
        designer.trigger("file.save");
        QVERIFY(!designer.document().modified());
    }

    void theBuilderFinishesAStructureAndKeepsItsStart() {
        Level start = gate();
        start.pieces.pop_back();
        Designer designer({saved(start)});
        QVERIFY(designer.opened());
        designer.press(Qt::Key_F, Qt::ControlModifier);
        QVERIFY(designer.says("offer count", "1 of 8") &&
                Designer::until([&] { return designer.find<QListWidget>("ways")->count() > 1; }));
        designer.press(Qt::Key_Right);
        QVERIFY(designer.says("offer count", "2 of 8") && !designer.document().modified());
        designer.press(Qt::Key_Return);
        QVERIFY(Designer::until([&] { return designer.document().modified(); }) && designer.settled());
        const std::vector<Piece>& pieces = designer.document().level().pieces;
        QVERIFY(pieces.size() > start.pieces.size() && designer.document().outcome()->sound());
        QVERIFY(std::equal(start.pieces.begin(), start.pieces.end(), pieces.begin()));
    }

    void aSketchBringsWaysWithTheSameWishesAndOneIsAccepted() {
        Designer designer({saved(levelOf({}))});
        QVERIFY(designer.opened());
        designer.press(Qt::Key_D);
        for (Polygon line : houseLines()) {
            for (Point& point : line)
                point.y += kGroundY;
            designer.trace(line);
        }
        designer.find<ui::OfferPanel>("offer panel")->findChild<QDoubleSpinBox*>("wish pigs")->setValue(4);
        const std::vector<ui::Way>& ways = designer.find<ui::OfferPanel>("offer panel")->ways();
        QVERIFY(Designer::until([&] { return ways.size() == 8; }));
        designer.click("more");
        QVERIFY(Designer::until([&] { return ways.size() > 8; }));
        for (const ui::Way& way : ways)
            QCOMPARE(countOf(way.level.pieces, PieceKind::Pig), 4U);
        designer.press(Qt::Key_Right);
        designer.press(Qt::Key_Right);
        QVERIFY(designer.says("offer count", "3 of 16") && !designer.document().modified());
        const Level third = ways[2].level;
        designer.press(Qt::Key_Return);
        QVERIFY(designer.settled() && designer.document().level() == third && designer.document().outcome()->firm());

        designer.press(Qt::Key_V);
        designer.dragInLevel({-1, kGroundY + 7}, {5.5, kGroundY + 4.2});
        designer.trigger("level.redo-part");
        QVERIFY(designer.says("offer count", "1 of 8"));
        designer.click("accept");
        for (const Piece& piece : third.pieces)
            QVERIFY(piece.y > kGroundY + 3 || std::ranges::count(designer.document().level().pieces, piece) == 1);
        QVERIFY(designer.document().level() != third);
    }

    void whatIsPaintedIsDesignedAndItsStrokesGo() {
        Designer designer({saved(levelOf({}))});
        QVERIFY(designer.opened());
        designer.press(Qt::Key_B);
        designer.trace({{0, kGroundY}, {0, 0}, {2, 1.8}, {4, 0}, {4, kGroundY}});
        QVERIFY(built(designer));
        const GameProject painting = designer.document().project();
        designer.trigger("level.design");
        QVERIFY(designer.says("offer count", "1 of 8"));
        designer.click("accept");
        QVERIFY(designer.settled() && designer.document().outcome()->sound());
        QVERIFY(designer.document().project().birds().strokes.bounds().empty());
        designer.press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(designer.document().project() == painting);
    }

    void aSelectionTurnsAsOneThroughTheAngleField() {
        Designer designer({saved(gate())});
        QVERIFY(designer.opened());
        designer.press(Qt::Key_A, Qt::ControlModifier);
        auto* angle = designer.find<QDoubleSpinBox>("piece Angle");
        angle->setValue(angle->value() + 90);
        VERIFY_NEAR(boundsOf(designer.document().level().pieces).width(), boundsOf(gate().pieces).height(), 0.01);
        designer.pressIn(angle, Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(designer.document().level() == gate());
    }
};

const bool kPaintingAdded = addSuite<PaintingTest>("painting");

} // namespace cairn::test

#include "painting_test.moc"
