// What the gallery does with its selected items.
#include "document/game_kit.h"
#include "gallery/gallery_panel.h"
#include "gallery/library.h"
#include "widgets/chance.h"
#include "widgets/tr.h"

namespace cairn::ui {
namespace {

std::vector<GameProject> projectsOf(const std::vector<GalleryItem>& items, const Progress& progress) {
    std::vector<GameProject> projects;
    for (const GalleryItem& item : items) {
        progress.throwIfCancelled();
        projects.push_back(item.project());
    }
    return projects;
}

} // namespace

void GalleryPanel::addActions(QToolBar* bar) {
    bar->addAction(makeAction(this, "gallery.roll", Tr::tr("Roll a new seed"), "dice", {},
                              [this] { m_seed->setValue(chance().bounded(m_seed->maximum())); }));
    bar->addAction(
        makeAction(this, "gallery.map", Tr::tr("Map what the model can make"), "map", {}, [this] { showMap(); }));
    bar->addAction(makeAction(this, "gallery.enlarge", Tr::tr("&Large gallery"), "enlarge", Qt::Key_F4, {}));
    bar->actions().back()->setCheckable(true);
    bar->addSeparator();
    using Items = const std::vector<GalleryItem>&;
    const auto add = [&](const QString& id, const QString& text, const QString& icon, const std::function<void()>& run,
                         const std::function<bool(Items)>& applies, const QKeySequence& keys = {}) {
        QAction* action = makeAction(this, id, text, icon, keys, run);
        action->setShortcutContext(Qt::WidgetShortcut);
        bar->addAction(action);
        m_view->addAction(action);
        const auto follow = [this, action, applies] {
            const std::vector<GalleryItem> items = m_view->selectedItems();
            action->setEnabled(!items.empty() && applies(items));
        };
        connect(m_view->selectionModel(), &QItemSelectionModel::selectionChanged, action, follow);
        connect(m_view->model(), &QAbstractItemModel::modelReset, action, follow);
        follow();
    };
    const auto always = [](Items) { return true; };
    add(
        "gallery.open", Tr::tr("Open in the editor"), "open", [this] { openSelected(); },
        [](Items items) { return items.size() <= 20; });
    add(
        "gallery.similar", Tr::tr("More like this"), "similar", [this] { explore(false); },
        [](Items items) { return items.size() == 1 && !items[0].provenance.latent.empty(); });
    add(
        "gallery.blend", Tr::tr("Slide between two"), "blend", [this] { explore(true); },
        [](Items items) {
            return items.size() == 2 && !items[0].provenance.latent.empty() &&
                   items[0].provenance.model == items[1].provenance.model &&
                   items[0].provenance.latent.size() == items[1].provenance.latent.size();
        });
    add(
        "gallery.keep", Tr::tr("Keep in my library…"), "keep",
        [this] {
            const std::vector<GalleryItem> items = m_view->selectedItems();
            keep(items.front().caption, [items](const Progress& progress) { return projectsOf(items, progress); });
        },
        always);
    add("gallery.export", Tr::tr("Export the selection…"), "export", [this] { exportSelected(); }, always);
    add(
        "gallery.forget", Tr::tr("Remove from my library"), "delete", [this] { forgetSelected(); },
        [](Items items) { return std::ranges::all_of(items, isKept); }, QKeySequence::Delete);
    m_view->setContextMenuPolicy(Qt::ActionsContextMenu);
}

void GalleryPanel::openSelected(bool glimpse) {
    open(m_view->selectedItems(), glimpse);
}

void GalleryPanel::open(const std::vector<GalleryItem>& items, bool glimpse) {
    if (!items.empty() && !items.front().file.empty() && !isKept(items.front())) {
        std::vector<Path> files;
        std::ranges::transform(items, std::back_inserter(files), &GalleryItem::file);
        openFiles(files);
        return;
    }
    const auto read = [items](const Progress& progress) { return projectsOf(items, progress); };
    const auto show = [this, items, glimpse](std::vector<GameProject> projects) {
        const GameProject before = m_workspace.current().project();
        for (std::size_t i = 0; i < items.size(); ++i) {
            if (&before.game() == &projects[i].game() && items[i].file.empty())
                kitOf(before.game()).carryOver(before, projects[i]);
            m_workspace.add(std::move(projects[i]), {}, i == 0).disposable = glimpse;
        }
    };
    if (glimpse)
        m_glimpsing.start(read, show);
    else
        m_workspace.jobs().start(Tr::tr("Opening"), read, show);
}

void GalleryPanel::keep(const QString& label, std::function<std::vector<GameProject>(const Progress&)> projects) {
    bool accepted = false;
    const QString wanted =
        QInputDialog::getText(this, Tr::tr("Keep in my library"), Tr::tr("Label"), QLineEdit::Normal, label, &accepted);
    if (!accepted)
        return;
    m_workspace.jobs().start(
        Tr::tr("Keeping it in the library"),
        [projects = std::move(projects), wanted](const Progress& progress) {
            for (GameProject& project : projects(progress))
                keepInLibrary(std::move(project), wanted);
            return true;
        },
        [this](bool) {
            emit m_workspace.announced(Tr::tr("Kept in My library"));
            if (!m_trail.empty() && toPath(m_trail.current().key) == userFolder("library"))
                showCurrent();
        });
}

void GalleryPanel::forgetSelected() {
    const std::vector<GalleryItem> items = m_view->selectedItems();
    if (showMessage(this, QMessageBox::Question, Tr::tr("Delete %1 from your library for good?").arg(items.size()),
                    QMessageBox::Yes | QMessageBox::Cancel) != QMessageBox::Yes)
        return;
    attempt(this, [&] {
        for (const GalleryItem& item : items)
            std::filesystem::remove(item.file);
    });
    showCurrent();
}

void GalleryPanel::exportSelected() {
    const std::vector<GalleryItem> items = m_view->selectedItems();
    const QString folderKey = "export/" + toQt(items.front().game().about.name);
    const QString folder = QFileDialog::getExistingDirectory(this, Tr::tr("Export the selection to"),
                                                             QSettings().value(folderKey).toString());
    if (folder.isEmpty())
        return;
    QSettings().setValue(folderKey, folder);
    m_workspace.jobs().start(
        Tr::tr("Exporting the selection"),
        [items, folder](const Progress& progress) { return exportItems(items, toPath(folder), progress); },
        [this, folder, count = items.size()](const std::vector<std::string>& notes) {
            constexpr std::size_t kMostShown = 12;
            emit m_workspace.announced(Tr::tr("Exported %1 to %2").arg(count).arg(folder));
            QString text = Tr::tr("They are exported, but not all will play as they look here.\n");
            for (const std::string& note : std::span(notes).first(std::min(kMostShown, notes.size())))
                text += "\n• " + toQt(note);
            if (notes.size() > kMostShown)
                text += Tr::tr("\n• and %1 more").arg(notes.size() - kMostShown);
            if (!notes.empty())
                showMessage(this, QMessageBox::Warning, text);
        });
}

void GalleryPanel::explore(bool between) {
    const std::vector<GalleryItem> items = m_view->selectedItems();
    const Provenance from = items.front().provenance;
    withModel(
        from.model,
        [this, between, from, to = items.back().provenance, caption = items.front().caption] {
            const Feed feed = between ? feedBetween(m_model, from.latent, to.latent)
                                      : feedAround(m_model, from.latent, chance().generate());
            showFeed(between ? Tr::tr("Between two") : Tr::tr("Like: %1").arg(caption), feed, {}, between);
        },
        from.weights);
}

} // namespace cairn::ui
