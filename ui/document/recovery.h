#pragma once

#include "document/autosaver.h"

namespace cairn::ui {

/// Brings back the tabs and the collection of every run that has ended, by a quit or a crash.
class Recovery : public QObject {
public:
    Recovery(Workspace& workspace, Autosaver& autosaver, QWidget* window)
        : m_workspace(workspace), m_autosaver(autosaver), m_window(window) {}

    /// Reads in the background if there is anything to read. `then` is told whether any tab came back.
    void start(const std::function<void(bool)>& then);

    [[nodiscard]] Task& task() { return m_reading; }

private:
    struct Read;

    [[nodiscard]] static Read read(LeftSession left, const Saveable::Reader& opener, const Progress& progress);
    /// Returns false if the session has to wait for another start.
    [[nodiscard]] bool bringBack(const Read& read);

    Workspace& m_workspace;
    Autosaver& m_autosaver;
    QWidget* m_window;
    int m_tabs = 0;
    Task m_reading;
};

} // namespace cairn::ui
