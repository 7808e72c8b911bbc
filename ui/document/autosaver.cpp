#include "document/autosaver.h"

#include "common/json.h"
#include "widgets/qt_text.h"

#include <QDateTime>
#include <QDir>
#include <QUuid>

namespace cairn::ui {

Autosaver::Autosaver(Workspace& workspace)
    : m_workspace(workspace),
      m_folder(userFolder("sessions") / toPath(QDateTime::currentDateTimeUtc().toString("yyyyMMdd-hhmmsszzz-") +
                                               QUuid::createUuid().toString(QUuid::Id128).left(6))) {
    QDir().mkpath(toQt(utf8Of(m_folder.parent_path())));
    m_lock = tryToLockSession(m_folder);
    m_disk.setMaxThreadCount(1);
    m_timer.setSingleShot(true);
    m_timer.setInterval(std::chrono::seconds(1));
    m_timer.callOnTimeout(this, [this] { write(true); });
    connect(&workspace, &Workspace::changed, this, [this] {
        if (!m_timer.isActive())
            m_timer.start();
    });
}

void Autosaver::takeOver(std::vector<LeftSession> earlier) {
    m_disk.start([this, earlier = std::move(earlier)] { m_earlier = earlier; });
    write(true);
}

void Autosaver::quit() {
    m_timer.stop();
    m_workspace.disconnect(this);
    write(false);
    m_disk.waitForDone();
}

Session::Item Autosaver::itemOf(Saveable& work, Writes& writes) {
    const auto* document = qobject_cast<const Document*>(&work);
    const auto* collection = dynamic_cast<const Collection*>(&work);
    Session::Item item{work.file(), work.stamp(), {}, work.modified(), document != nullptr && document->untouched()};
    if (!item.modified && !item.file.empty())
        return item;
    auto copy = std::ranges::find(m_copies, &work, [](const Copy& each) { return each.work.data(); });
    if (copy == m_copies.end()) {
        const std::string extension = collection != nullptr ? collection->kind.extension : kProjectExtension;
        copy = m_copies.insert(copy, {&work, m_folder / (std::to_string(++m_copiesMade) + extension)});
    }
    item.copy = copy->file;
    const bool current =
        document != nullptr ? copy->project == document->committedProject() : copy->revision == collection->revision();
    if (current)
        return item;
    writes.emplace_back([write = work.snapshot().write, file = copy->file] { write(file); });
    if (document != nullptr)
        copy->project = document->committedProject();
    else
        copy->revision = collection->revision();
    return item;
}

void Autosaver::write(bool running) {
    Session session{.running = running};
    Writes writes;
    // At the end, changes that are still there have been given up, and only the file comes back.
    const auto itemToKeep = [&](Saveable& work) -> std::optional<Session::Item> {
        if (running || !work.modified())
            return itemOf(work, writes);
        return work.file().empty() ? std::nullopt : std::optional(Session::Item{work.file()});
    };
    Collection* collection = m_workspace.collection();
    if (collection != nullptr && (collection->size() > 0 || !collection->file().empty()))
        session.collection = itemToKeep(*collection);
    for (const std::unique_ptr<Document>& document : m_workspace.documents()) {
        if (document.get() == &m_workspace.current())
            session.current = session.tabs.size();
        if (const Collection* home = document->home(); home != nullptr && (running || !home->modified()))
            session.tabs.push_back({.place = home->placeOf(*document)});
        else if (const std::optional<Session::Item> item = home == nullptr ? itemToKeep(*document) : std::nullopt)
            session.tabs.push_back(*item);
    }
    std::vector<Path> unused;
    std::erase_if(m_copies, [&](const Copy& copy) {
        const bool used = std::ranges::count(session.tabs, copy.file, &Session::Item::copy) > 0 ||
                          (session.collection && session.collection->copy == copy.file);
        if (!used)
            unused.push_back(copy.file);
        return !used;
    });
    m_disk.start([this, session, writes, unused] {
        try {
            for (const std::function<void()>& each : writes)
                each();
            writeSession(m_folder, session);
            for (const Path& file : unused)
                QFile::remove(file);
            for (const LeftSession& left : std::exchange(m_earlier, {}))
                left.forget();
        } catch (const std::exception& error) {
            // The earlier sessions stay, and the next change writes every copy again.
            m_earlier.clear();
            QMetaObject::invokeMethod(this, [this, cause = toQt(causeOf(error))] {
                for (Copy& copy : m_copies)
                    copy = {copy.work, copy.file};
                emit failed(Tr::tr("Autosave failed: %1").arg(cause));
            });
        }
    });
}

} // namespace cairn::ui
