#include "gallery/gallery_panel.h"

#include "common/parallel.h"
#include "document/game_kit.h"
#include "gallery/filter_bar.h"

namespace cairn::ui {
namespace {

constexpr int kKindRole = Qt::UserRole + 1;

bool isKept(const GalleryItem& item) {
    return item.file.parent_path() == userFolder("library");
}

std::vector<Project> projectsOf(const std::vector<GalleryItem>& items, const Progress& progress) {
    std::vector<Project> projects;
    for (const GalleryItem& item : items) {
        progress.throwIfCancelled();
        projects.push_back(item.project());
    }
    return projects;
}

std::vector<std::string> levelExtensions() {
    std::vector<std::string> extensions;
    for (const Game* game : gameTable())
        extensions.push_back(game->about.extension);
    return extensions;
}

/// Projects, and the levels of one game: `preferred`, or else the first that the folder has any of.
std::vector<Path> levelFilesOf(const Path& folder, const Game& preferred) {
    std::vector<std::string> extensions = levelExtensions();
    extensions.insert(extensions.begin(), preferred.about.extension);
    if (!std::filesystem::exists(folder))
        return {};
    const auto found = std::ranges::find_if(
        extensions, [&](const std::string& extension) { return !listFiles(folder, {extension}).empty(); });
    return listFiles(folder, {found == extensions.end() ? kProjectExtension : *found, kProjectExtension});
}

} // namespace

GalleryPanel::GalleryPanel(Workspace& workspace) : m_workspace(workspace) {
    addSources();
    m_seed->setPrefix("Seed ");
    m_blend->setObjectName("blend");
    m_blend->setToolTip("Slide from one level to the other");
    m_blend->setMinimumWidth(120);
    m_blend->hide();
    QToolBar* bar = makeToolBar();
    addActions(bar);
    QLabel* status = makeLabel({}, "gallery status");
    status->setWordWrap(false);
    status->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    QBoxLayout* top = row({m_source, m_seed, bar, m_blend, status, makeFilterBar(m_view)});
    top->setStretchFactor(status, 1);
    QBoxLayout* tasks = row({makeTaskBar(m_loading), makeTaskBar(m_work)});
    setLayout(column({top, tasks, m_view}));
    layout()->setContentsMargins(4, 0, 4, 0);
    layout()->setSpacing(2);
    connect(m_view, &GalleryView::statusChanged, status, [status](const QString& text) {
        status->setText(text);
        status->setToolTip(plainTip(text));
    });
    connect(m_source, &QComboBox::activated, this, &GalleryPanel::chooseSource);
    connect(m_seed, &QSpinBox::valueChanged, this, [this] {
        const bool browsing = m_model.sampler && m_source->currentData(kKindRole) == "model";
        showModel(browsing ? m_model.name : modelNameFor(*m_game));
    });
    connect(&workspace, &Workspace::switched, this, &GalleryPanel::followGame);
    connect(m_view, &QListView::activated, this, &GalleryPanel::openSelected);
    connect(m_blend, &QSlider::valueChanged, this, [this](int step) {
        m_view->selectFromFeed(step);
        openSelected();
    });
}

void GalleryPanel::followGame() {
    const Game& game = m_workspace.current().project().game();
    const bool showsAnother = m_source->currentData(kKindRole) == "model"
                                  ? m_loading.busy() || !m_model.isFor(game)
                                  : m_source->currentData(kKindRole) == "passing" && m_view->game() != &game;
    if (std::exchange(m_game, &game) != &game && showsAnother)
        showModel(modelNameFor(game));
}

void GalleryPanel::addSources() {
    m_source->setObjectName("gallery source");
    m_source->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    m_source->setMinimumContentsLength(13);
    const auto add = [&](const QString& title, const QString& kind, const QString& value) {
        m_source->addItem(title, value);
        m_source->setItemData(m_source->count() - 1, kind, kKindRole);
    };
    for (const ShippedModel& shipped : shippedModels())
        add(toQt(shipped.name), "model", toQt(shipped.name));
    add("My library", "folder", toQt(userFolder("library").string()));
    add("Load a model…", "ask model", {});
    add("Open a folder…", "ask folder", {});
}

void GalleryPanel::addActions(QToolBar* bar) {
    bar->addAction(makeAction(this, "gallery.roll", "Roll a new seed", "dice", {},
                              [this] { m_seed->setValue(QRandomGenerator::global()->bounded(m_seed->maximum())); }));
    bar->addSeparator();
    using Items = const std::vector<GalleryItem>&;
    const auto add = [&](const QString& id, const QString& text, const QString& icon, const std::function<void()>& run,
                         const std::function<bool(Items)>& applies) {
        QAction* action = makeAction(this, id, text, icon, {}, run);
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
        "gallery.open", "Open in the editor", "open", [this] { openSelected(); },
        [](Items items) { return items.size() <= 20; });
    add(
        "gallery.similar", "More like this", "similar", [this] { explore(false); },
        [](Items items) { return items.size() == 1 && !items[0].provenance.latent.empty(); });
    add(
        "gallery.blend", "Slide between two", "blend", [this] { explore(true); },
        [](Items items) {
            return items.size() == 2 && !items[0].provenance.latent.empty() &&
                   items[0].provenance.model == items[1].provenance.model;
        });
    add("gallery.keep", "Keep in my library…", "keep", [this] { keepSelected(); }, always);
    add("gallery.export", "Export the selection…", "export", [this] { exportSelected(); }, always);
    add(
        "gallery.forget", "Remove from my library", "delete", [this] { forgetSelected(); },
        [](Items items) { return std::ranges::all_of(items, isKept); });
    m_view->setContextMenuPolicy(Qt::ActionsContextMenu);
}

void GalleryPanel::chooseSource() {
    const QString kind = m_source->currentData(kKindRole).toString();
    QString value = m_source->currentData().toString();
    m_source->setCurrentIndex(m_shownSource);
    if (kind == "ask model")
        value =
            QFileDialog::getOpenFileName(this, "Load a model", {}, QString("Cairn model (*%1)").arg(kModelExtension));
    else if (kind == "ask folder")
        value = QFileDialog::getExistingDirectory(this, "Open a folder of levels");
    if (value.isEmpty())
        return;
    if (kind.endsWith("model"))
        showModel(value.toStdString());
    else
        showFolder(toPath(value));
}

void GalleryPanel::showSource(const QString& title, const QString& kind, const QString& value) {
    m_loading.cancel();
    m_blend->hide();
    // An entry that cannot be opened again goes when another is shown.
    m_source->removeItem(m_source->findData("passing", kKindRole));
    m_shownSource = value.isEmpty() ? -1 : m_source->findData(value);
    if (m_shownSource < 0) {
        m_shownSource = m_source->findData("ask model", kKindRole);
        m_source->insertItem(m_shownSource, title, value);
        m_source->setItemData(m_shownSource, kind, kKindRole);
    }
    m_source->setCurrentIndex(m_shownSource);
}

void GalleryPanel::withModel(const std::string& name, const std::function<void()>& then) {
    // A file may have been trained further since it was loaded, so only a shipped model is kept.
    if (m_model.sampler && m_model.name == name && !std::filesystem::exists(name)) {
        then();
        return;
    }
    m_loading.start([name](const Progress&) { return LoadedModel{name, loadSampler(name)}; },
                    [this, then](LoadedModel loaded) {
                        m_model = std::move(loaded);
                        m_lastModels[&gameOf(m_model.sampler->network().model())] = m_model.name;
                        then();
                    });
}

void GalleryPanel::showModel(const std::string& model) {
    const Path file = model;
    showSource(toQt((file.parent_path().filename() / file.stem()).string()), "model", toQt(model));
    m_view->setFeed({});
    withModel(model, [this] { m_view->setFeed(feedOfSeed(m_model, static_cast<std::uint64_t>(m_seed->value()))); });
}

void GalleryPanel::showFolder(const Path& folder) {
    showSource(toQt(folder.filename().string()), "folder", toQt(folder.string()));
    m_view->setFeed({});
    m_loading.start([folder, game = m_game](const Progress&) { return levelFilesOf(folder, *game); },
                    [this](std::vector<Path> files) { m_view->setFeed(feedOfFiles(std::move(files))); });
}

void GalleryPanel::showFeed(const QString& title, Feed feed) {
    showSource(title, "passing", {});
    m_view->setFeed(std::move(feed));
}

void GalleryPanel::openSelected() {
    const std::vector<GalleryItem> items = m_view->selectedItems();
    if (!items.empty() && !items.front().file.empty() && !isKept(items.front())) {
        std::vector<Path> files;
        std::ranges::transform(items, std::back_inserter(files), &GalleryItem::file);
        openFiles(files);
        return;
    }
    m_work.start([items](const Progress& progress) { return projectsOf(items, progress); },
                 [this, items](std::vector<Project> projects) {
                     const Project before = m_workspace.current().project();
                     for (std::size_t i = 0; i < items.size(); ++i) {
                         if (&before.game() == &projects[i].game() && items[i].file.empty())
                             kitOf(before.game()).carryOver(before, projects[i]);
                         m_workspace.add(std::move(projects[i]), {}, i == 0);
                     }
                 });
}

void GalleryPanel::keepSelected() {
    const std::vector<GalleryItem> items = m_view->selectedItems();
    bool accepted = false;
    const QString label = QInputDialog::getText(this, "Keep in my library", "Label", QLineEdit::Normal,
                                                toQt(items.front().provenance.label), &accepted);
    if (!accepted)
        return;
    m_work.start(
        [items, label](const Progress& progress) {
            for (Project& project : projectsOf(items, progress)) {
                project.provenance.label = label.toStdString();
                const QString name = QDateTime::currentDateTimeUtc().toString("yyyyMMdd-hhmmsszzz-") +
                                     QUuid::createUuid().toString(QUuid::Id128).left(6);
                writeProject(userFolder("library") / (name.toStdString() + kProjectExtension), project);
            }
            return true;
        },
        [this](bool) { m_view->announce("Kept in My library"); });
}

void GalleryPanel::forgetSelected() {
    const std::vector<GalleryItem> items = m_view->selectedItems();
    if (showMessage(this, QMessageBox::Question, QString("Delete %1 from your library for good?").arg(items.size()),
                    QMessageBox::Yes | QMessageBox::Cancel) != QMessageBox::Yes)
        return;
    attempt(this, [&] {
        for (const GalleryItem& item : items)
            std::filesystem::remove(item.file);
    });
    showFolder(userFolder("library"));
}

void GalleryPanel::exportSelected() {
    const Path folder = toPath(QFileDialog::getExistingDirectory(this, "Export the selection to"));
    if (folder.empty())
        return;
    m_work.start(
        [items = m_view->selectedItems(), folder](const Progress& progress) {
            // The folder's own files go first, so that none of their names is given again.
            std::vector<Path> names = listFiles(folder, levelExtensions());
            const std::size_t taken = names.size();
            for (const GalleryItem& item : items)
                names.push_back(
                    toPath(toQt(item.provenance.label).replace(QRegularExpression("[^\\p{L}\\p{N}_]+"), "-").left(80) +
                           ".level"));
            const std::vector<std::string> stems = distinctStems(names);
            parallelFor(
                items.size(),
                [&](std::size_t i) {
                    items[i].game().write(folder / (stems[taken + i] + items[i].game().about.extension),
                                          items[i].content);
                },
                progress);
            return items.size();
        },
        [this](std::size_t count) { m_view->announce(QString("Exported %1").arg(count)); });
}

void GalleryPanel::explore(bool between) {
    const std::vector<GalleryItem> items = m_view->selectedItems();
    const Provenance from = items.front().provenance;
    withModel(from.model, [this, between, from, to = items.back().provenance] {
        const Feed feed = between ? feedBetween(m_model, from.latent, to.latent)
                                  : feedAround(m_model, from.latent, QRandomGenerator::global()->generate());
        showFeed(between ? "Between two" : "Like " + toQt(from.label), feed);
        const QSignalBlocker quiet(m_blend);
        m_blend->setRange(0, static_cast<int>(feed.count.value_or(1)) - 1);
        m_blend->setValue(0);
        m_blend->setVisible(between);
    });
}

} // namespace cairn::ui
