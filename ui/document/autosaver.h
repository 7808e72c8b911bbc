#pragma once

#include "document/session_file.h"
#include "document/workspace.h"

#include <QTimer>

namespace cairn::ui {

/// Keeps the session on disk: the tabs in their order, and a copy of whatever no file holds. It never writes a
/// document's own file.
class Autosaver : public QObject {
    Q_OBJECT

public:
    explicit Autosaver(Workspace& workspace);

    /// Writes the session now, and then forgets those that it has taken the place of.
    void takeOver(std::vector<LeftSession> earlier);

    /// For when the user has saved or given up every change. Returns once the session is written.
    void quit();

signals:
    void failed(const QString& message);

private:
    struct Copy {
        QPointer<Saveable> work;
        Path file;
        /// What the file holds.
        std::optional<GameProject> project;
        std::optional<std::uint64_t> revision;
    };
    using Writes = std::vector<std::function<void()>>;

    [[nodiscard]] Session::Item itemOf(Saveable& work, Writes& writes);
    void write(bool running);

    Workspace& m_workspace;
    Path m_folder;
    std::shared_ptr<QLockFile> m_lock;
    std::vector<Copy> m_copies;
    std::size_t m_copiesMade = 0;
    QTimer m_timer;
    /// Only used on the disk's thread.
    std::vector<LeftSession> m_earlier;
    /// One thread, so that a copy is never removed before it is written.
    QThreadPool m_disk;
};

} // namespace cairn::ui
