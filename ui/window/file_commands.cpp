#include "window/file_commands.h"

#include "common/text.h"
#include "window/open_tabs.h"

namespace cairn::ui {
namespace {

constexpr const char* kProjectFilter = "Cairn project (*.cairn)";

QString patternsOf(const std::vector<std::string>& extensions) {
    return "*" + toQt(joined(extensions, " *"));
}

QString openableFilter(const std::map<std::string, std::function<void(const Path&)>>& openers) {
    std::vector<std::string> extensions = imageExtensions();
    for (const auto& [extension, opener] : openers)
        extensions.push_back(extension);
    extensions.emplace_back(kProjectExtension);
    for (const Game* game : gameTable())
        std::ranges::copy(game->extensions(), std::back_inserter(extensions));
    return "Levels, projects and pictures (" + patternsOf(extensions) + ");;All files (*)";
}

void remember(const Path& file) {
    constexpr int kMostRecent = 10;
    const QString name = QFileInfo(file).absoluteFilePath();
    QStringList recent = QSettings().value("recent").toStringList();
    recent.removeAll(name);
    recent.prepend(name);
    QSettings().setValue("recent", recent.mid(0, kMostRecent));
}

} // namespace

FileCommands::FileCommands(Workspace& workspace, GalleryPanel* gallery, QWidget* window)
    : m_workspace(workspace), m_gallery(gallery), m_window(window), m_exporter(workspace, window) {
    connect(&m_opening, &Task::busyChanged, this, [this](bool busy) {
        if (!busy)
            m_wanted.clear();
    });
    gallery->openFiles = [this](const std::vector<Path>& files) { open(files); };
}

void FileCommands::addActions(QMenu* menu) {
    const auto add = [&](const QString& id, const QString& text, const QString& icon, const QKeySequence& keys,
                         std::function<void()> run) {
        menu->addAction(makeAction(menu, id, text, icon, keys, std::move(run)));
    };
    add("file.new", "&New", "new", QKeySequence::New,
        [this] { m_workspace.add(blankProject(m_workspace.current().project().game()), {}, false).disposable = true; });
    QMenu* games = menu->addMenu("New &for");
    for (const Game* game : gameTable())
        games->addAction(makeAction(games, "file.new-" + toQt(game->about.name), toQt(game->about.title), {}, {},
                                    [this, game] { m_workspace.add(blankProject(*game)).disposable = true; }));
    add("file.open", "&Open…", "open", QKeySequence::Open, [this] {
        std::vector<Path> files;
        std::ranges::transform(QFileDialog::getOpenFileNames(m_window, "Open", lastFolder(), openableFilter(openers)),
                               std::back_inserter(files), toPath);
        open(files);
    });
    QMenu* recent = menu->addMenu("Open &recent");
    recent->setObjectName("recent");
    connect(recent, &QMenu::aboutToShow, this, [this, recent] { listRecent(recent); });
    add("file.import", "&Import a picture…", {}, Qt::CTRL | Qt::Key_I, [this] { importPicture(); });
    menu->addSeparator();
    add("file.save", "&Save", "save", QKeySequence::Save, [this] { save(false); });
    add("file.save-as", "Save &as…", {}, Qt::CTRL | Qt::SHIFT | Qt::Key_S, [this] { save(true); });
    add("file.export", "&Export level…", "export", Qt::CTRL | Qt::Key_E, [this] { m_exporter.exportLevel(); });
    add("file.export-picture", "Export &PNG…", {}, {}, [this] { m_exporter.exportPicture(); });
    add("file.keep", "&Keep in my library…", "keep", {}, [this] { keep(); });
    menu->addSeparator();
    add("file.close", "&Close", {}, Qt::CTRL | Qt::Key_W, [this] { close(m_workspace.currentIndex()); });
    add("file.quit", "&Quit", {}, Qt::CTRL | Qt::Key_Q, [this] { m_window->close(); });
}

void FileCommands::listRecent(QMenu* menu) {
    menu->clear();
    for (const QString& file : QSettings().value("recent").toStringList())
        menu->addAction(QString(file).replace("&", "&&"), this, [this, file] { open({toPath(file)}); });
    if (menu->isEmpty())
        menu->addAction("Nothing yet")->setEnabled(false);
}

bool FileCommands::showIfOpen(const Path& file) {
    std::error_code ignored;
    const auto& documents = m_workspace.documents();
    const auto found = std::ranges::find_if(
        documents, [&](const auto& document) { return std::filesystem::equivalent(document->file(), file, ignored); });
    if (found != documents.end())
        m_workspace.setCurrent(static_cast<int>(found - documents.begin()));
    return found != documents.end();
}

bool FileCommands::reopen(const std::vector<Path>& files) {
    OpenTabs tabs = readOpenTabs();
    if (const std::size_t gone = std::erase_if(tabs.files, [](const Path& file) { return !QFile::exists(file); });
        gone > 0)
        emit m_workspace.announced(QString("%1 of the files that were open last time cannot be found.").arg(gone));
    tabs.files.insert(tabs.files.end(), files.begin(), files.end());
    open(tabs.files);
    m_toShow = files.empty() ? tabs.current : Path();
    return !tabs.files.empty();
}

void FileCommands::open(const std::vector<Path>& files) {
    // A new start ends the one before, so it takes over that one's files.
    std::vector<Path> wanted = m_wanted;
    m_toShow.clear();
    for (const Path& file : files) {
        if (QFileInfo(file).isDir())
            m_gallery->showFolder(file);
        else if (const auto opener = openers.find(extensionOf(file)); opener != openers.end())
            opener->second(file);
        else if (extensionOf(file) == kModelExtension)
            m_gallery->showModel(QFileInfo(file).absoluteFilePath().toStdString());
        else if (!showIfOpen(file) && std::ranges::count(wanted, std::filesystem::absolute(file)) == 0)
            wanted.push_back(std::filesystem::absolute(file));
    }
    if (wanted == m_wanted)
        return;
    m_wanted = wanted;
    struct Opened {
        std::vector<std::pair<Path, OpenedFile>> files;
        QStringList problems;
    };
    m_opening.start(
        [wanted](const Progress& progress) {
            Opened opened;
            for (const Path& file : wanted) {
                try {
                    opened.files.emplace_back(file, openFile(file, {}, progress));
                    std::ranges::transform(opened.files.back().second.contents.problems,
                                           std::back_inserter(opened.problems), toQt);
                } catch (const Error& error) {
                    opened.problems << QString::fromUtf8(error.what());
                }
            }
            return opened;
        },
        [this](Opened opened) {
            const Document* toShow = nullptr;
            for (auto& [source, file] : opened.files) {
                const Document& document =
                    m_workspace.add(std::move(file.project), isCopyOfATab(source) ? Path() : file.file);
                toShow = source == m_toShow ? &document : toShow;
                if (file.contents.levels.size() > 1)
                    m_gallery->showFeed(toQt(source.filename().string()),
                                        feedOfContents(std::move(file.contents.levels)));
                if (!isCopyOfATab(source))
                    remember(source);
            }
            for (int i = 0; i < std::ssize(m_workspace.documents()); ++i)
                if (m_workspace.documents()[i].get() == toShow)
                    m_workspace.setCurrent(i);
            if (!opened.problems.empty())
                showMessage(m_window, QMessageBox::Warning, opened.problems.mid(0, 10).join('\n'));
        });
}

void FileCommands::importPicture() {
    const QString file = QFileDialog::getOpenFileName(m_window, "Import a picture", lastFolder(),
                                                      "Pictures (" + patternsOf(imageExtensions()) + ")");
    if (!file.isEmpty() && !placePicture(toPath(file)))
        open({toPath(file)});
}

void FileCommands::keep() {
    Document& document = m_workspace.current();
    if (attempt(m_window, [&] { document.catchUp(); }))
        m_gallery->keep(toQt(suggestionFor(document).filename().string()),
                        [project = document.project()](const Progress&) { return std::vector{project}; });
}

bool FileCommands::save(bool askName) {
    Document& document = m_workspace.current();
    QStringList filters{kProjectFilter};
    if (!document.project().game().about.readsPartly)
        filters << filterOf(document.project().game());
    Path file = askName || document.file().empty() ? askFileToSave(m_window, "Save", suggestionFor(document), filters)
                                                   : document.file();
    if (!file.empty() && extensionOf(file) != kProjectExtension && !document.levelFileSuffices &&
        document.project().holdsMoreThanItsLevel()) {
        const int answer =
            showMessage(m_window, QMessageBox::Question,
                        toQt(file.filename().string()) +
                            " can hold the level, but not its strokes and groups. Save it as a project instead?",
                        QMessageBox::Yes | QMessageBox::No | QMessageBox::Cancel);
        document.levelFileSuffices = answer == QMessageBox::No;
        if (answer != QMessageBox::No)
            file = answer == QMessageBox::Yes
                       ? askFileToSave(m_window, "Save", file.replace_extension(kProjectExtension), {kProjectFilter})
                       : Path();
    }
    if (file.empty() || !attempt(m_window, [&] { document.save(file); }))
        return false;
    remember(file);
    return true;
}

bool FileCommands::confirmQuit() {
    std::vector<int> unsaved;
    QString names;
    for (int i = 0; i < std::ssize(m_workspace.documents()); ++i) {
        if (const Document& document = *m_workspace.documents()[i]; document.modified()) {
            unsaved.push_back(i);
            names += "\n• " + document.title();
        }
    }
    const int answer = unsaved.empty() ? QMessageBox::Discard
                                       : showMessage(m_window, QMessageBox::Question,
                                                     "These have changes that are not saved:\n" + names,
                                                     (unsaved.size() > 1 ? QMessageBox::SaveAll : QMessageBox::Save) |
                                                         QMessageBox::Discard | QMessageBox::Cancel);
    if (answer == QMessageBox::Discard || answer == QMessageBox::Cancel)
        return answer == QMessageBox::Discard;
    const int shown = m_workspace.currentIndex();
    const bool saved = std::ranges::all_of(unsaved, [this](int index) {
        m_workspace.setCurrent(index);
        return save(false);
    });
    if (saved)
        m_workspace.setCurrent(shown);
    return saved;
}

void FileCommands::close(int index) {
    if (const Document& document = *m_workspace.documents()[index]; document.modified()) {
        m_workspace.setCurrent(index);
        const int answer = showMessage(m_window, QMessageBox::Question, "Save the changes to " + document.title() + "?",
                                       QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel);
        if (answer == QMessageBox::Cancel || (answer == QMessageBox::Save && !save(false)))
            return;
    }
    m_workspace.close(index);
}

} // namespace cairn::ui
