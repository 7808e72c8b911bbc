#include "birds/level/xml.h"
#include "support/designer_driver.h"
#include "support/suite.h"

namespace cairn::test {

class MannersTest : public QObject {
    Q_OBJECT

    Scratch m_folder;

    Path saved(const char* name, const Level& level = gate()) {
        writeLevel(m_folder / name, level);
        return m_folder / name;
    }

    static std::size_t tabsOf(Designer& designer) { return designer.window.workspace().documents().size(); }

private slots:
    void init() { forgetEarlierRuns(); }

    void keysStayInTheirPanel() {
        Designer designer({saved("gate.xml")});
        QVERIFY(designer.opened());
        designer.press(Qt::Key_A, Qt::ControlModifier);
        designer.raise("level");
        designer.pressIn(designer.find("birds"), Qt::Key_Delete);
        QCOMPARE(designer.document().level().birds.size(), gate().birds.size() - 1);
        ui::GalleryView* gallery = filled(designer, 2);
        designer.pressIn(gallery, Qt::Key_A, Qt::ControlModifier);
        designer.pressIn(gallery, Qt::Key_Delete);
        QVERIFY(gallery->selectedItems().size() >= 2 && designer.document().level().pieces == gate().pieces);

        designer.raise("pieces");
        designer.pressIn(designer.find("Circle"), Qt::Key_Return);
        QCOMPARE(designer.document().level().pieces.back().type, PieceType::Circle);
    }

    void openingNeverReplacesWhatWasOpened() {
        Designer designer;
        for (const int row : {0, 1}) {
            const Level wanted = std::get<Level>(pick(filled(designer, 2), row).content);
            designer.trigger("gallery.open");
            QVERIFY(Designer::until([&] { return designer.document().level() == wanted; }));
        }
        QCOMPARE(tabsOf(designer), 2U);
    }

    void quittingAsksOnceAndTheTabsComeBack() {
        Level fromGallery;
        {
            Designer designer({saved("a.xml"), saved("b.xml")});
            QVERIFY(designer.opened());
            fromGallery = std::get<Level>(pick(filled(designer, 1), 0).content);
            designer.trigger("gallery.open");
            QVERIFY(Designer::until([&] { return tabsOf(designer) == 3; }));
            for (const int tab : {0, 1}) {
                designer.window.workspace().setCurrent(tab);
                designer.trigger("birds.add-blue");
            }
            designer.answer("Save All");
            QVERIFY(designer.window.close());
            QVERIFY(designer.lastMessage.contains("a.xml") && designer.lastMessage.contains("b.xml"));
        }
        QCOMPARE(readLevel(m_folder / "a.xml").birds.back().type, BirdType::Blue);
        Designer designer;
        QVERIFY(Designer::until([&] { return tabsOf(designer) == 3; }));
        QCOMPARE(designer.document().file(), m_folder / "b.xml");
        QCOMPARE(designer.document().level().birds.back().type, BirdType::Blue);
        const ui::Document& third = *designer.window.workspace().documents().back();
        QVERIFY(third.project().birds().level == fromGallery && third.file().empty());
    }

    void anExportConfirmsWarnsAndRemembersItsFolder() {
        Designer designer({saved("falls.xml", gate(1.5))});
        QVERIFY(designer.opened());
        std::filesystem::create_directory(m_folder / "game");
        designer.answer(nameOf(m_folder / "game/one"));
        designer.answer("OK");
        designer.trigger("file.export");
        QVERIFY(Designer::until([&] { return designer.lastMessage.contains("will not play as it looks"); }));
        QVERIFY(designer.says("hint", "Exported"));
        designer.answer(nameOf(m_folder / "game/two"));
        designer.trigger("file.export");
        QCOMPARE(designer.lastFolder, nameOf(m_folder / "game"));
    }

    void anEditedLevelIsKeptInTheLibrary() {
        Designer designer({saved("gate.xml")});
        QVERIFY(designer.opened());
        designer.trigger("birds.add-blue");
        designer.answer("Mine");
        designer.trigger("file.keep");
        QVERIFY(designer.says("hint", "Kept"));
        QVERIFY(GameProject::read(listFiles(ui::userFolder("library"), {".cairn"}).at(0)).birds().level ==
                designer.document().level());
    }

    void eachTabKeepsItsViewAndTheWindowFitsItsScreen() {
        {
            Designer designer({saved("a.xml"), saved("b.xml")});
            QVERIFY(designer.opened());
            auto* canvas = designer.find<ui::LevelCanvas>("level");
            Designer::turnWheel(canvas);
            const QTransform zoomed = canvas->view();
            designer.trigger("view.next-tab");
            QVERIFY(canvas->view() != zoomed);
            designer.trigger("view.next-tab");
            QCOMPARE(canvas->view(), zoomed);
            designer.window.setGeometry(2000, 1500, 3000, 2000);
            QVERIFY(designer.window.close());
        }
        const ui::MainWindow window;
        QVERIFY2(window.screen()->availableGeometry().contains(window.geometry()),
                 qPrintable(QDebug::toString(window.geometry())));
    }
};

const bool kMannersAdded = addSuite<MannersTest>("manners");

} // namespace cairn::test

#include "manners_test.moc"
