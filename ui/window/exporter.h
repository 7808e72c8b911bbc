#pragma once

#include "document/workspace.h"

namespace cairn::ui {

/// Exports the current level to the folder that was last used, says so, and warns if the game would spoil it.
class Exporter : public QObject {
public:
    Exporter(Workspace& workspace, QWidget* window) : m_workspace(workspace), m_window(window) {}
    /// Waits for what is being written.
    ~Exporter() override;

    void exportLevel() { exportAs(false); }
    void exportPicture() { exportAs(true); }

private:
    void exportAs(bool picture);

    Workspace& m_workspace;
    QWidget* m_window;
};

/// For a file dialog, such as "Level (*.txt)".
[[nodiscard]] QString filterOf(const Game& game);
/// That of the last file that was opened or saved.
[[nodiscard]] QString lastFolder();
/// A path without an extension.
[[nodiscard]] Path suggestionFor(const Document& document);

} // namespace cairn::ui
