#include "birds/level/xml.h"
#include "birds/play/agents.h"
#include "image/heat_map.h"
#include "support/designer_driver.h"
#include "support/suite.h"

namespace cairn::test {

class EditingTest : public QObject {
    Q_OBJECT

    Scratch m_folder;

    Path saved(const Level& level) {
        writeLevel(m_folder / "gate.xml", level);
        return m_folder / "gate.xml";
    }

private slots:
    void init() { forgetEarlierRuns(); }

    void aSketchBecomesExportedXmlEvenIfTheWindowClosesAtOnce() {
        std::optional<Designer> running(std::in_place);
        Designer& designer = *running;
        QVERIFY(designer.settled() && designer.find<QLabel>("verdict")->text().startsWith("Firm"));
        designer.press(Qt::Key_N, Qt::ControlModifier);
        designer.press(Qt::Key_B);
        designer.press(Qt::Key_2);
        designer.press(Qt::Key_M);
        designer.dragInLevel({1.05, -3.4}, {1.05, -1.92});
        designer.press(Qt::Key_3);
        designer.dragInLevel({1.05, -1.71}, {1.9, -1.71});
        QVERIFY(designer.settled());
        designer.answer(nameOf(m_folder / "drawn"));
        designer.press(Qt::Key_E, Qt::ControlModifier);
        running.reset();
        const Level level = readLevel(m_folder / "drawn.xml");
        QVERIFY(simulate(level).sound());
        QCOMPARE(std::ranges::count(level.pieces, Material::Stone, &Piece::material), 2);
        QCOMPARE(std::ranges::count(level.pieces, Material::Ice, &Piece::material), 1);
    }

    void otherRulesSetTheLevelDownAgainAndAreSaved() {
        Designer designer({saved(gate())});
        QVERIFY(designer.opened());
        designer.pressIn(designer.find<QComboBox>("rules"), Qt::Key_Down);
        QVERIFY(designer.settled() && designer.document().level().rules == &phyQRules());
        QVERIFY(designer.says("verdict", "Firm"));
        const GameProject project = designer.document().project();
        project.write(m_folder / "fork.cairn");
        QVERIFY(GameProject::read(m_folder / "fork.cairn").birds().level == project.birds().level);
    }

    void aRepairThatChangesMuchAsksFirst() {
        const Level level = levelOf({standing(PieceType::RectBig, 0, 2, 40), standing(PieceType::BasicSmall, 3, 0)});
        Designer designer({saved(level)});
        QVERIFY(designer.opened());
        designer.press(Qt::Key_R, Qt::ControlModifier);
        QVERIFY(designer.says("offer caption", "only 50%") && !designer.document().modified());
        designer.press(Qt::Key_Return);
        QVERIFY(designer.says("verdict", "Firm") && designer.document().modified());
    }

    void aPlacedPieceLandsOnItsSupport() {
        Designer designer({saved(gate())});
        QVERIFY(designer.opened());
        designer.click(ui::toQt(infoOf(PieceType::Tnt).name));
        designer.dragInLevel({2.02, 0}, {2.02, 0});
        const Piece placed = designer.document().level().pieces.back();
        QCOMPARE(placed.type, PieceType::Tnt);
        VERIFY_NEAR(placed.x, 2.0, 1e-6);
        VERIFY_NEAR(placed.y, standing(PieceType::Tnt, 2, 1.07).y, 1e-6);
    }

    void whatMovesIsMarkedSimulatedAndRepairedInOneStep() {
        Designer designer({saved(gate(0.3))});
        QVERIFY(designer.opened());
        QVERIFY(designer.find<QLabel>("verdict")->text().startsWith("Shaky"));
        auto* canvas = designer.find<ui::LevelCanvas>("level");
        designer.press(Qt::Key_Space);
        QVERIFY(
            Designer::until([&] { return canvas->frame() && canvas->frame()->pieces[2].y < gate(0.1).pieces[2].y; }));
        QVERIFY(!designer.document().modified());
        designer.press(Qt::Key_R, Qt::ControlModifier);
        QVERIFY(Designer::until([&] { return designer.find<QLabel>("verdict")->text().startsWith("Firm"); }));
        QVERIFY(designer.find("changes")->isVisible() && !canvas->frame());
        designer.press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(designer.document().level() == gate(0.3));
    }

    void aParameterChangesTheResult() {
        Designer designer;
        designer.press(Qt::Key_O);
        designer.dragInLevel({-5, -3.4}, {-1, 0});
        QVERIFY(designer.settled());
        const std::size_t before = designer.document().level().pieces.size();
        designer.raise("decoder");
        auto* cost = designer.find<QDoubleSpinBox>("block-cost");
        cost->selectAll();
        QTest::keyClicks(cost, "90\r");
        QVERIFY(designer.settled() && designer.document().level().pieces.size() < before);
        const std::size_t few = designer.document().level().pieces.size();
        designer.click("reset");
        QVERIFY(designer.settled() && designer.document().level().pieces.size() > few);
    }

    void layersAndDecodingStepsAreShown() {
        Designer designer({saved(gate())});
        QVERIFY(designer.opened());
        designer.raise("layers");
        auto* view = designer.find<ui::RasterView>("layers");
        designer.find<QComboBox>("layer")->setCurrentText("Wood");
        QCOMPARE(view->image().pixelColor(64, 127 - 13), heatColour(1));
        emit view->hovered({64, 127 - 13});
        QVERIFY(designer.find<QLabel>("layer values")->text().contains(QString("wood") + QChar::Nbsp + "1.00"));
        for (const char* decoder : {"confidence", "rectangles"}) {
            designer.document().changeDecoding({decoder});
            designer.click("step through");
            auto* caption = designer.find<QLabel>("step caption");
            QVERIFY(Designer::until([&] { return caption->text().startsWith("1 of 4: wood"); }));
            delete caption->window();
        }
    }

    void aPresetIsComparedWithTheDefault() {
        Designer designer;
        designer.raise("decoder");
        auto* presets = designer.find<QMenu>("presets");
        emit presets->aboutToShow();
        QCOMPARE(presets->actions()[2]->text(), "Large blocks");
        presets->actions()[2]->trigger();
        const auto blocksIn = [&](int first) {
            int sum = 0;
            for (int cell = first; cell < 6; cell += 2)
                sum += designer.find<QLabel>(QString("compared %1").arg(cell))
                           ->text()
                           .section('\n', 1)
                           .section(' ', 0, 0)
                           .toInt();
            return sum;
        };
        QVERIFY(Designer::until([&] { return blocksIn(1) > 0 && blocksIn(1) < blocksIn(0); }));
    }

    void aShotIsPlayedAndTheDocumentStays() {
        Level level = levelOf({standing(PieceType::BasicSmall, -3, 0)});
        Designer designer({saved(level)});
        QVERIFY(designer.opened());
        auto* verdict = designer.find<QLabel>("verdict");
        designer.press(Qt::Key_P);
        designer.shootAt({-3, -3.3});
        QVERIFY(designer.says("play heading", "Level cleared") && designer.says("play score", "50"));
        QCOMPARE(designer.find<QLabel>("play stars")->text(), "★★★");
        designer.click("keep solution");
        QVERIFY(replay(level, readSolution(m_folder / "gate.solution.json")).end.won());
        // The editor's keys are not heard under the game.
        designer.pressIn(designer.find("play field"), Qt::Key_B);
        QCOMPARE(designer.find<ui::LevelCanvas>("level")->tool().id(), "tool.select");
        QTest::keyClick(designer.find("play field"), Qt::Key_Escape);
        QVERIFY(Designer::until([&] { return designer.window.findChild<QWidget*>("play screen") == nullptr; }));
        QVERIFY(designer.document().level() == level && verdict->text().startsWith("Firm"));
    }

    void aFailedSaveLosesNothingAndClosingAsks() {
        writeLevel(m_folder / "sub/gate.xml", gate());
        Designer designer({m_folder / "sub/gate.xml"});
        QVERIFY(designer.opened());
        designer.trigger("birds.add-blue");
        std::filesystem::rename(m_folder / "sub", m_folder / "moved");
        writeFile(m_folder / "sub", "a file where the folder was");
        designer.answer("OK");
        designer.press(Qt::Key_S, Qt::ControlModifier);
        QVERIFY2(designer.lastMessage.contains("sub"), qPrintable(designer.lastMessage));
        QVERIFY(designer.document().modified() && readLevel(m_folder / "moved/gate.xml") == gate());
        designer.answer("Cancel");
        QVERIFY(!designer.window.close());
        designer.answer(nameOf(m_folder / "kept"));
        designer.trigger("file.save-as");
        QVERIFY(GameProject::read(m_folder / "kept.cairn") == designer.document().project() && designer.window.close());
    }
};

const bool kEditingAdded = addSuite<EditingTest>("editing");

} // namespace cairn::test

#include "editing_test.moc"
