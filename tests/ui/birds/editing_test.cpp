#include "birds/level/xml.h"
#include "common/random.h"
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

    static bool opened(Designer& designer) {
        return Designer::until([&] { return !designer.document().file().empty(); }) && designer.settled();
    }

    static void editAtRandom(Designer& designer, Random& random) {
        const auto inLevel = [&] { return QPointF(random.uniform(0, 4), random.uniform(-3.4, -1)); };
        const auto inSketch = [&] { return QPointF(random.between(40, 88), random.between(100, 127)); };
        const std::size_t choice = random.index(7);
        if (choice == 0) {
            designer.press(random.pick({Qt::Key_1, Qt::Key_2, Qt::Key_4, Qt::Key_B, Qt::Key_U, Qt::Key_E, Qt::Key_M}));
            designer.paint(inSketch(), inSketch());
        } else if (choice == 1) {
            designer.click(ui::toQt(random.pick(pieceTable()).name));
            designer.dragInLevel(inLevel(), inLevel());
            designer.press(Qt::Key_Escape);
        } else if (choice < 4) {
            designer.dragInLevel(inLevel(), inLevel());
        } else if (choice == 4) {
            designer.press(random.pick({Qt::Key_D, Qt::Key_C, Qt::Key_V, Qt::Key_X}), Qt::ControlModifier);
        } else if (choice == 5) {
            designer.press(random.pick({Qt::Key_R, Qt::Key_H, Qt::Key_Delete, Qt::Key_End, Qt::Key_Left}));
        } else {
            designer.trigger(random.pick({"birds.add-blue", "birds.remove"}));
        }
    }

private slots:
    void init() { std::filesystem::remove_all(ui::userFolder("autosave")); }

    void aSketchBecomesExportedXmlEvenIfTheWindowClosesAtOnce() {
        std::optional<Designer> running(std::in_place);
        Designer& designer = *running;
        QVERIFY(designer.settled() && designer.find<QLabel>("verdict")->text().startsWith("Sound"));
        designer.press(Qt::Key_N, Qt::ControlModifier);
        designer.press(Qt::Key_2);
        designer.press(Qt::Key_M);
        designer.paint({50, 126}, {50, 105});
        designer.press(Qt::Key_3);
        designer.paint({50, 102}, {63, 102});
        QVERIFY(designer.settled());
        designer.answer(nameOf(m_folder / "drawn"));
        designer.press(Qt::Key_E, Qt::ControlModifier);
        running.reset();
        const Level level = readLevel(m_folder / "drawn.xml");
        QVERIFY(simulate(level).sound());
        QCOMPARE(std::ranges::count(level.pieces, Material::Stone, &Piece::material), 2);
        QCOMPARE(std::ranges::count(level.pieces, Material::Ice, &Piece::material), 1);
    }

    void aPlacedPieceLandsOnItsSupport() {
        Designer designer({saved(gate())});
        QVERIFY(opened(designer));
        designer.click(ui::toQt(infoOf(PieceType::Tnt).name));
        designer.dragInLevel({2.04, 0}, {2.04, 0});
        QVERIFY(designer.document().level().pieces.back() == standing(PieceType::Tnt, 2, 1.07));
    }

    void whatMovesIsMarkedSimulatedAndRepairedInOneStep() {
        Designer designer({saved(gate(0.6))});
        QVERIFY(opened(designer));
        QVERIFY(designer.find<QLabel>("verdict")->text().startsWith("Settles"));
        auto* canvas = designer.find<ui::LevelCanvas>("level");
        designer.press(Qt::Key_Space);
        QVERIFY(
            Designer::until([&] { return canvas->frame() && canvas->frame()->pieces[2].y < gate(0.1).pieces[2].y; }));
        QVERIFY(!designer.document().modified());
        designer.press(Qt::Key_R, Qt::ControlModifier);
        QVERIFY(Designer::until([&] { return designer.find<QLabel>("verdict")->text().startsWith("Sound"); }));
        QVERIFY(designer.find("changes")->isVisible() && !canvas->frame());
        designer.press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(designer.document().level() == gate(0.6));
    }

    void undoRestoresALongRandomRunExactly() {
        Designer designer({saved(gate())});
        QVERIFY(opened(designer));
        ui::LevelDocument& document = designer.document();
        Random random{1};
        std::vector<Project> states{document.project()};
        for (int edit = 0; edit < 200; ++edit) {
            editAtRandom(designer, random);
            QVERIFY(Designer::until([&] { return document.state().lag == 0; }));
            if (document.history().index() == std::ssize(states))
                states.push_back(document.project());
            QVERIFY(document.project() == states.back());
        }
        QVERIFY(states.size() > 80);
        for (std::size_t step = states.size() - 1; step-- > 0;) {
            designer.press(Qt::Key_Z, Qt::ControlModifier);
            QVERIFY(document.project() == states[step]);
        }
        QVERIFY(!document.modified());
        document.history().setIndex(document.history().count());
        QVERIFY(document.project() == states.back());
    }

    void aParameterChangesTheResult() {
        Designer designer;
        QVERIFY(designer.settled());
        const std::size_t before = designer.document().level().pieces.size();
        designer.raise("decoder");
        auto* cost = designer.find<QDoubleSpinBox>("block-cost");
        cost->selectAll();
        QTest::keyClicks(cost, "90\r");
        QVERIFY(designer.settled() && designer.document().level().pieces.size() < before);
        designer.click("Reset");
        QVERIFY(designer.settled());
        QCOMPARE(designer.document().level().pieces.size(), before);
    }

    void layersAndDecodingStepsAreShown() {
        Designer designer({saved(gate())});
        QVERIFY(opened(designer));
        designer.raise("layers");
        auto* view = designer.find<ui::RasterView>("layers");
        designer.find<QComboBox>("layer")->setCurrentText("Wood");
        QCOMPARE(view->image().pixelColor(64, 127 - 13), ui::heatColour(1));
        emit view->hovered({64, 127 - 13});
        QVERIFY(designer.find<QLabel>("layer values")->text().contains(QString("wood") + QChar::Nbsp + "1.00"));
        for (const char* decoder : {"confidence", "rectangles"}) {
            designer.document().changeDecoding({decoder});
            designer.click("Step through");
            auto* caption = designer.find<QLabel>("step caption");
            QVERIFY(Designer::until([&] { return caption->text().startsWith("1 of 4: wood"); }));
            delete caption->window();
        }
    }

    void aShotIsPlayedAndTheDocumentStays() {
        Level level = levelOf({standing(PieceType::BasicSmall, -3, 0)});
        Designer designer({saved(level)});
        QVERIFY(opened(designer));
        auto* verdict = designer.find<QLabel>("verdict");
        designer.press(Qt::Key_P);
        QVERIFY(Designer::until([&] { return verdict->text().startsWith("Drag back"); }));
        const Point pull = rotated({-2, 0}, aimAt(level.slingshot, {-3, -3.3}, false).shot.angle);
        designer.dragInLevel({-6, -1}, {-6 + pull.x, -1 + pull.y});
        QVERIFY(Designer::until([&] { return verdict->text().startsWith("Won with 1 bird, score 50"); }));
        designer.press(Qt::Key_Escape);
        QVERIFY(designer.document().level() == level && verdict->text().startsWith("Sound"));
        designer.click("Test difficulty");
        QVERIFY(Designer::until(
            [&] { return designer.find<QLabel>("test result")->text().startsWith("Won with 1 bird"); }));
    }

    void aFailedSaveLosesNothingAndClosingAsks() {
        writeLevel(m_folder / "sub/gate.xml", gate());
        Designer designer({m_folder / "sub/gate.xml"});
        QVERIFY(opened(designer));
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
        QVERIFY(readProject(m_folder / "kept.cairn") == designer.document().project() && designer.window.close());
    }

    void workComesBackAfterAKill() {
        if (qEnvironmentVariableIsSet("CAIRN_TEST_CHILD")) {
            Designer victim({ui::toPath(qEnvironmentVariable("CAIRN_TEST_CHILD"))});
            QVERIFY(opened(victim));
            victim.trigger("birds.add-blue");
            QTest::qWait(kPatience);
            return;
        }
        QProcess child;
        child.setEnvironment(QProcess::systemEnvironment() << "CAIRN_TEST_CHILD=" + nameOf(saved(gate())));
        child.start(QCoreApplication::applicationFilePath(), {"editing", "workComesBackAfterAKill"});
        QVERIFY(Designer::until([] { return !QDir(ui::userFolder("autosave")).entryList({"*.cairn"}).empty(); }));
        QVERIFY2(!Designer().document().modified(), "The work of a running program was taken for a crash's.");
        child.kill();
        child.waitForFinished(-1);
        Designer designer;
        QVERIFY(designer.document().modified());
        QCOMPARE(designer.document().level().birds.back().type, BirdType::Blue);
        QCOMPARE(designer.document().file(), m_folder / "gate.xml");
        QVERIFY(readLevel(m_folder / "gate.xml") == gate());
    }
};

const bool kEditingAdded = addSuite<EditingTest>("editing");

} // namespace cairn::test

#include "editing_test.moc"
