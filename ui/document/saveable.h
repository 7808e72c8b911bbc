#pragma once

#include "common/files.h"
#include "common/progress.h"

#include <QObject>

namespace cairn::ui {

/// A hash of a file's content, by which a change from outside is noticed. Empty for a file that cannot be read.
using Stamp = QByteArray;
[[nodiscard]] Stamp stampOf(const Path& file);

/// Work that is saved as one file: a document, or a collection of them.
class Saveable : public QObject {
    Q_OBJECT

public:
    /// The work as it is now.
    struct Snapshot {
        /// For any thread.
        std::function<void(const Path&)> write;
        /// Tells the work that this state is the saved one.
        std::function<void()> markSaved;
    };

    /// Reads a file on any thread, and returns the step that takes it in on the window's.
    using Reader = std::function<std::function<void()>(const Path&, const Progress&)>;

    [[nodiscard]] virtual QString title() const = 0;
    [[nodiscard]] virtual bool modified() const = 0;
    /// Whether background work has still to add to what would be saved.
    [[nodiscard]] virtual bool unfinished() const { return false; }
    [[nodiscard]] virtual Snapshot snapshot() = 0;
    /// What it reads becomes the saved state, as one undo step.
    [[nodiscard]] virtual Reader reloader() = 0;
    /// For when no file holds it any more.
    virtual void markUnsaved() = 0;

    [[nodiscard]] virtual Path file() const { return m_file; }
    /// Of the file as it was last read or written here.
    [[nodiscard]] const Stamp& stamp() const { return m_stamp; }

    void setFile(Path file, Stamp stamp) {
        m_file = std::move(file);
        m_stamp = std::move(stamp);
        emit changed();
    }

    /// While it is set, a change of the file is Cairn's own.
    bool saving = false;

signals:
    void changed();

private:
    Path m_file;
    Stamp m_stamp;
};

} // namespace cairn::ui
