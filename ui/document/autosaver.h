#pragma once

#include "document/workspace.h"

#include <QLockFile>
#include <QThreadPool>
#include <QTimer>

namespace cairn::ui {

/// Keeps a copy of each unsaved document in the user's data folder, never in the document's own file.
/// A copy is locked while its program runs, so another Cairn does not take it for the remains of a crash.
class Autosaver : public QObject {
    Q_OBJECT
public:
    explicit Autosaver(Workspace& workspace);

    /// Opens what a program that is gone left unsaved, and returns how many documents that was.
    int recover();
    /// For when the user has saved or given up every document.
    void discardAll();

signals:
    void failed(const QString& message);

private:
    struct Copy {
        Path file;
        std::unique_ptr<QLockFile> lock;
        std::optional<Project> saved;
    };

    void saveAll();
    void discard(const Document* document);

    Workspace& m_workspace;
    std::map<const Document*, Copy> m_copies;
    QTimer m_timer;
    /// One thread, so that a copy is never removed before it is written.
    QThreadPool m_disk;
};

} // namespace cairn::ui
