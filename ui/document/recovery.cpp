#include "document/recovery.h"

#include "widgets/controls.h"

#include <QDir>

namespace cairn::ui {

struct Recovery::Read {
    LeftSession left;
    /// One for each tab. Empty for the tab of a collection's level, and for one that cannot be read.
    std::vector<std::optional<GameProject>> projects;
    std::function<void()> openCollection;
    QStringList problems;
    int missingFiles = 0;
};

Recovery::Read Recovery::read(LeftSession left, const Saveable::Reader& opener, const Progress& progress) {
    Read read{std::move(left)};
    const auto readItem = [&](Session::Item& item, const std::function<void(const Path&)>& use) {
        if (item.copy.empty())
            item.stamp = stampOf(item.file);
        try {
            if (item.copy.empty() && !QFile::exists(item.file))
                ++read.missingFiles;
            else
                use(item.copy.empty() ? item.file : item.copy);
        } catch (const Error& error) {
            read.problems << QString::fromUtf8(error.what());
            if (!item.copy.empty() && QFile::exists(item.copy)) {
                const Path kept = userFolder("unreadable") /
                                  (stampOf(item.copy).left(8).toStdString() + "-").append(utf8Of(item.copy.filename()));
                std::filesystem::create_directories(kept.parent_path());
                std::filesystem::rename(item.copy, kept);
                read.problems << Tr::tr("It is kept as %1").arg(toQt(utf8Of(kept)));
            }
        }
    };
    for (Session::Item& tab : read.left.session.tabs) {
        std::optional<GameProject>& project = read.projects.emplace_back();
        if (!tab.place)
            readItem(tab, [&](const Path& file) { project = openProject(file, {}, progress).project; });
        if (project && tab.modified && !project->provenance.file.empty()) {
            tab.file = std::exchange(project->provenance.file, {});
            tab.stamp = stampOf(tab.file);
        }
    }
    if (read.left.session.collection && opener)
        readItem(*read.left.session.collection,
                 [&](const Path& file) { read.openCollection = opener(file, progress); });
    return read;
}

bool Recovery::bringBack(const Read& read) {
    const Session& session = read.left.session;
    Collection* collection = m_workspace.collection();
    const bool opens = read.openCollection && !collection->modified();
    if (read.openCollection && !opens && !session.collection->copy.empty())
        return false;
    if (opens) {
        read.openCollection();
        collection->setFile(session.collection->file, session.collection->stamp);
        if (session.collection->modified)
            collection->markUnsaved();
    }
    if (std::ranges::all_of(session.tabs, &Session::Item::disposable))
        return true;
    DocumentHandle current;
    bool first = true;
    for (std::size_t i = 0; i < session.tabs.size(); ++i) {
        const Session::Item& tab = session.tabs[i];
        Document* document = m_workspace.documentOf(tab.file);
        if (tab.place && opens && *tab.place < collection->size()) {
            const DocumentHandle before = &m_workspace.current();
            // Only the empty tab that the window starts with gives way.
            const bool disposable = std::exchange(before->disposable, first && before->disposable);
            document = &collection->show(*tab.place);
            if (before)
                before->disposable = disposable;
        } else if (read.projects[i] && (document == nullptr || tab.modified)) {
            const DocumentHandle twin = document;
            document = &m_workspace.add(*read.projects[i], {}, first);
            document->setFile(tab.file, tab.stamp);
            document->disposable = tab.disposable;
            if (tab.modified)
                document->markUnsaved();
            if (twin && !twin->modified())
                m_workspace.close(*twin);
        }
        first = first && document == nullptr;
        m_tabs += document != nullptr ? 1 : 0;
        if (i == session.current)
            current = document;
    }
    if (current && !m_workspace.current().previewing())
        m_workspace.show(*current);
    return true;
}

void Recovery::start(const std::function<void(bool)>& then) {
    QStringList unreadable;
    const std::vector<LeftSession> sessions = leftSessions(unreadable);
    if (!unreadable.empty())
        emit m_workspace.announced(unreadable.front());
    if (sessions.empty()) {
        then(false);
        return;
    }
    Collection* collection = m_workspace.collection();
    m_reading.start(
        [sessions, opener = collection != nullptr ? collection->opener() : nullptr](const Progress& progress) {
            std::vector<Read> all;
            all.reserve(sessions.size());
            for (const LeftSession& left : sessions)
                all.push_back(read(left, opener, progress));
            return all;
        },
        [this, then](const std::vector<Read>& all) {
            std::vector<LeftSession> taken;
            QStringList news;
            QStringList problems;
            for (const Read& each : all) {
                if (!bringBack(each)) {
                    news << Tr::tr("Another window left an unsaved %1. It comes back at the first start after this one "
                                   "is saved.")
                                .arg(m_workspace.collection()->kind.noun);
                    continue;
                }
                taken.push_back(each.left);
                problems << each.problems;
                if (each.left.session.running && m_tabs > 0)
                    news << Tr::tr(
                        "Cairn did not close properly last time. Your tabs are back, with their unsaved work.");
                if (each.missingFiles > 0)
                    news << Tr::tr("%1 of the files that were open last time cannot be found.").arg(each.missingFiles);
            }
            m_autosaver.takeOver(std::move(taken));
            then(m_tabs > 0);
            news.removeDuplicates();
            if (!news.empty())
                emit m_workspace.announced(news.join(' '));
            if (!problems.empty())
                showMessage(m_window, QMessageBox::Warning, problems.mid(0, 10).join('\n'));
        });
}

} // namespace cairn::ui
