#include "birds/level/xml.h"
#include "birds/offers/offer_panel.h"
#include "birds/play/aiming.h"
#include "support/designer_driver.h"
#include "support/suite.h"

namespace cairn::test {

class PuzzleTest : public QObject {
    Q_OBJECT

    Scratch m_folder;

    Path twoPigsByTnt() {
        Level level = levelOf({standing(PieceType::BasicSmall, 1, 0), standing(PieceType::Tnt, 1.8, 0),
                               standing(PieceType::BasicSmall, 2.6, 0)});
        level.birds.assign(2, {});
        writeLevel(m_folder / "pigs.xml", level);
        return m_folder / "pigs.xml";
    }

private slots:
    void init() { forgetEarlierRuns(); }

    void findingsAndTheRatingFollowEachEdit() {
        Designer designer({twoPigsByTnt()});
        QVERIFY(designer.opened());
        designer.press(Qt::Key_A);
        auto* findings = designer.find<QListWidget>("findings");
        QVERIFY(designer.says("rating", "of plays lose"));
        QCOMPARE(findings->item(0)->text(), "1 bird wins it, and 1 is spare.");
        designer.trigger("birds.add-red");
        QCOMPARE(findings->count(), 0);
        QVERIFY(designer.says("rating", "of plays lose"));
        QCOMPARE(findings->item(0)->text(), "1 bird wins it, and 2 are spare.");
        QVERIFY(designer.find("rating history")->accessibleDescription().contains("Add bird: ≈ 0."));

        designer.click("replay");
        const auto* canvas = designer.find<ui::LevelCanvas>("level");
        QVERIFY(Designer::until([&] { return canvas->frame() && canvas->frame()->arcs.size() == 1; }));
    }

    void analysingPutsTheBrushDown() {
        ui::MainWindow window({}, false);
        ui::actionWithId(window, "paint.design")->trigger();
        ui::actionWithId(window, "level.analyse")->trigger();
        QCOMPARE(window.findChild<ui::LevelCanvas*>("level")->tool().id(), "tool.select");
    }

    void aClickOnTheMapPlaysThatShot() {
        Designer designer({twoPigsByTnt()});
        QVERIFY(designer.opened());
        designer.press(Qt::Key_V);
        designer.press(Qt::Key_A);
        QVERIFY(designer.says("rating", "of plays lose"));
        const Point out = rotated({3.58, 0}, aimAt({}, {1.6, -3.1}, false).shot.angle);
        const QPointF place(perchOf({}).x + out.x, perchOf({}).y + out.y);
        designer.dragInLevel(place, place);
        QVERIFY(designer.says("verdict", "Won with 1 bird"));
    }

    void chosenBirdsAndHarderEditsAreUndoSteps() {
        Designer designer({twoPigsByTnt()});
        QVERIFY(designer.opened());
        const Level before = designer.document().level();
        designer.trigger("level.choose-birds");
        QVERIFY(designer.says("offer caption", "1 red bird: the fewest"));
        designer.click("accept");
        QVERIFY(designer.document().level().birds.size() == 1 && designer.settled());
        designer.trigger("level.harder");
        QVERIFY(designer.says("offer caption", "The rating goes from"));
        designer.click("accept");
        QCOMPARE(designer.document().history().undoText(), "Harder");
        for (const Piece& pinned : before.pieces)
            QCOMPARE(std::ranges::count(designer.document().level().pieces, pinned), 1);
    }

    void theGalleryShowsWholeLevelsForItsWishes() {
        Designer designer;
        auto* source = designer.find<QComboBox>("gallery source");
        source->setCurrentText("Whole levels");
        emit source->activated(source->currentIndex());
        QVERIFY(Designer::until([&] { return designer.window.findChild<QComboBox*>("wish idea") != nullptr; }));
        designer.find<QComboBox>("wish idea")->setCurrentText("Blast");
        const ui::GalleryItem item = pick(filled(designer, 1), 0);
        QVERIFY(item.provenance.label.starts_with("Blast, ") &&
                std::get<Level>(item.content).birds.front().type == BirdType::Black);
    }
};

const bool kPuzzleAdded = addSuite<PuzzleTest>("puzzle");

} // namespace cairn::test

#include "puzzle_test.moc"
