#include "document/autosaver.h"

#include "widgets/qt_text.h"

#include <QFile>
#include <QUuid>

namespace cairn::ui {
namespace {

std::unique_ptr<QLockFile> lockFor(const Path& file) {
    auto lock = std::make_unique<QLockFile>(toQt(file.string() + ".lock"));
    // Only the death of its process makes a lock stale, not its age.
    lock->setStaleLockTime(0);
    return lock->tryLock() ? std::move(lock) : nullptr;
}

} // namespace

Autosaver::Autosaver(Workspace& workspace) : m_workspace(workspace) {
    m_disk.setMaxThreadCount(1);
    m_timer.setSingleShot(true);
    m_timer.setInterval(std::chrono::seconds(2));
    connect(&m_timer, &QTimer::timeout, this, &Autosaver::saveAll);
    connect(&workspace, &Workspace::closing, this, &Autosaver::discard);
    connect(&workspace, &Workspace::changed, this, [this] {
        if (!m_timer.isActive())
            m_timer.start();
    });
}

int Autosaver::recover() {
    const Path folder = userFolder("autosave");
    if (!std::filesystem::is_directory(folder))
        return 0;
    int recovered = 0;
    for (const Path& file : listFiles(folder, {kProjectExtension})) {
        std::unique_ptr<QLockFile> lock = lockFor(file);
        if (!lock)
            continue;
        try {
            Project project = readProject(file);
            const Path original = std::exchange(project.provenance.file, {});
            Document& document = m_workspace.add(std::move(project), original);
            document.history().resetClean();
            m_copies[&document] = {file, std::move(lock)};
            ++recovered;
        } catch (const Error& error) {
            emit failed(QString::fromUtf8(error.what()));
        }
    }
    return recovered;
}

void Autosaver::saveAll() {
    for (const std::unique_ptr<Document>& document : m_workspace.documents()) {
        if (!document->modified()) {
            discard(document.get());
            continue;
        }
        Copy& copy = m_copies[document.get()];
        if (copy.saved == document->project())
            continue;
        try {
            if (copy.file.empty()) {
                std::filesystem::create_directories(userFolder("autosave"));
                copy.file = userFolder("autosave") /
                            (QUuid::createUuid().toString(QUuid::Id128).toStdString() + kProjectExtension);
                copy.lock = lockFor(copy.file);
            }
            Project project = document->project();
            project.provenance.file = document->file().string();
            m_disk.start([this, file = copy.file, project] {
                try {
                    writeProject(file, project);
                } catch (const std::exception& error) {
                    emit failed("Autosave failed: " + QString::fromUtf8(error.what()));
                }
            });
            copy.saved = document->project();
        } catch (const std::exception& error) {
            emit failed("Autosave failed: " + QString::fromUtf8(error.what()));
        }
    }
}

void Autosaver::discard(const Document* document) {
    if (const auto copy = m_copies.extract(document))
        m_disk.start([file = copy.mapped().file, lock = std::shared_ptr(std::move(copy.mapped().lock))] {
            QFile::remove(file);
        });
}

void Autosaver::discardAll() {
    m_timer.stop();
    m_workspace.disconnect(this);
    while (!m_copies.empty())
        discard(m_copies.begin()->first);
    m_disk.waitForDone();
}

} // namespace cairn::ui
