#include "birds/canvas/hills.h"
#include "birds/level/terrain.h"
#include "birds/level/xml.h"
#include "birds/play/play_screen.h"
#include "doom/catalogue.h"
#include "doom/plan_view.h"
#include "support/designer_driver.h"
#include "support/suite.h"
#include "widgets/theme.h"
#include <QTextBrowser>
#include <QtEndian>

namespace cairn::test {

class FinishTest : public QObject {
    Q_OBJECT

    Scratch m_folder;

    /// A gate on a plateau of height 1.
    static Level gateOnAHill() {
        Level level = gate();
        translate(level.pieces, 0, 1);
        std::ranges::copy(platformsFilling({{{-2, kGroundY}, {6, kGroundY}, {4, -2.5}, {0, -2.5}}}),
                          std::back_inserter(level.pieces));
        return level;
    }

    static std::size_t cornersIn(const Level& level) { return ui::hillsOf(level.pieces).at(0).outlines.at(0).size(); }

private slots:
    void init() { forgetEarlierRuns(); }

    void theStartPageLeadsToDrawing() {
        ui::MainWindow window({}, true);
        window.show();
        QVERIFY(Designer::until([&] { return window.findChild<QWidget*>("start page") != nullptr; }));
        window.findChild<QAbstractButton*>("start design")->click();
        QCOMPARE(window.findChild<ui::LevelCanvas*>("level")->tool().id(), "paint.design");
        QCOMPARE(window.workspace().current().title(), "Untitled 1");
        ui::actionWithId(window, "file.new")->trigger();
        QCOMPARE(window.workspace().current().title(), "Untitled 2");
    }

    void theLargeGalleryStaysUntilItIsLeft() {
        ui::MainWindow window({}, true);
        window.show();
        QVERIFY(Designer::until([&] { return window.findChild<QWidget*>("start page") != nullptr; }));
        window.findChild<QAbstractButton*>("start dice")->click();
        QTest::qWait(50);
        QVERIFY(window.centralWidget()->isHidden());
        ui::actionWithId(window, "file.new")->trigger();
        QVERIFY(window.centralWidget()->isVisible());
    }

    void aHillIsShapedByItsPointsAndCarriesItsLoad() {
        writeLevel(m_folder / "hill.xml", gateOnAHill());
        Designer designer({m_folder / "hill.xml"});
        QVERIFY(designer.opened());
        const Level& before = gateOnAHill();
        const auto steps = [&](int count) {
            return Designer::until([&] { return designer.document().history().index() == count; }) &&
                   designer.settled();
        };
        designer.press(Qt::Key_N);
        designer.dragInLevel({0.7, -2.5}, {0.7, -1.5});
        QVERIFY(steps(1) && designer.document().outcome()->sound());
        VERIFY_NEAR(designer.document().level().pieces[0].y, before.pieces[0].y + 1, 0.05);

        designer.dragInLevel({-1, -2.5}, {-2.2, -1.9});
        QVERIFY(steps(2));
        QCOMPARE(cornersIn(designer.document().level()), 5U);
        designer.press(Qt::Key_Delete);
        QVERIFY(steps(3));
        QCOMPARE(cornersIn(designer.document().level()), 4U);

        designer.press(Qt::Key_V);
        designer.dragInLevel({2, -3}, {4, -3});
        QVERIFY(steps(4) && designer.document().outcome()->sound());
        VERIFY_NEAR(designer.document().level().pieces[0].x, before.pieces[0].x + 2, 0.1);
    }

    void aFloatingSlingshotIsWarnedOf() {
        Level level = gate();
        level.slingshot.y += 1;
        QVERIFY(messagesOf(pitfallsOf(level)).at(0).starts_with("the slingshot floats"));
        std::ranges::copy(platformsFilling(Box{-9, kGroundY, -7, -2.5}), std::back_inserter(level.pieces));
        QVERIFY(pitfallsOf(level).empty());
    }

    void aPackIsPlayedFromTheKeyboardToItsTotals() {
        Level far = levelOf({standing(PieceType::BasicSmall, 16, 0)});
        far.birds = {{}};
        const QPointer screen = new ui::PlayScreen(nullptr, {.levels = {{"one", far}, {"two", far}}, .first = 1});
        auto* field = screen->findChild<ui::PlayField*>();
        QVERIFY(Designer::until([&] { return field->attempt() != nullptr; }));
        for (const Qt::Key key : {Qt::Key_Up, Qt::Key_Up, Qt::Key_Left, Qt::Key_Space})
            QTest::keyClick(field, key);
        QVERIFY(Designer::until([&] { return field->attempt()->over(); }));
        QVERIFY(field->attempt()->shots() == (std::vector<Shot>{{31, 0.98}}));
        screen->findChild<QAbstractButton*>("next")->click();
        QVERIFY(screen->findChild<QLabel*>("play text")->text().endsWith("Attempts: 1."));
        screen->close();
    }

    void zeldaIsPlayedWithTheArrows() {
        Designer designer;
        designer.window.workspace().add(GameProject::of(zelda::parseDungeon("wwwwww\nwgA.+w\nwwwwww\n", "f")));
        designer.trigger("dungeon.play");
        QWidget* game = designer.find("dungeon game");
        for (const Qt::Key key : {Qt::Key_Right, Qt::Key_Right, Qt::Key_Right})
            QTest::keyClick(game, key);
        QVERIFY(designer.says("dungeon status", "You have the key"));
        for (int step = 0; step < 4; ++step)
            QTest::keyClick(game, Qt::Key_Left);
        QVERIFY(designer.says("dungeon status", "You won!   Score 2"));
    }

    void doomThingsAreMovedAddedAndRemoved() {
        Designer designer;
        designer.trigger("file.new-doom");
        QVERIFY(designer.says("map verdict", "The exit is"));
        auto* plan = dynamic_cast<ui::PlanView*>(designer.find("map"));
        const auto things = [&] { return std::get<SharedMap>(designer.tab().project().work)->things; };
        const doom::Thing start = things().front();
        const QPointF place = plan->view().map(QPointF(start.x, start.y));
        QCOMPARE(start.type, doom::kPlayerStart);
        Designer::drag(plan, place, {2, 2});
        QVERIFY(designer.says("hint", "no floor") && things().front() == start);
        QTest::keyClick(plan, Qt::Key_Up);
        QCOMPARE(things().front().y, start.y + 16);

        QTest::keyClick(plan, Qt::Key_Delete);
        QVERIFY(Designer::until([&] { return !designer.find<QLabel>("map verdict")->text().contains("The exit is"); }));
        designer.find<QComboBox>("thing to add")->setCurrentIndex(1);
        QTest::keyClick(plan, Qt::Key_PageDown);
        QTest::keyClick(plan, Qt::Key_Insert);
        QVERIFY(things().back().type == doom::kPlayerStart && designer.says("map verdict", "The exit is"));
        for (const int type : {2, 3, 4})
            QCOMPARE(std::ranges::count(things(), type, &doom::Thing::type), 1);
        QVERIFY(std::ranges::count(things(), doom::kDeathmatchStart, &doom::Thing::type) >= 4);
    }

    void theGalleryTakesTheWindowUntilSomethingIsOpened() {
        Designer designer;
        ui::GalleryView* view = filled(designer, 1);
        QVERIFY(view->model()->index(0, 0).data().toString().contains(" pig"));
        designer.press(Qt::Key_F4);
        QVERIFY(Designer::until([&] { return view->height() > 500 && view->iconSize().height() > 150; }));
        pick(view, 0);
        designer.trigger("gallery.open");
        QVERIFY(Designer::until([&] { return designer.find("level")->isVisible() && view->height() < 300; }));
    }

    void aScriptIsRunOnlyAtTheUsersWord() {
        writeFile(m_folder / "theirs.pt", "PK\3\4");
        Designer designer;
        auto* source = designer.find<QComboBox>("gallery source");
        QString warning;
        QTimer watch;
        watch.callOnTimeout([&] {
            if (auto* dialog = designer.window.findChild<QDialog*>("script dialog")) {
                warning = dialog->findChild<QLabel*>()->text();
                QTest::keyClick(dialog, Qt::Key_Return);
            }
        });
        watch.start(10);
        designer.answer(nameOf(m_folder / "theirs.pt"));
        source->setCurrentText("Load a model…");
        emit source->activated(source->currentIndex());
        QVERIFY(warning.contains("it can do anything") && source->currentText() != "Load a model…");
        VERIFY_ERROR(readModel(m_folder / "theirs.pt"), "can run any code");
    }

    void themesAndSoundsDiffer() {
        ui::applyTheme(ui::Theme::Dark);
        QVERIFY(QApplication::palette().color(QPalette::Window).lightness() < 80);
        ui::applyTheme(ui::Theme::Light);
        QVERIFY(QApplication::palette().color(QPalette::Window).lightness() > 200);
        const QByteArray wave = ui::waveOf(ui::Sound::Blast);
        QVERIFY(wave.startsWith("RIFF") && qFromLittleEndian<qint32>(wave.data() + 40) == wave.size() - 44);
        QVERIFY(wave != ui::waveOf(ui::Sound::Pop) && wave.count('\0') < wave.size() / 2);
    }

    void everyControlHasANameAndEveryActionAWayFromTheKeyboard() {
        Designer designer;
        filled(designer, 1);
        for (const char* dialog : {"level.teach", "level.steer", "level.send", "research.explore", "research.datasets",
                                   "research.tune", "help.guide"})
            designer.trigger(dialog);
        QVERIFY(designer.find<QTextBrowser>("manual")->toPlainText().size() > 2000);
        QStringList faults;
        for (QWidget* widget : designer.window.findChildren<QWidget*>()) {
            const bool isControl =
                std::ranges::any_of(std::array{"QAbstractButton", "QAbstractSpinBox", "QComboBox", "QSlider",
                                               "QLineEdit", "QAbstractItemView", "QPlainTextEdit"},
                                    [&](const char* type) { return widget->inherits(type); });
            const QObject* owner = widget->parent();
            const bool isPart = widget->objectName().startsWith("qt_") || widget->inherits("QHeaderView") ||
                                widget->inherits("QTableCornerButton") ||
                                std::ranges::any_of(std::array{"QComboBox", "QComboBoxPrivateContainer", "QTabBar"},
                                                    [&](const char* type) { return owner->inherits(type); });
            const bool labelled = std::ranges::any_of(owner->findChildren<QLabel*>(),
                                                      [&](const QLabel* label) { return label->buddy() == widget; });
            if (isControl && !isPart && !labelled && widget->accessibleName().isEmpty() &&
                (!widget->inherits("QAbstractButton") || widget->property("text").toString().isEmpty()))
                faults << widget->metaObject()->className() +
                              (" " + widget->objectName() + " in " + widget->window()->windowTitle());
        }
        for (const QAction* action : designer.window.findChildren<QAction*>()) {
            const bool reached = !action->shortcut().isEmpty() ||
                                 std::ranges::any_of(action->associatedObjects(), [](const QObject* holder) {
                                     return holder->inherits("QMenu") || holder->inherits("QToolButton") ||
                                            holder->inherits("QAbstractItemView") || holder->inherits("QToolBar");
                                 });
            if (action->objectName().contains('.') && !reached)
                faults << action->objectName();
        }
        QVERIFY2(faults.empty(), qPrintable(faults.join("; ")));
    }
};

const bool kFinishAdded = addSuite<FinishTest>("finish");

} // namespace cairn::test

#include "finish_test.moc"
