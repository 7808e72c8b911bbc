#pragma once

#include "document/workspace.h"

#include <QFileSystemWatcher>
#include <QTimer>

namespace cairn::ui {

/// Reloads the open files that another program changes. It asks first about one that has edits.
class FileWatch : public QObject {
public:
    FileWatch(Workspace& workspace, QWidget* window);

private:
    struct Finding {
        QPointer<Saveable> work;
        Path file;
        /// What the work knew of the file when the look began, and what is there now.
        Stamp known;
        Stamp now;
        Saveable::Reader reader;
        std::function<void()> reload;
        QString problem;
    };

    void followFiles();
    void look();
    void respond(const Finding& finding);

    Workspace& m_workspace;
    QWidget* m_window;
    QFileSystemWatcher m_watcher;
    QStringList m_files;
    QTimer m_soon;
    /// The content of each file that the user has already been told of.
    std::map<Path, Stamp> m_told;
    Task m_looking;
};

} // namespace cairn::ui
