#pragma once

#include "document/autosaver.h"
#include "play/level_pane.h"
#include "window/file_commands.h"
#include "window/welcome.h"

namespace cairn::ui {

/// Assembles the panes, docks and menus.
class MainWindow : public QMainWindow {
public:
    /// Opens `files`, and whatever a crash left unsaved. With neither, it shows an example to play with.
    explicit MainWindow(const std::vector<Path>& files = {});
    ~MainWindow() override;

    [[nodiscard]] Workspace& workspace() { return m_workspace; }

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void addCentre();
    void addDocks(QMenu* view);
    QMenu* addMenus();
    void addViewActions(QMenu* view);
    /// The dialog is made on first use, once for each game.
    void addDialog(QMenu* menu, const QString& text, const std::function<QDialog*()>& make);
    void showDocuments();
    /// Shows that game's editor, and hides the panels and actions of Science Birds for the others.
    void showGame(const Game& game);

    Workspace m_workspace;
    Autosaver m_autosaver{m_workspace};
    LevelPane* m_levelPane = new LevelPane(m_workspace);
    GalleryPanel* m_gallery = new GalleryPanel(m_workspace);
    FileCommands m_files{m_workspace, m_gallery, this};
    QTabBar* m_tabs = new QTabBar;
    QSplitter* m_panes = new QSplitter;
    /// In the order of gameTable().
    QStackedWidget* m_editors = new QStackedWidget;
    QLabel* m_hint = makeHint();
    QList<QAction*> m_birdsActions;
    QList<QDockWidget*> m_birdsDocks;
    /// The layout to return to; empty while Science Birds is shown.
    QByteArray m_birdsLayout;
    QByteArray m_defaultLayout;
};

} // namespace cairn::ui
