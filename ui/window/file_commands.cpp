#include "window/file_commands.h"

#include "common/text.h"
#include "document/saving.h"
#include "image/picture_file.h"
#include "widgets/tr.h"
#include "widgets/waiting.h"
#include "window/exporter.h"

namespace cairn::ui {
namespace {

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
    return Tr::tr("Levels, projects and pictures (%1);;All files (*)").arg(patternsOf(extensions));
}

} // namespace

FileCommands::FileCommands(Workspace& workspace, GalleryPanel* gallery, QWidget* window)
    : m_workspace(workspace), m_gallery(gallery), m_window(window) {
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
    add("file.new", Tr::tr("&New"), "new", QKeySequence::New,
        [this] { startBlank(m_workspace.current().project().game(), false); });
    QMenu* games = menu->addMenu(Tr::tr("New &for"));
    for (const Game* game : gameTable())
        games->addAction(makeAction(games, "file.new-" + toQt(game->about.name), toQt(game->about.title), {}, {},
                                    [this, game] { startBlank(*game, true); }));
    add("file.open", Tr::tr("&Open…"), "open", QKeySequence::Open, [this] {
        std::vector<Path> files;
        std::ranges::transform(
            QFileDialog::getOpenFileNames(m_window, Tr::tr("Open"), lastFolder(), openableFilter(openers)),
            std::back_inserter(files), toPath);
        // A picture first shows what was read of it, and a click then builds that.
        if (files.size() == 1 && std::ranges::count(pictureExtensions(), extensionOf(files.front())) > 0) {
            startBlank(*gameTable().front(), true);
            if (placePicture(files.front()))
                return;
        }
        open(files);
    });
    QMenu* recent = menu->addMenu(Tr::tr("Open &recent"));
    recent->setObjectName("recent");
    connect(recent, &QMenu::aboutToShow, this, [this, recent] { listRecent(recent); });
    add("file.import", Tr::tr("&Import a picture…"), {}, Qt::CTRL | Qt::Key_I, [this] { importPicture(); });
    menu->addSeparator();
    add("file.save", Tr::tr("&Save"), "save", QKeySequence::Save, [this] { saveCurrent(false); });
    add("file.save-as", Tr::tr("Save &as…"), {}, Qt::CTRL | Qt::SHIFT | Qt::Key_S, [this] { saveCurrent(true); });
    add("file.export", Tr::tr("&Export level…"), "export", Qt::CTRL | Qt::Key_E,
        [this] { exportLevel(m_workspace, m_window); });
    add("file.export-picture", Tr::tr("Export &PNG…"), {}, {}, [this] { exportPicture(m_workspace, m_window); });
    add("file.keep", Tr::tr("&Keep in my library…"), "keep", {}, [this] { keep(); });
    menu->addSeparator();
    add("file.close", Tr::tr("&Close"), {}, Qt::CTRL | Qt::Key_W, [this] { close(&m_workspace.current()); });
    add("file.quit", Tr::tr("&Quit"), {}, Qt::CTRL | Qt::Key_Q, [this] { m_window->close(); });
}

void FileCommands::startBlank(const Game& game, bool replaceUntouched) {
    m_workspace.add(GameProject::of(game.blank()), {}, replaceUntouched).disposable = true;
    beginBlank();
}

void FileCommands::listRecent(QMenu* menu) {
    menu->clear();
    for (const QString& file : QSettings().value("recent").toStringList())
        menu->addAction(QString(file).replace("&", "&&"), this, [this, file] { open({toPath(file)}); });
    if (menu->isEmpty())
        menu->addAction(Tr::tr("Nothing yet"))->setEnabled(false);
}

bool FileCommands::showIfOpen(const Path& file) {
    const Document* document = m_workspace.documentOf(file);
    if (document != nullptr)
        m_workspace.show(*document);
    return document != nullptr;
}

void FileCommands::open(const std::vector<Path>& files) {
    // A new start ends the one before, so it takes over that one's files.
    std::vector<Path> wanted = m_wanted;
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
        std::vector<std::tuple<Path, Stamp, OpenedProject>> files;
        QStringList problems;
    };
    m_opening.start(
        [wanted](const Progress& progress) {
            Opened opened;
            for (const Path& file : wanted) {
                try {
                    // Taken first, so that a change during the reading is noticed later.
                    const Stamp stamp = stampOf(file);
                    opened.files.emplace_back(file, stamp, openProject(file, {}, progress));
                    std::ranges::transform(std::get<OpenedProject>(opened.files.back()).contents.problems,
                                           std::back_inserter(opened.problems), toQt);
                } catch (const Error& error) {
                    opened.problems << QString::fromUtf8(error.what());
                }
            }
            return opened;
        },
        [this](Opened opened) {
            for (auto& [source, stamp, file] : opened.files) {
                if (m_workspace.documentOf(source) == nullptr)
                    m_workspace.add(std::move(file.project)).setFile(file.file, stamp);
                if (file.contents.levels.size() > 1)
                    m_gallery->showFeed(toQt(utf8Of(source.filename())),
                                        feedOfContents(std::move(file.contents.levels)));
                rememberFile(source);
            }
            if (!opened.problems.empty())
                showMessage(m_window, QMessageBox::Warning, opened.problems.mid(0, 10).join('\n'));
        });
}

void FileCommands::importPicture() {
    const QString file = QFileDialog::getOpenFileName(m_window, Tr::tr("Import a picture"), lastFolder(),
                                                      Tr::tr("Pictures (%1)").arg(patternsOf(imageExtensions())));
    if (!file.isEmpty() && !placePicture(toPath(file)))
        open({toPath(file)});
}

void FileCommands::keep() {
    if (const DocumentHandle document = &m_workspace.current(); waitUntilFinished(m_window, document.data()))
        m_gallery->keep(toQt(utf8Of(suggestionFor(*document).filename())),
                        [project = document->project()](const Progress&) { return std::vector{project}; });
}

void FileCommands::saveCurrent(bool askName) {
    if (m_workspace.collectionFocused())
        save(m_window, m_workspace.collection(), askName);
    else
        save(m_window, &m_workspace.current(), askName);
}

bool FileCommands::confirmQuit() {
    const Jobs& jobs = m_workspace.jobs();
    if (!waitUntil(m_window, Tr::tr("Cairn quits when this is done:\n%1").arg(jobs.running().join('\n')),
                   [&] { return jobs.running().empty(); }))
        return false;
    std::vector<QPointer<Saveable>> unsaved = m_workspace.saveables();
    std::erase_if(unsaved, [](const QPointer<Saveable>& work) { return !work->modified(); });
    QString names;
    for (const QPointer<Saveable>& work : unsaved)
        names += "\n• " + work->title();
    const int answer = unsaved.empty() ? QMessageBox::Discard
                                       : showMessage(m_window, QMessageBox::Question,
                                                     Tr::tr("These have changes that are not saved:\n%1").arg(names),
                                                     (unsaved.size() > 1 ? QMessageBox::SaveAll : QMessageBox::Save) |
                                                         QMessageBox::Discard | QMessageBox::Cancel);
    if (answer == QMessageBox::Discard || answer == QMessageBox::Cancel)
        return answer == QMessageBox::Discard;
    const DocumentHandle shown = &m_workspace.current();
    const bool saved = std::ranges::all_of(unsaved, [this](const QPointer<Saveable>& work) {
        if (const auto* document = qobject_cast<Document*>(work))
            m_workspace.show(*document);
        return !work || save(m_window, work);
    });
    if (saved && shown)
        m_workspace.show(*shown);
    return saved;
}

void FileCommands::close(const DocumentHandle& document) {
    // A collection keeps the edits of its level, once they are complete.
    const bool atHome = document->home() != nullptr;
    if (!atHome && document->modified())
        m_workspace.show(*document);
    if (atHome ? waitUntilFinished(m_window, document.data()) : confirmClosing(m_window, document.data()))
        m_workspace.close(*document);
}

} // namespace cairn::ui
