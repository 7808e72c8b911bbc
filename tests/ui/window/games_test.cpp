#include "doom/wad.h"
#include "support/designer_driver.h"
#include "support/suite.h"
#include "support/two_rooms.h"
#include "zelda/rules.h"

namespace cairn::test {

class GamesTest : public QObject {
    Q_OBJECT

    Scratch m_folder;

    static void stroke(Designer& designer, const QString& canvas, QPointF from, QPointF to) {
        auto* view = designer.find<ui::RasterView>(canvas);
        Designer::drag(view, view->placement().map(from + QPointF(0.5, 0.5)),
                       view->placement().map(to + QPointF(0.5, 0.5)));
    }

private slots:
    void init() { forgetEarlierRuns(); }

    void aZeldaLevelIsPaintedCheckedUndoneAndExported() {
        Designer designer;
        designer.trigger("file.new-zelda");
        QCOMPARE(designer.window.focusWidget(), designer.find("dungeon"));
        QVERIFY(!designer.find<QAction>("edit.paste")->isVisible() && !designer.find("dock.pieces")->isVisible());
        for (const auto& [tile, column] : {std::pair{"tile.player", 2}, {"tile.key", 12}, {"tile.goal", 4}}) {
            designer.trigger(tile);
            stroke(designer, "dungeon", {1, 2}, {1.0 * column, 2});
        }
        QVERIFY(designer.says("dungeon verdict", "Playable: 20 steps"));
        designer.trigger("tile.wall");
        stroke(designer, "dungeon", {8, 1}, {8, 10});
        QVERIFY(designer.says("dungeon verdict", "the key cannot be reached"));
        designer.trigger("edit.undo");
        designer.answer(nameOf(m_folder / "mine.txt"));
        designer.trigger("file.export");
        QVERIFY(Designer::until([&] { return std::filesystem::exists(m_folder / "mine.txt"); }));
        QCOMPARE(zelda::check(zelda::readDungeon(m_folder / "mine.txt")).steps(), 20);
        QVERIFY(&pick(filled(designer, 1), 0).game() == &zeldaGame());
        designer.trigger("file.new-science-birds");
        QVERIFY(designer.find<QAction>("edit.paste")->isVisible() && designer.find("dock.pieces")->isVisible());
    }

    void zeldaTrainsFromTheOpenLevelsAndIsSteered() {
        Designer designer(listFiles(Path(CAIRN_RESOURCES) / "zelda", {".txt"}));
        QVERIFY(Designer::until([&] { return designer.window.workspace().documents().size() == 5; }));
        designer.trigger("research.train");
        designer.find<QLineEdit>("training out")->setText(nameOf(m_folder / "run"));
        designer.find<QSpinBox>("steps")->setValue(2);
        designer.click("start");
        QVERIFY(designer.says("training message", "Finished"));
        QCOMPARE(readModelHeader(m_folder / "run/model.cairn-model").details["example_measures"]["rows"].size(), 5U);
        QVERIFY(!designer.find("preset")->isEnabled());
        designer.trigger("level.steer");
        designer.find<QSlider>("target path")->setValue(45);
        designer.find<QSpinBox>("evaluations")->setValue(24);
        designer.click("evolve");
        QVERIFY(
            Designer::until([&] { return designer.find<QComboBox>("gallery source")->currentText() == "Evolved"; }));
        VERIFY_NEAR(pick(filled(designer, 1), 0).measures[scaleNamed(zeldaGame(), "path")], 45.0, 10.0);
        designer.trigger("file.new-doom");
        QCOMPARE(designer.find<QComboBox>("gallery source")->currentText(), "DOOM maps");
    }

    void aFolderShowsProjectsBesideLevelsAndOpensThemAsSaved() {
        GameProject saved = GameProject::of(twoRooms());
        saved.sketch.at(5, 5) = WoodInk;
        saved.write(m_folder / "mixed/a.cairn");
        writeFile(m_folder / "mixed/b.txt", "wwwww\nwA+gw\nwwwww");
        Designer designer({m_folder / "mixed"});
        designer.trigger("file.new-doom");
        QCOMPARE(pick(filled(designer, 2), 0).provenance.label, "a");
        designer.trigger("gallery.open");
        QVERIFY(Designer::until([&] { return !designer.tab().file().empty(); }));
        QVERIFY(designer.tab().project().sketch == saved.sketch);
    }

    void aWadIsShownAndNeverSavedOver() {
        writeFile(m_folder / "two.wad", doom::toWad(twoRooms()));
        Designer designer({m_folder / "two.wad"});
        QVERIFY(designer.says("map verdict", "400 units"));
        designer.find<QComboBox>("map layer")->setCurrentText("Height map");
        QVERIFY(Designer::until([&] { return designer.find<ui::RasterView>("map")->image().size() == QSize(17, 9); }));
        stroke(designer, "outline", {10, 10}, {40, 30});
        designer.find<QSlider>("wish difficulty")->setValue(80);
        designer.answer(nameOf(m_folder / "two.cairn"));
        designer.trigger("file.save");
        QCOMPARE(contentsOf(m_folder / "two.wad"), doom::toWad(twoRooms()));
        QCOMPARE(std::ranges::count(GameProject::read(m_folder / "two.cairn").sketch.values, WoodInk), 34 * 24);
        VERIFY_NEAR(GameProject::read(m_folder / "two.cairn").wishes.at("difficulty"), 0.8, 1e-9);
        designer.click("generate like my sketch");
        QVERIFY(Designer::until(
            [&] { return designer.find<QComboBox>("gallery source")->currentText() == "Like my sketch"; }));
        VERIFY_NEAR(pick(filled(designer, 1), 0).measures[scaleNamed(doomGame(), "diameter")], 32.0, 6.0);
        const Labels sketch = designer.tab().project().sketch;
        designer.trigger("gallery.open");
        QVERIFY(Designer::until([&] { return std::get<SharedMap>(designer.tab().project().work)->lines.size() > 7; }));
        QCOMPARE(designer.find<QSlider>("wish difficulty")->value(), 80);
        QVERIFY(designer.tab().project().sketch == sketch);
        designer.trigger("file.new-doom");
        QCOMPARE(designer.find<QSlider>("wish difficulty")->value(), 50);
    }
};

const bool kGamesAdded = addSuite<GamesTest>("games");

} // namespace cairn::test

#include "games_test.moc"
