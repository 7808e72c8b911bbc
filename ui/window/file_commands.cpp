#include "window/file_commands.h"

#include "common/text.h"
#include "image/picture_file.h"

namespace cairn::ui {
namespace {

constexpr const char* kProjectFilter = "Cairn project (*.cairn)";

QString filterOf(const Game& game) {
    return toQt(game.about.title) + " level (*" + toQt(game.about.extension) + ")";
}

QString patternsOf(const std::vector<std::string>& extensions) {
    return "*" + toQt(joined(extensions, " *"));
}

QString openableFilter() {
    std::vector<std::string> extensions = imageExtensions();
    extensions.emplace_back(kProjectExtension);
    for (const Game* game : gameTable())
        extensions.push_back(game->about.extension);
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

QString lastFolder() {
    return QFileInfo(QSettings().value("recent").toStringList().value(0, "./level")).path();
}

Path suggestionFor(const Document& document) {
    if (!document.file().empty())
        return Path(document.file()).replace_extension();
    return toPath(lastFolder()) / toPath(document.title().replace(QRegularExpression("[^\\p{L}\\p{N}_]+"), "-"));
}

} // namespace

FileCommands::FileCommands(Workspace& workspace, GalleryPanel* gallery, QWidget* window)
    : m_workspace(workspace), m_gallery(gallery), m_window(window) {
    gallery->openFiles = [this](const std::vector<Path>& files) { open(files); };
}

FileCommands::~FileCommands() {
    for (Task* exporting : findChildren<Task*>())
        exporting->wait();
}

void FileCommands::addActions(QMenu* menu) {
    const auto add = [&](const QString& id, const QString& text, const QString& icon, const QKeySequence& keys,
                         std::function<void()> run) {
        menu->addAction(makeAction(menu, id, text, icon, keys, std::move(run)));
    };
    add("file.new", "&New", "new", QKeySequence::New,
        [this] { m_workspace.add(blankProject(m_workspace.current().project().game()), {}, false); });
    QMenu* games = menu->addMenu("New &for");
    for (const Game* game : gameTable())
        games->addAction(makeAction(games, "file.new-" + toQt(game->about.name), toQt(game->about.title), {}, {},
                                    [this, game] { m_workspace.add(blankProject(*game)); }));
    add("file.open", "&Open…", "open", QKeySequence::Open, [this] {
        std::vector<Path> files;
        std::ranges::transform(QFileDialog::getOpenFileNames(m_window, "Open", lastFolder(), openableFilter()),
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
    add("file.export", "&Export level…", "export", Qt::CTRL | Qt::Key_E, [this] { exportAs(false); });
    add("file.export-picture", "Export &PNG…", {}, {}, [this] { exportAs(true); });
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

void FileCommands::open(const std::vector<Path>& files, const SketchOptions& sketch) {
    std::vector<Path> wanted;
    for (const Path& file : files) {
        if (QFileInfo(file).isDir())
            m_gallery->showFolder(file);
        else if (extensionOf(file) == kModelExtension)
            m_gallery->showModel(QFileInfo(file).absoluteFilePath().toStdString());
        else if (!showIfOpen(file))
            wanted.push_back(std::filesystem::absolute(file));
    }
    if (wanted.empty())
        return;
    struct Opened {
        std::vector<std::pair<Path, OpenedFile>> files;
        QStringList problems;
    };
    m_opening.start(
        [wanted, sketch](const Progress& progress) {
            Opened opened;
            for (const Path& file : wanted) {
                try {
                    opened.files.emplace_back(file, openFile(file, sketch, progress));
                    std::ranges::transform(opened.files.back().second.contents.problems,
                                           std::back_inserter(opened.problems), toQt);
                } catch (const Error& error) {
                    opened.problems << QString::fromUtf8(error.what());
                }
            }
            return opened;
        },
        [this](Opened opened) {
            for (auto& [source, file] : opened.files) {
                m_workspace.add(std::move(file.project), file.file, source == opened.files.front().first);
                if (file.contents.levels.size() > 1)
                    m_gallery->showFeed(toQt(source.filename().string()),
                                        feedOfContents(std::move(file.contents.levels)));
                remember(source);
            }
            if (!opened.problems.empty())
                showMessage(m_window, QMessageBox::Warning, opened.problems.mid(0, 10).join('\n'));
        });
}

void FileCommands::importPicture() {
    const QString file = QFileDialog::getOpenFileName(m_window, "Import a picture", lastFolder(),
                                                      "Pictures (" + patternsOf(imageExtensions()) + ")");
    if (file.isEmpty())
        return;
    bool accepted = false;
    const double width = QInputDialog::getDouble(m_window, "Import a picture", "Width of the drawing in game units ", 5,
                                                 kNarrowestSketch, kWidestSketch, 1, &accepted);
    if (accepted)
        open({toPath(file)}, {width});
}

bool FileCommands::save(bool askName) {
    Document& document = m_workspace.current();
    QStringList filters{kProjectFilter};
    if (!document.project().game().about.readsPartly)
        filters << filterOf(document.project().game());
    const Path file = askName || document.file().empty()
                          ? askFileToSave(m_window, "Save", suggestionFor(document), filters)
                          : document.file();
    if (file.empty() || !attempt(m_window, [&] { document.save(file); }))
        return false;
    remember(file);
    return true;
}

void FileCommands::exportAs(bool picture) {
    Document& document = m_workspace.current();
    const Path file = askFileToSave(m_window, "Export", suggestionFor(document),
                                    {picture ? "Picture (*.png)" : filterOf(document.project().game())});
    if (file.empty() || !attempt(m_window, [&] { document.catchUp(); }))
        return;
    // Each export has a task of its own, so that none cancels another.
    auto* task = new Task;
    task->setParent(this);
    connect(task, &Task::failed, this,
            [this](const QString& message) { showMessage(m_window, QMessageBox::Warning, message); });
    task->start(
        [file, picture, content = document.project().content()](const Progress&) {
            if (picture)
                writePng(file, gameOf(content).picture(content, {1600, 1200}));
            else
                gameOf(content).write(file, content);
            return true;
        },
        [task](bool) { task->deleteLater(); });
}

bool FileCommands::confirmClose(int index) {
    const Document& document = *m_workspace.documents()[static_cast<std::size_t>(index)];
    if (!document.modified())
        return true;
    m_workspace.setCurrent(index);
    const int answer = showMessage(m_window, QMessageBox::Question, "Save the changes to " + document.title() + "?",
                                   QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel);
    return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save(false));
}

void FileCommands::close(int index) {
    if (confirmClose(index))
        m_workspace.close(index);
}

} // namespace cairn::ui
