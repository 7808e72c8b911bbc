#pragma once

#include "document/game_kit.h"
#include "widgets/controls.h"

namespace cairn::ui {

/// Every game's editor, of which one shows at a time with its docks and actions. Each keeps a layout of its own.
class EditorStack : public QStackedWidget {
public:
    explicit EditorStack(QMainWindow& window) : m_window(window) {}

    /// Its actions go before whatever the window's menus hold under `firstShared`, by the menu's id.
    void add(const GameKit& kit, Editor editor, const std::map<QString, QAction*>& firstShared, QToolBar* tools);
    /// Once all docks are there: takes the layout for the default one, and reads the user's.
    void readLayouts();
    void writeLayouts();
    void resetLayout();
    void showGame(const Game& game);
    /// In the editor that is shown.
    void beginBlank();
    /// Hides the editor and its docks, so that the gallery has the window.
    void stepAside(bool aside);

private:
    struct Page {
        const GameKit* kit;
        QList<QDockWidget*> docks;
        QList<QAction*> actions;
        std::function<void()> beginBlank;
        QByteArray layout;
    };

    [[nodiscard]] QDockWidget* addDock(const Editor::Dock& dock);
    void arrange(const Page& page);

    QMainWindow& m_window;
    std::vector<Page> m_pages;
    Page* m_shown = nullptr;
    QByteArray m_defaultLayout;
    bool m_aside = false;
};

} // namespace cairn::ui
