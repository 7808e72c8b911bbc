#include "birds/level/xml.h"
#include "birds/pack/pack.h"
#include "learn/shipped.h"
#include "support/designer_driver.h"
#include "support/painted_house.h"

#include <latch>

namespace cairn::test {

/// That nothing of the user's is lost or mixed up.
class KeepingTest : public QObject {
    Q_OBJECT

    Scratch m_folder;

    Path saved(const char* name, const Level& level = gate()) {
        writeLevel(m_folder / name, level);
        return m_folder / name;
    }

    static ui::GalleryPanel* galleryOf(Designer& designer) {
        return dynamic_cast<ui::GalleryPanel*>(designer.find<QDockWidget>("dock.gallery")->widget());
    }

    static QStringList titlesOf(Designer& designer) {
        QStringList titles;
        for (const auto& document : designer.window.workspace().documents())
            titles << document->title() + (document->modified() ? "*" : "");
        return titles;
    }

    static bool comesToShow(Designer& designer, const QStringList& titles) {
        const bool shown = Designer::until([&] { return titlesOf(designer) == titles; });
        if (!shown)
            qWarning() << titlesOf(designer);
        return shown;
    }

    /// As a background job does that ends while the next dialog is showing.
    static void duringTheNextDialog(Designer& designer, const std::function<void()>& arrive, const QString& answer) {
        auto* watch = new QTimer(&designer.window);
        watch->callOnTimeout([=, &designer] {
            if (QApplication::activeModalWidget() == nullptr)
                return;
            watch->stop();
            arrive();
            designer.answer(answer);
        });
        watch->start(1);
    }

private slots:
    void init() { forgetEarlierRuns(); }

    void aTabThatArrivesDuringAQuestionIsNotTakenForTheOneAskedAbout() {
        Designer designer({saved("mine.xml")});
        QVERIFY(designer.opened());
        designer.trigger("birds.add-blue");
        ui::Workspace& workspace = designer.window.workspace();
        duringTheNextDialog(
            designer, [&] { workspace.show(workspace.add(GameProject::of(gate(0.01)), saved("other.xml"))); }, "Save");
        designer.trigger("file.close");
        QCOMPARE(readLevel(m_folder / "mine.xml").birds.back().type, BirdType::Blue);
        QVERIFY(readLevel(m_folder / "other.xml") == gate());
        QCOMPARE(titlesOf(designer), QStringList{"other.xml"});
    }

    void aDocumentThatGoesDuringADialogIsNotTouchedAgain() {
        Designer designer({saved("mine.xml")});
        QVERIFY(designer.opened());
        ui::Workspace& workspace = designer.window.workspace();
        duringTheNextDialog(designer, [&] { workspace.close(workspace.current()); }, nameOf(m_folder / "exported"));
        designer.trigger("file.export");
        QVERIFY(designer.says("hint", "Exported") && readLevel(m_folder / "exported.xml") == gate());
        duringTheNextDialog(designer, [&] { workspace.close(workspace.current()); }, nameOf(m_folder / "gone"));
        designer.trigger("file.save");
        QVERIFY(!exists(m_folder / "gone.cairn"));
    }

    void openingAThumbnailDoesNotCancelAWrite() {
        Designer designer;
        pick(filled(designer, 1), 0);
        std::latch release(1);
        designer.answer("Slow");
        galleryOf(designer)->keep("", [&](const Progress& progress) {
            release.wait();
            progress.throwIfCancelled();
            return std::vector{GameProject::of(gate())};
        });
        designer.trigger("gallery.open");
        release.count_down();
        QVERIFY(designer.says("hint", "Kept"));
    }

    void aSaveWaitsForTheThoroughBlocks() {
        const auto paintAndSave = [&](const char* name, bool hurried) {
            forgetEarlierRuns();
            Designer designer({saved("empty.xml", levelOf({}))});
            Drawing blot = inkOver({1, 0, 1.5, 2.3});
            overlay(blot, inkOver({0.2, 2.1, 4.6, 2.9}));
            overlay(blot, inkOver({3, 0, 3.9, 2.3}));
            if (designer.opened()) {
                designer.document().previewStroke(blot, false);
                designer.document().commit("Paint");
            }
            if (hurried || designer.settled())
                designer.answer(nameOf(m_folder / name));
            designer.trigger("file.save-as");
            return GameProject::read(m_folder / name).birds().level;
        };
        const Level patient = paintAndSave("patient.cairn", false);
        QVERIFY(patient.pieces.size() > 5 && paintAndSave("hurried.cairn", true) == patient);
    }

    void everyTabComesBackInOrderAfterAKill() {
        const QStringList titles{"a.xml", "kept nowhere", "1. b", "c.xml*"};
        QProcess child;
        for (const char* name : {"a.xml", "b.xml", "c.xml"})
            saved(name);
        child.setEnvironment(QProcess::systemEnvironment() << "CAIRN_TEST_CHILD=" + nameOf(m_folder / ""));
        child.start(QCoreApplication::applicationFilePath(), {"keeping", "workUntilKilled"});
        QVERIFY(Designer::until([&] { return exists(m_folder / "ready"); }));
        QVERIFY2(Designer().tab().untouched(), "The work of a running program was taken for a crash's.");
        child.kill();
        child.waitForFinished(-1);

        Designer designer;
        QVERIFY(comesToShow(designer, titles) && designer.says("hint", "did not close properly"));
        QCOMPARE(designer.tab().file(), m_folder / "c.xml");
        QCOMPARE(designer.document().level().birds.back().type, BirdType::Blue);
        QVERIFY(readLevel(m_folder / "c.xml") == gate() && designer.says("pack title", "not saved"));
    }

    void workUntilKilled() {
        if (!qEnvironmentVariableIsSet("CAIRN_TEST_CHILD"))
            QSKIP("It is the other half of everyTabComesBackInOrderAfterAKill.");
        const Path folder = ui::toPath(qEnvironmentVariable("CAIRN_TEST_CHILD"));
        Designer victim({folder / "a.xml"});
        QVERIFY(victim.opened());
        ui::Workspace& workspace = victim.window.workspace();
        workspace.add(GameProject::of(gate(), {}, {.label = "kept nowhere"}));
        workspace.add(GameProject::of(gate()), folder / "b.xml");
        victim.trigger("pack.add");
        workspace.add(GameProject::of(gate())).setFile(folder / "c.xml", ui::stampOf(folder / "c.xml"));
        victim.trigger("birds.add-blue");
        QVERIFY(Designer::until([] {
            const std::vector<Path> files = listFiles(ui::userFolder("sessions"), {".json"});
            return !files.empty() && readJson(files.front())["tabs"].size() == 4;
        }));
        writeFile(folder / "ready", "");
        QTest::qWait(kPatience);
    }

    void theFirstSessionFormatAndWhatEarlierReleasesLeftComeBack() {
        const Path formats = CAIRN_FORMATS;
        const Path session = ui::userFolder("sessions") / "1";
        writeFile(session / "session.json", contentsOf(formats / "session-1/session.json"));
        writeFile(session / "1.cairn-pack", contentsOf(formats / "pack-2.cairn-pack"));
        GameProject::of(gate(), {}, {.label = "loose"}).write(session / "2.cairn");
        {
            Designer designer;
            QVERIFY(comesToShow(designer, {"loose*", "1. House"}));
        }

        forgetEarlierRuns();
        GameProject::of(gate(), {}, {.label = "no file"}).write(ui::userFolder("tabs") / "x.cairn");
        QSettings().setValue("tabs/files",
                             QStringList{nameOf(ui::userFolder("tabs") / "x.cairn"), nameOf(saved("old.xml"))});
        GameProject::of(gate(0.01), {}, {.file = (m_folder / "old.xml").string()})
            .write(ui::userFolder("autosave") / "y.cairn");
        writeFile(ui::userFolder("pack") / "current.cairn-pack", contentsOf(formats / "pack-1.cairn-pack"));
        Designer designer;
        QVERIFY(comesToShow(designer, {"no file", "old.xml*"}) && designer.says("pack title", "not saved"));
        QVERIFY(designer.window.workspace().documents().back()->project().birds().level == gate(0.01));
        QVERIFY(Designer::until([] { return !exists(ui::userFolder("autosave") / "y.cairn"); }));
    }

    void aLoadedModelStaysInTheList() {
        const Path model = m_folder / "mine.cairn-model";
        std::filesystem::copy_file(findModel("builder"), model);
        {
            Designer designer({model});
            QVERIFY(Designer::until([&] { return galleryOf(designer)->model().name == model; }));
        }
        QVERIFY(Designer().find<QComboBox>("gallery source")->findData(nameOf(model)) >= 0);
    }

    void aFileThatChangesIsReloadedOrAskedAbout() {
        Designer designer({saved("watched.xml")});
        QVERIFY(designer.opened());
        saved("watched.xml", gate(0.01));
        QVERIFY(Designer::until([&] { return designer.document().level() == gate(0.01); }) &&
                !designer.tab().modified());

        designer.trigger("birds.add-blue");
        const Level edited = designer.document().level();
        designer.answer("Reload");
        saved("watched.xml", gate(0.02));
        QVERIFY(Designer::until([&] { return designer.document().level() == gate(0.02); }));
        QVERIFY(designer.lastMessage.contains("has edits here"));
        designer.trigger("edit.undo");
        QVERIFY(designer.document().level() == edited);
    }

    void aFileThatIsRemovedLeavesItsTabUnsaved() {
        Designer designer({saved("removed.xml")});
        QVERIFY(designer.opened());
        std::filesystem::remove(m_folder / "removed.xml");
        QVERIFY(designer.says("hint", "no longer on disk") && designer.tab().modified());
    }

    void aSaveNeverOverwritesAnotherProgramsChangeUnasked() {
        Designer designer({saved("both.xml")});
        QVERIFY(designer.opened());
        designer.trigger("birds.add-blue");
        designer.answer("Keep mine");
        saved("both.xml", gate(0.01));
        QVERIFY(Designer::until([&] { return !designer.lastMessage.isEmpty(); }));
        designer.answer("Cancel");
        designer.trigger("file.save");
        QVERIFY(designer.lastMessage.contains("another program") && readLevel(m_folder / "both.xml") == gate(0.01));
        designer.answer("Overwrite");
        designer.trigger("file.save");
        QVERIFY(readLevel(m_folder / "both.xml") == designer.document().level() && !designer.tab().modified());
    }
};

const bool kKeepingAdded = addSuite<KeepingTest>("keeping");

} // namespace cairn::test

#include "keeping_test.moc"
