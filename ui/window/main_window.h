#pragma once

#include "document/autosaver.h"
#include "play/level_pane.h"
#include "window/file_commands.h"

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
    void addDialog(QMenu* menu, const QString& text, const std::function<QDialog*()>& make);
    void showDocuments();

    Workspace m_workspace;
    Autosaver m_autosaver{m_workspace};
    LevelPane* m_levelPane = new LevelPane(m_workspace);
    GalleryPanel* m_gallery = new GalleryPanel(m_workspace);
    FileCommands m_files{m_workspace, m_gallery, this};
    QTabBar* m_tabs = new QTabBar;
    QSplitter* m_panes = new QSplitter;
    QByteArray m_defaultLayout;
};

} // namespace cairn::ui
