#pragma once

#include "document/workspace.h"
#include "widgets/controls.h"

namespace cairn::ui {

/// Exports levels to a Science Birds build, and asks the running game about them. It listens only during a request.
class GameDialog : public QDialog {
public:
    /// `selected` gives the levels that are selected in the gallery.
    GameDialog(Workspace& workspace, std::function<std::vector<Level>()> selected, QWidget* parent);

private:
    /// Nothing if it failed or the user declined.
    [[nodiscard]] std::vector<Path> exportLevels();
    void askGame();

    Workspace& m_workspace;
    std::function<std::vector<Level>()> m_selected;
    QLineEdit* m_game = new QLineEdit;
    QComboBox* m_which = new QComboBox;
    QSpinBox* m_first = makeSpin("first number", 3, 9999, 3);
    QSpinBox* m_port;
    QPlainTextEdit* m_log = new QPlainTextEdit;
    QLabel* m_screenshot = new QLabel;
    Task m_task;
};

} // namespace cairn::ui
