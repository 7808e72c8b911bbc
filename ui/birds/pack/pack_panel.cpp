#include "birds/pack/pack_panel.h"

#include "birds/pack/campaign.h"
#include "birds/play/slingshot_tool.h"
#include "birds/render/level_picture.h"
#include "common/text.h"
#include "document/content_drag.h"
#include "widgets/chance.h"

namespace cairn::ui {
namespace {

constexpr QSize kRowPicture(104, 52);
constexpr const char* kPackFilter = "Cairn pack (*.cairn-pack)";

PackLevel entryOf(Document& document) {
    document.catchUp();
    return {Path(document.title().toStdString()).stem().string(), document.project().level};
}

/// Tells of a drag within it, and leaves the rows to whoever listens.
class DropFilter : public QObject {
public:
    DropFilter(QListWidget* list, std::function<void(int)> moveBy)
        : QObject(list), m_list(list), m_moveBy(std::move(moveBy)) {}

protected:
    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        auto* drop = event->type() == QEvent::Drop ? static_cast<QDropEvent*>(event) : nullptr;
        if (drop == nullptr || drop->source() != m_list)
            return false;
        const int row = m_list->indexAt(drop->position().toPoint()).row();
        m_moveBy((row < 0 ? m_list->count() - 1 : row) - m_list->currentRow());
        drop->setDropAction(Qt::IgnoreAction);
        return true;
    }

private:
    QListWidget* m_list;
    std::function<void(int)> m_moveBy;
};

} // namespace

PackPanel::PackPanel(LevelDesk& desk, LevelCanvas* canvas, const GalleryPanel* gallery)
    : m_desk(desk), m_canvas(canvas), m_gallery(gallery) {
    setAcceptDrops(true);
    m_list->setObjectName("pack");
    m_list->setIconSize(kRowPicture);
    m_list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    m_list->setDragDropMode(QAbstractItemView::InternalMove);
    m_list->setContextMenuPolicy(Qt::ActionsContextMenu);
    m_list->viewport()->installEventFilter(new DropFilter(m_list, [this](int by) { moveSelected(by); }));
    m_curve->setMinimumSize(0, 0);
    m_curve->setFixedHeight(104);
    setLayout(column({makeEditBar(), makeTaskBar(m_work), makeTaskBar(m_exporting), m_advice, m_list, m_curve}));
    layout()->setContentsMargins(2, 0, 2, 2);
    layout()->setSpacing(2);
    connect(&m_pack, &OpenPack::changed, this, &PackPanel::showLevels);
    connect(&m_pack.rating(), &Task::failed, &m_desk.workspace(), &Workspace::announced);
    connect(m_list, &QListWidget::activated, this,
            [this](const QModelIndex& index) { openInTab(static_cast<std::size_t>(index.row())); });
    showLevels();
}

QToolBar* PackPanel::makeEditBar() {
    QToolBar* bar = makeToolBar();
    for (const auto& [text, menu] : {std::pair{"Pack", makeFileMenu()}, {"Add", makeAddMenu()}}) {
        auto* button = new QToolButton;
        button->setText(text);
        button->setMenu(menu);
        button->setPopupMode(QToolButton::InstantPopup);
        bar->addWidget(button);
    }
    const auto onSelected = [&](const QString& id, const QString& text, const QString& icon, const QKeySequence& keys,
                                const std::function<void(std::size_t)>& run) {
        QAction* action = makeAction(this, id, text, icon, keys, [this, run] {
            if (m_list->count() > 0)
                run(static_cast<std::size_t>(std::max(0, m_list->currentRow())));
        });
        action->setShortcutContext(Qt::WidgetShortcut);
        m_list->addAction(action);
        if (!icon.isEmpty())
            bar->addAction(action);
    };
    onSelected("pack.play", "Play in turn, from this level", "slingshot", {},
               [this](std::size_t index) { playFrom(index); });
    onSelected("pack.edit", "Open in the editor", {}, {}, [this](std::size_t index) { openInTab(index); });
    onSelected("pack.update", "Replace by the current level", {}, {}, [this](std::size_t index) {
        m_pack.change("replace",
                      [&](Pack& pack) { pack[index] = {pack[index].name, entryOf(m_desk.current()).level}; });
    });
    onSelected("pack.earlier", "Earlier", "back", Qt::CTRL | Qt::Key_Up, [this](std::size_t) { moveSelected(-1); });
    onSelected("pack.later", "Later", "forward", Qt::CTRL | Qt::Key_Down, [this](std::size_t) { moveSelected(1); });
    onSelected("pack.remove", "Remove from the pack", "delete", QKeySequence::Delete, [this](std::size_t index) {
        m_pack.change("remove", [&](Pack& pack) { pack.erase(pack.begin() + static_cast<long>(index)); });
    });
    QAction* undo = m_pack.history().createUndoAction(this, "Undo in the pack:");
    undo->setObjectName("pack.undo");
    undo->setIcon(iconNamed("undo"));
    bar->addAction(undo);
    return bar;
}

QMenu* PackPanel::makeAddMenu() {
    auto* menu = new QMenu(this);
    menu->addAction(
        makeAction(this, "pack.add", "The current level", {}, {}, [this] { add({entryOf(m_desk.current())}); }));
    menu->addAction(makeAction(this, "pack.add-tabs", "Every open level", {}, {}, [this] {
        Pack added;
        for (const std::unique_ptr<Document>& document : m_desk.workspace().documents())
            if (!document->project().level.pieces.empty())
                added.push_back(entryOf(*document));
        add(added);
    }));
    menu->addAction(makeAction(this, "pack.add-gallery", "The gallery's selection", {}, {}, [this] {
        Pack added;
        for (const GalleryItem& item : m_gallery->selectedItems())
            if (const auto* level = std::get_if<Level>(&item.content))
                added.push_back({item.provenance.label, *level});
        add(added);
    }));
    return menu;
}

QMenu* PackPanel::makeFileMenu() {
    auto* menu = new QMenu(this);
    const auto add = [&](const QString& id, const QString& text, std::function<void()> run) {
        menu->addAction(makeAction(this, id, text, {}, {}, std::move(run)));
    };
    add("pack.make", "Make a campaign…", [this] { make(); });
    add("pack.new", "New, empty", [this] { m_pack.replace({}, {}); });
    add("pack.open", "Open…", [this] {
        if (const QString file = QFileDialog::getOpenFileName(this, "Open a pack", {}, kPackFilter); !file.isEmpty())
            open(toPath(file));
    });
    add("pack.sort", "Sort by difficulty", [this] {
        m_pack.change("sort", [](Pack& pack) {
            std::ranges::stable_sort(pack, {}, [](const PackLevel& entry) { return entry.rating.value_or(2); });
        });
    });
    menu->addSeparator();
    add("pack.save", "Save", [this] { save(false); });
    add("pack.save-as", "Save as…", [this] { save(true); });
    add("pack.export", "Export to a folder…", [this] { exportAll(); });
    add("pack.send", "Send to Science Birds…", [this] {
        actionWithId(*window(), "level.send")->trigger();
        window()->findChild<QComboBox*>("levels to send")->setCurrentText("The pack");
    });
    return menu;
}

void PackPanel::open(const Path& file) {
    m_work.start([file](const Progress&) { return readPack(file); },
                 [this, file](Pack pack) { m_pack.replace(std::move(pack), file); });
}

void PackPanel::add(const Pack& added) {
    const int place = m_list->currentRow() < 0 ? m_list->count() : m_list->currentRow() + 1;
    if (added.empty())
        emit m_desk.workspace().announced("There is no level to add.");
    if (levels().size() + added.size() > kMostPackLevels) {
        showMessage(this, QMessageBox::Warning, QString("A pack holds %1 levels at most.").arg(kMostPackLevels));
        return;
    }
    m_pack.change("add", [&](Pack& pack) { pack.insert(pack.begin() + place, added.begin(), added.end()); });
    m_list->setCurrentRow(place + static_cast<int>(added.size()) - 1);
}

void PackPanel::moveSelected(int by) {
    const int from = m_list->currentRow();
    if (from < 0 || from + by < 0 || from + by >= m_list->count())
        return;
    m_pack.change("reorder", [&](Pack& pack) {
        const PackLevel moved = pack[static_cast<std::size_t>(from)];
        pack.erase(pack.begin() + from);
        pack.insert(pack.begin() + from + by, moved);
    });
    m_list->setCurrentRow(from + by);
}

void PackPanel::make() {
    bool accepted = false;
    const int count = QInputDialog::getInt(this, "Make a campaign", "Levels; each takes some seconds", 20, 1,
                                           kMostPackLevels, 1, &accepted);
    if (!accepted)
        return;
    m_work.start(
        [count, seed = chance().generate()](const Progress& progress) {
            return makePack(Generator(findModel(kDefaultBuilder)), seed, static_cast<std::size_t>(count), progress);
        },
        [this](Pack pack) { m_pack.replace(std::move(pack), {}); });
}

void PackPanel::save(bool askName) {
    const Path file =
        askName || m_pack.file().empty() ? askFileToSave(this, "Save the pack", "pack", {kPackFilter}) : m_pack.file();
    if (!file.empty() && attempt(this, [&] { m_pack.save(file); }))
        emit m_desk.workspace().announced("Saved " + toQt(file.string()));
}

void PackPanel::exportAll() {
    const Path folder = toPath(
        QFileDialog::getExistingDirectory(this, "Export the pack to", QSettings().value("export/pack").toString()));
    std::size_t taken = 0;
    for (std::size_t i = 0; i < levels().size(); ++i)
        taken += QFile::exists(campaignFileOf(folder, i, levels().size())) ? 1 : 0;
    if (folder.empty() || (taken > 0 && showMessage(this, QMessageBox::Question,
                                                    "Replace " + toQt(counted(taken, "level")) + " in that folder?",
                                                    QMessageBox::Yes | QMessageBox::Cancel) != QMessageBox::Yes))
        return;
    QSettings().setValue("export/pack", toQt(folder.string()));
    m_exporting.start(
        [folder, pack = levels()](const Progress& progress) {
            exportPack(folder, pack, progress);
            QStringList warnings;
            for (std::size_t i = 0; i < pack.size(); ++i)
                for (const std::string& warning : birdsGame().warningsFor(pack[i].level, progress.silent()))
                    warnings << toQt(campaignFileOf({}, i, pack.size()).string() + ": " + warning);
            return warnings;
        },
        [this, folder](const QStringList& warnings) {
            emit m_desk.workspace().announced("Exported the pack to " + toQt(folder.string()));
            if (!warnings.empty())
                showMessage(this, QMessageBox::Warning, warnings.mid(0, 20).join('\n'));
        });
}

Document& PackPanel::openInTab(std::size_t index) {
    Project project = projectOf(levels()[index].level);
    project.provenance.label = std::to_string(index + 1) + " " + levels()[index].name;
    return m_desk.workspace().add(std::move(project));
}

void PackPanel::playFrom(std::size_t index) {
    constexpr std::chrono::milliseconds kPause(1500);
    if (index >= levels().size()) {
        emit m_desk.workspace().announced("That was the pack's last level.");
        return;
    }
    m_list->setCurrentRow(static_cast<int>(index));
    openInTab(index).disposable = true;
    actionWithId(*window(), "level.play")->trigger();
    auto* tool = dynamic_cast<SlingshotTool*>(&m_canvas->tool());
    connect(tool, &SlingshotTool::ended, this, [=, this](bool won) {
        // In two steps, since the next level ends this tool.
        QTimer::singleShot(kPause, tool,
                           [=, this] { QTimer::singleShot(0, this, [=, this] { playFrom(index + (won ? 1 : 0)); }); });
    });
}

void PackPanel::dragEnterEvent(QDragEnterEvent* event) {
    event->setAccepted(ContentDrag::in<Level>(event->mimeData()) != nullptr);
}

void PackPanel::dropEvent(QDropEvent* event) {
    if (const auto* level = ContentDrag::in<Level>(event->mimeData()))
        add({{"From the gallery", *level}});
}

void PackPanel::showLevels() {
    const Pack& pack = levels();
    while (m_list->count() > std::ssize(pack))
        delete m_list->takeItem(m_list->count() - 1);
    m_pictured.resize(pack.size());
    Series curve;
    for (std::size_t i = 0; i < pack.size(); ++i) {
        const PackLevel& entry = pack[i];
        QListWidgetItem* item =
            static_cast<int>(i) < m_list->count() ? m_list->item(static_cast<int>(i)) : new QListWidgetItem(m_list);
        if (std::exchange(m_pictured[i], entry.level) != entry.level || item->icon().isNull())
            item->setIcon(QPixmap::fromImage(renderLevel(entry.level, {kRowPicture * devicePixelRatioF(), true})));
        const QString verdict = m_pack.verdictOf(entry.level);
        const QString play = !entry.rating            ? ""
                             : entry.solution.empty() ? "No win found"
                                                      : QString("Difficulty %1").arg(*entry.rating, 0, 'f', 2);
        item->setText(QString("%1. ").arg(i + 1) + toQt(entry.name) + "\n" +
                      (verdict.isEmpty() ? "Checking…" : verdict) + "\n" + play);
        item->setToolTip(plainTip(item->text()));
        if (entry.rating)
            curve.points.append({static_cast<double>(i + 1), *entry.rating});
    }
    m_advice->setVisible(pack.empty());
    m_curve->setVisible(curve.points.size() > 1);
    m_curve->showLines({curve}, {}, "Difficulty");
    if (curve.points.size() > 1) {
        m_curve->fixRange(Qt::Horizontal, 1, static_cast<double>(pack.size()), 2);
        m_curve->fixRange(Qt::Vertical, 0, 1, 2);
    }
}

} // namespace cairn::ui
