#include "birds/dataset/measures.h"
#include "birds/level/xml.h"
#include "gallery/range_view.h"
#include "support/designer_driver.h"
#include "support/plain_structure.h"
#include "support/suite.h"
#include "widgets/plot.h"

namespace cairn::test {

class BrowsingTest : public QObject {
    Q_OBJECT

    Scratch m_folder;

    void fill(Designer& designer, const QString& field, const char* folder) {
        designer.find<QLineEdit>(field)->setText(nameOf(m_folder / folder));
    }

private slots:
    void init() { forgetEarlierRuns(); }

    void initTestCase() {
        for (std::uint64_t i = 0; i < 4; ++i)
            writeLevel(m_folder / "levels" / (std::to_string(i) + ".xml"), plainStructure(1, i));
        writeLevel(m_folder / "levels/falls.xml", gate(4));
    }

    void aKeptOutputIsThereAfterARestart() {
        Level kept;
        {
            Designer designer;
            designer.find<QSpinBox>("seed")->setValue(42);
            kept = std::get<Level>(pick(filled(designer, 3), 2).content);
            designer.answer("<i>My</i> tower");
            designer.trigger("gallery.keep");
            QVERIFY(Designer::until([] { return !QDir(ui::userFolder("library")).entryList({"*.cairn"}).empty(); }));
        }
        Designer designer;
        auto* source = designer.find<QComboBox>("gallery source");
        source->setCurrentIndex(source->findText("My library") - 1);
        source->setFocus();
        QTest::keyClick(source, Qt::Key_Down);
        ui::GalleryView* view = filled(designer, 1);
        QCOMPARE(pick(view, 0).provenance.label, "<i>My</i> tower");
        view->setFocus();
        QTest::keyClick(view, Qt::Key_Return);
        QVERIFY(Designer::until([&] { return designer.document().level() == kept; }));
        QVERIFY(designer.document().project().provenance.seed == 42 &&
                designer.document().project().birds().raw != nullptr);
    }

    void aBlendRunsFromOneOutputToTheOther() {
        Designer designer;
        ui::GalleryView* view = filled(designer, 2);
        const Level from = std::get<Level>(pick(view, 0).content);
        const Level to = std::get<Level>(pick(view, 1, Qt::ControlModifier).content);
        designer.trigger("gallery.blend");
        QVERIFY(std::get<Level>(pick(filled(designer, 21), 0).content) == from);
        designer.find<QSlider>("blend")->setValue(20);
        QVERIFY(Designer::until([&] { return designer.document().level() == to; }));
        QCOMPARE(view->visualRect(view->currentIndex()).top() % view->gridSize().height(), 0);
        QVERIFY(view->viewport()->rect().contains(view->visualRect(view->currentIndex())));

        designer.find<QSpinBox>("seed")->setValue(5);
        designer.trigger("gallery.back");
        QVERIFY(designer.find("blend")->isVisible() && std::get<Level>(pick(filled(designer, 21), 0).content) == from);
        designer.trigger("gallery.back");
        QCOMPARE(pick(filled(designer, 2), 1).provenance.label, "Level 1 of seed 1");
        designer.find<QSpinBox>("seed")->setValue(6);
        designer.trigger("gallery.back");
        designer.trigger("gallery.back");
        QCOMPARE(designer.find<QComboBox>("gallery source")->currentText(), "Between two");
    }

    void aFolderIsFilteredSortedAndExported() {
        Designer designer({m_folder / "levels"});
        ui::GalleryView* view = filled(designer, 5);
        designer.find<QComboBox>("sort")->setCurrentText("By height");
        const double tallest = pick(view, 0).measures[scaleNamed(birdsGame(), "height")];
        QVERIFY(tallest > pick(view, 1).measures[scaleNamed(birdsGame(), "height")]);
        designer.find<QComboBox>("verdict filter")->setCurrentText("Falls");
        QCOMPARE(view->model()->rowCount(), 1);
        QCOMPARE(pick(view, 0).provenance.label, "falls");
        writeFile(m_folder / "out/falls.xml", "mine");
        designer.answer(nameOf(m_folder / "out"));
        designer.answer("OK");
        designer.trigger("gallery.export");
        QVERIFY(Designer::until([&] { return designer.lastMessage.contains("falls-2.xml: Falls"); }));
        QVERIFY(std::filesystem::exists(m_folder / "out/falls-2.xml"));
        QCOMPARE(contentsOf(m_folder / "out/falls.xml"), "mine");
    }

    void steeringFillsTheGalleryWithItsBest() {
        Designer designer({m_folder / "levels"});
        filled(designer, 5);
        designer.trigger("level.steer");
        designer.find<QSlider>("target height")->setValue(40);
        designer.find<QSpinBox>("evaluations")->setValue(48);
        designer.click("evolve");
        const ui::GalleryItem best = pick(filled(designer, 6), 0);
        QCOMPARE(best.grade, Grade::Good);
        VERIFY_NEAR(best.measures[scaleNamed(birdsGame(), "height")], 4.0, 0.5);
    }

    void steeringSaysWhatItDidNotReach() {
        Designer designer({findModel("structure-gan-1")});
        const auto* source = designer.find<QComboBox>("gallery source");
        QVERIFY(Designer::until([&] { return source->currentText().contains("structure-gan-1"); }));
        filled(designer, 1);
        designer.trigger("level.steer");
        designer.find<QSlider>("target tnt")->setValue(4);
        designer.find<QSpinBox>("evaluations")->setValue(24);
        designer.click("evolve");
        QVERIFY(designer.says("steering result", "Not reached: tnt is 0, not 4; this model seems to make none"));
    }

    void theBuilderTakesWishes() {
        Designer designer;
        filled(designer, 1);
        auto* source = designer.find<QComboBox>("gallery source");
        source->setCurrentIndex(source->findData("builder"));
        emit source->activated(source->currentIndex());
        const auto pigs = [&] { return designer.find("dock.gallery")->findChild<QDoubleSpinBox*>("wish pigs"); };
        QVERIFY(Designer::until([&] { return pigs() != nullptr; }));
        pigs()->setValue(3);
        for (int row = 0; row < 3; ++row)
            QCOMPARE(countOf(std::get<Level>(pick(filled(designer, 3), row).content).pieces, PieceKind::Pig), 3U);
    }

    void datasetsArePreparedAndCompared() {
        Designer designer;
        designer.trigger("research.datasets");
        fill(designer, "prepare levels", "levels");
        fill(designer, "prepare out", "prepared");
        designer.click("prepare");
        QVERIFY(Designer::until([&] { return designer.find<QLabel>("prepared")->text() == "Wrote 5 of 5 levels."; }));
        fill(designer, "set A", "levels");
        fill(designer, "set B", "prepared");
        designer.click("measure");
        QVERIFY(Designer::until(
            [&] { return designer.find<QChartView>("expressive range")->chart()->series().size() == 2; }));
    }

    void aSearchShowsTheLevelsBehindARow() {
        Designer designer;
        designer.trigger("research.tune");
        fill(designer, "tuning out", "tuned");
        designer.find<QCheckBox>("tuning thesis")->setChecked(false);
        designer.find<QCheckBox>("vary cutoff")->setChecked(true);
        designer.find<QDoubleSpinBox>("from cutoff")->setValue(0.1);
        designer.find<QDoubleSpinBox>("to cutoff")->setValue(0.9);
        designer.find<QSpinBox>("count cutoff")->setValue(2);
        designer.find<QSpinBox>("tuning count")->setValue(3);
        designer.click("start or resume");
        auto* table = designer.find<QTableWidget>("tuning results");
        QVERIFY(Designer::until([&] { return table->rowCount() == 2; }));
        table->selectRow(1);
        QCOMPARE(filled(designer, 3, "tuning levels")->model()->rowCount(), 3);
        designer.answer("a/b");
        designer.click("keep the row as a preset");
        auto* presets = designer.find<QMenu>("presets");
        emit presets->aboutToShow();
        QAction* own = presets->actions().end()[-3];
        QCOMPARE(own->text(), "a/b");
        own->trigger();
        QCOMPARE(designer.document().project().birds().decoding.confidence.cutoff, 0.9);
    }

    void theMapFillsAndAClickOpensALevel() {
        Designer designer;
        designer.trigger("gallery.map");
        designer.find<QSpinBox>("range evaluations")->setValue(24);
        designer.click("explore");
        auto* view = dynamic_cast<ui::RangeView*>(designer.find("range map"));
        QVERIFY(Designer::until([&] { return view->map().evaluations == 24; }));
        const std::vector<RangeMap::Cell>& cells = view->map().cells;
        const auto cell = std::ranges::find_if(cells, [](const RangeMap::Cell& one) { return one.level != nullptr; });
        QTest::mouseClick(view, Qt::LeftButton, {},
                          view->rectOf(static_cast<std::size_t>(cell - cells.begin())).center().toPoint());
        QVERIFY(Designer::until([&] { return designer.tab().project().provenance.label == "From the map"; }));
        QVERIFY(designer.tab().project().content() == cell->level->content);
    }

    void theBuilderIsFineTunedWithItsOwnPreset() {
        Designer designer;
        designer.trigger("research.train");
        auto* base = designer.find<QComboBox>("base");
        QCOMPARE(base->findData("doom-gan"), -1);
        base->setCurrentIndex(base->findData("builder"));
        QCOMPARE(designer.find<QComboBox>("preset")->currentData().toString(), "fine-tune-builder");
        QVERIFY(!designer.find<QComboBox>("loss")->isEnabled());
    }

    void fineTuningShowsSamplesAndClosingSavesIt() {
        {
            Designer designer;
            designer.trigger("research.train");
            fill(designer, "training levels", "levels");
            fill(designer, "training out", "run");
            designer.find<QComboBox>("base")->setCurrentIndex(1);
            designer.find<QSpinBox>("steps")->setValue(50);
            designer.find<QSpinBox>("batch size")->setValue(2);
            designer.click("start");
            filled(designer, 1, "training samples");
            designer.click("pause");
            QVERIFY(designer.find<QLabel>("training quality")->text().contains("of 16 samples stand"));
            designer.click("use model");
            QVERIFY(designer.says("hint", "keeps it in its list"));
            QCOMPARE(contentsOf(pick(filled(designer, 1), 0).provenance.model),
                     contentsOf(m_folder / "run/model.cairn-model"));
        }
        const TrainingRecord record = readModelHeader(m_folder / "run/checkpoint.cairn-model").training;
        QVERIFY(record.step >= 5 && record.step < 50);
        QVERIFY(Designer().find<QComboBox>("gallery source")->findData(nameOf(m_folder / "run/model.cairn-model")) >=
                0);
    }
};

const bool kBrowsingAdded = addSuite<BrowsingTest>("browsing");

} // namespace cairn::test

#include "browsing_test.moc"
