#include "birds/level/xml.h"
#include "birds/pack/pack.h"
#include "common/random.h"
#include "support/designer_driver.h"
#include "support/painted_house.h"

namespace cairn::test {

/// Works the window at random, without waiting for anything, and checks it against a plain record of what was done.
/// Each level carries a number in an attribute, and each edit adds a bird, so any file tells whose it is and how far.
class RandomUser {
public:
    explicit RandomUser(std::uint64_t seed) : m_random{seed} {
        for (int number = 0; number < kLevels; ++number) {
            GameProject project = GameProject::of(gate());
            project.birds().level.extra = {{"number", std::to_string(number)}};
            m_birds[number] = project.birds().level.birds.size();
            project.write(fileOf(number));
        }
        m_answering.callOnTimeout([this] { answerLater(); });
        m_answering.start(3);
    }

    void act() {
        const int number = numberOf(m_designer.document().level());
        switch (m_random.between(0, 11)) {
        case 0:
        case 1:
        case 2:
            open(m_random.between(0, kLevels - 1));
            break;
        case 3:
            if (number >= 0)
                paint();
            break;
        case 4:
        case 5:
            if (number >= 0) {
                m_designer.trigger("birds.add-blue");
                ++m_birds[number];
            }
            break;
        case 6:
            if (number >= 0 && !m_packed.contains(number) && m_opening.empty()) {
                m_designer.trigger("pack.add");
                m_packed.insert(number);
            }
            break;
        case 7:
            if (auto* list = m_designer.find<QListWidget>("pack"); list->count() > 0) {
                list->setCurrentRow(m_random.between(0, list->count() - 1));
                m_designer.trigger("pack.edit");
            }
            break;
        case 8:
            if (number >= 0)
                exportCurrent(number);
            break;
        case 9:
            m_designer.trigger("file.close");
            break;
        case 10:
            undo(number);
            break;
        default:
            m_designer.trigger(m_random.chance(0.5) && number >= 0 ? "file.save" : "view.next-tab");
        }
        QTest::qWait(m_random.pick({0, 0, 0, 1, 5, 40}));
    }

    void checkTabs() {
        std::set<int> seen;
        for (const auto& document : m_designer.window.workspace().documents()) {
            const int number = numberOf(document->project().birds().level);
            if (number < 0)
                continue;
            m_opening.erase(number);
            QVERIFY2(seen.insert(number).second, "A level has two tabs.");
            QCOMPARE(document->project().birds().level.birds.size(), m_birds[number]);
            QCOMPARE(document->file(), m_packed.contains(number) ? Path() : fileOf(number));
        }
    }

    void quitAndCheckFiles() {
        QVERIFY(Designer::until([this] { return checkTabs(), m_opening.empty(); }));
        QVERIFY(m_designer.window.close());
        std::map<int, GameProject> stored;
        for (int number = 0; number < kLevels; ++number) {
            stored[number] = GameProject::read(fileOf(number));
            QCOMPARE(numberOf(stored[number].birds().level), number);
        }
        std::set<int> packed;
        for (const PackLevel& entry : m_packed.empty() ? Pack() : readPack(m_folder / "pack.cairn-pack")) {
            QVERIFY(packed.insert(numberOf(entry.level)).second);
            stored[numberOf(entry.level)] = GameProject::of(entry.level, entry.source, {});
        }
        QCOMPARE(packed, m_packed);
        for (const auto& [number, project] : stored) {
            QCOMPARE(project.birds().level.birds.size(), m_birds[number]);
            // Every stroke that was not undone has its block.
            QCOMPARE(std::ranges::count(project.birds().level.pieces, Material::Stone, &Piece::material),
                     m_strokes[number]);
        }
        for (const auto& [file, expected] : m_exports) {
            const Level level = readLevel(file);
            QCOMPARE(std::pair(numberOf(level), level.birds.size()), expected);
        }
        QVERIFY(m_exports.size() > 2 && !m_packed.empty());
    }

private:
    static constexpr int kLevels = 10;

    static int numberOf(const Level& level) { return level.extra.empty() ? -1 : std::stoi(level.extra.front().second); }
    [[nodiscard]] Path fileOf(int number) const { return m_folder / (std::to_string(number) + ".cairn"); }

    void open(int number) {
        // Its own file is an older state of a level that has joined the pack.
        if (m_packed.contains(number))
            return;
        m_opening.insert(number);
        QMimeData data;
        data.setUrls({QUrl::fromLocalFile(nameOf(fileOf(number)))});
        QDragEnterEvent enter({5, 5}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QDropEvent drop({5, 5}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QApplication::sendEvent(&m_designer.window, &enter);
        QApplication::sendEvent(&m_designer.window, &drop);
    }

    void paint() {
        const ui::DocumentHandle painted = &m_designer.tab();
        const double left = 2 + 1.05 * static_cast<double>(2 + m_strokes[numberOf(painted->project().birds().level)]++);
        m_designer.document().previewStroke(inkOver({left, 0, left + 0.42, 0.42}, StoneInk), false);
        QTest::qWait(m_random.pick({0, 10}));
        QCOMPARE(&m_designer.tab(), painted);
        painted->commit("Paint");
    }

    void undo(int number) {
        QUndoStack& history = m_designer.tab().history();
        if (number < 0 || !history.canUndo())
            return;
        if (history.undoText() == "Paint")
            --m_strokes[number];
        else
            --m_birds[number];
        m_designer.window.workspace().focusCollection(false);
        m_designer.trigger("edit.undo");
    }

    void exportCurrent(int number) {
        m_nextExport = m_folder / ("export-" + std::to_string(m_exports.size()) + ".xml");
        m_exports[m_nextExport] = {number, m_birds[number]};
        m_designer.trigger("file.export");
    }

    /// A dialog stays up for a while, so that background work ends behind it. Changes are always saved.
    void answerLater() {
        auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget());
        if (dialog == nullptr || m_delay.chance(0.8))
            return;
        if (auto* box = qobject_cast<QMessageBox*>(dialog)) {
            QVERIFY2(!box->text().contains("changed"), qPrintable(box->text()));
            for (const auto button : {QMessageBox::Save, QMessageBox::SaveAll, QMessageBox::Ok})
                if (box->button(button) != nullptr)
                    box->button(button)->click();
        } else if (auto* files = qobject_cast<QFileDialog*>(dialog)) {
            files->findChild<QListView*>("listView")->clearSelection();
            files->findChild<QLineEdit*>()->setText(
                nameOf(files->windowTitle() == "Export" ? m_nextExport : m_folder / "pack"));
            dialog->accept();
        }
    }

    Scratch m_folder;
    Random m_random;
    Random m_delay{1};
    Designer m_designer;
    QTimer m_answering;
    std::map<int, std::size_t> m_birds;
    std::map<int, long> m_strokes;
    std::set<int> m_opening;
    std::set<int> m_packed;
    Path m_nextExport;
    std::map<Path, std::pair<int, std::size_t>> m_exports;
};

class RandomUseTest : public QObject {
    Q_OBJECT

private slots:
    void noDocumentIsLostOrMixedUp() {
        for (int seed = 1; seed <= std::max(3, qEnvironmentVariableIntValue("CAIRN_TEST_SEEDS")); ++seed) {
            forgetEarlierRuns();
            RandomUser user(static_cast<std::uint64_t>(seed));
            for (int step = 0; step < 200 && !QTest::currentTestFailed(); ++step) {
                user.act();
                user.checkTabs();
            }
            user.quitAndCheckFiles();
            QVERIFY2(!QTest::currentTestFailed(), qPrintable(QString("With seed %1").arg(seed)));
        }
    }
};

const bool kRandomUseAdded = addSuite<RandomUseTest>("random_use");

} // namespace cairn::test

#include "random_use_test.moc"
