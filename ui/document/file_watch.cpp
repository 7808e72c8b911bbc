#include "document/file_watch.h"

#include "widgets/controls.h"

#include <QApplication>
#include <QFileInfo>

namespace cairn::ui {

FileWatch::FileWatch(Workspace& workspace, QWidget* window) : m_workspace(workspace), m_window(window) {
    // A program that writes in place needs a moment to finish.
    m_soon.setInterval(std::chrono::milliseconds(300));
    m_soon.setSingleShot(true);
    m_soon.callOnTimeout(this, &FileWatch::look);
    const auto lookSoon = [this] {
        if (!m_soon.isActive())
            m_soon.start();
    };
    connect(&m_watcher, &QFileSystemWatcher::fileChanged, this, lookSoon);
    connect(&m_watcher, &QFileSystemWatcher::directoryChanged, this, lookSoon);
    // Network folders send no notices.
    connect(qApp, &QGuiApplication::applicationStateChanged, this, lookSoon);
    connect(&workspace, &Workspace::changed, this, &FileWatch::followFiles);
}

void FileWatch::followFiles() {
    QStringList files;
    for (const QPointer<Saveable>& work : m_workspace.saveables())
        if (!work->file().empty())
            files << toQt(utf8Of(work->file()));
    if (std::exchange(m_files, files) != files)
        m_soon.start();
}

void FileWatch::look() {
    if (m_looking.busy()) {
        m_soon.start();
        return;
    }
    // A file that is replaced drops out of the watch. Its folder tells when it is back.
    QStringList paths;
    for (const QString& file : m_files)
        paths << file << QFileInfo(file).path();
    paths.removeDuplicates();
    for (const QString& path : m_watcher.files() + m_watcher.directories())
        if (!paths.removeOne(path))
            m_watcher.removePath(path);
    for (const QString& path : paths)
        if (QFileInfo::exists(path))
            m_watcher.addPath(path);

    std::vector<Finding> findings;
    for (const QPointer<Saveable>& work : m_workspace.saveables())
        if (!work->file().empty())
            findings.push_back(
                {.work = work, .file = work->file(), .known = work->stamp(), .reader = work->reloader()});
    m_looking.start(
        [findings, told = m_told](const Progress& progress) {
            std::vector<Finding> news;
            for (Finding finding : findings) {
                finding.now = stampOf(finding.file);
                if (finding.now == finding.known ||
                    (told.contains(finding.file) && told.at(finding.file) == finding.now))
                    continue;
                try {
                    finding.reload = finding.reader(finding.file, progress);
                } catch (const Error& error) {
                    finding.problem = QString::fromUtf8(error.what());
                }
                news.push_back(std::move(finding));
            }
            return news;
        },
        [this](const std::vector<Finding>& news) {
            for (const Finding& finding : news)
                respond(finding);
        });
}

void FileWatch::respond(const Finding& finding) {
    const QPointer<Saveable>& work = finding.work;
    const auto stillApplies = [&] { return work && work->file() == finding.file && work->stamp() == finding.known; };
    if (!stillApplies() || work->saving || m_workspace.current().previewing() ||
        QApplication::activeModalWidget() != nullptr) {
        m_soon.start();
        return;
    }
    m_told[finding.file] = finding.now;
    const QString name = toQt(utf8Of(finding.file.filename()));
    if (!finding.reload) {
        work->markUnsaved();
        emit m_workspace.announced(
            finding.now.isEmpty()
                ? Tr::tr("%1 is no longer on disk. Save to keep it.").arg(name)
                : Tr::tr("%1 has changed on disk, and is kept here as it was: %2").arg(name, finding.problem));
        return;
    }
    if (work->modified()) {
        QMessageBox box(QMessageBox::Question, "Cairn",
                        Tr::tr("%1 has changed on disk, and has edits here too.").arg(name), QMessageBox::NoButton,
                        m_window);
        box.setTextFormat(Qt::PlainText);
        box.setInformativeText(Tr::tr("If you reload it, Undo brings your edits back."));
        const QPushButton* reload = box.addButton(Tr::tr("Reload"), QMessageBox::AcceptRole);
        box.setDefaultButton(box.addButton(Tr::tr("Keep mine"), QMessageBox::RejectRole));
        box.exec();
        if (box.clickedButton() != reload || !stillApplies())
            return;
    }
    m_told.erase(finding.file);
    finding.reload();
    work->setFile(finding.file, finding.now);
    emit m_workspace.announced(Tr::tr("Reloaded %1, which changed on disk.").arg(name));
}

} // namespace cairn::ui
