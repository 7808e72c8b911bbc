#pragma once

#include "document/autosaver.h"
#include "document/file_watch.h"
#include "document/recovery.h"
#include "window/editor_stack.h"
#include "window/file_commands.h"

namespace cairn::ui {

/// Assembles the menus, the gallery and each game's editor.
class MainWindow : public QMainWindow {
public:
    /// Opens the tabs of the last run, whether that quit or crashed, and then `files`. With none, it has an example,
    /// under the start page if it `greets`.
    explicit MainWindow(const std::vector<Path>& files = {}, bool greets = false);
    ~MainWindow() override;

    [[nodiscard]] Workspace& workspace() { return m_workspace; }

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void addCentre();
    /// Returns, by each menu's id, the action before which the games' own go.
    [[nodiscard]] std::map<QString, QAction*> addMenus();
    void addViewActions(QMenu* view);
    [[nodiscard]] QToolBar* addTools();
    /// The dialog is made on first use, once for each game.
    void addDialog(QMenu* menu, const QString& id, const QString& text, const std::function<QDialog*()>& make);
    void showStartPage();
    void showDocuments();
    /// In place of the hint, for a while.
    void announce(const QString& news);
    void fitOnScreen();
    void showJob(Task& task, const QString& name);

    Workspace m_workspace;
    Autosaver m_autosaver{m_workspace};
    Recovery m_recovery{m_workspace, m_autosaver, this};
    FileWatch m_watch{m_workspace, this};
    GalleryPanel* m_gallery = new GalleryPanel(m_workspace);
    FileCommands m_files{m_workspace, m_gallery, this};
    QTabBar* m_tabs = new QTabBar;
    EditorStack* m_editors = new EditorStack(*this);
    QLabel* m_hint = makeElidedLabel("hint");
    QTimer m_news;
};

} // namespace cairn::ui
