#pragma once

#include "gallery/gallery_panel.h"
#include "window/exporter.h"

namespace cairn::ui {

/// Opening, saving and closing, with their questions to the user.
class FileCommands : public QObject {
public:
    FileCommands(Workspace& workspace, GalleryPanel* gallery, QWidget* window);

    void addActions(QMenu* menu);
    /// Levels, projects, images and pictures get a tab; a folder or a model goes to the gallery.
    void open(const std::vector<Path>& files);
    /// The tabs of the last run, and then `files`. Returns whether there is anything to open.
    bool reopen(const std::vector<Path>& files);
    /// One question for all unsaved documents. Returns whether the program may end.
    [[nodiscard]] bool confirmQuit();
    /// Asks first, if it has changes.
    void close(int index);
    [[nodiscard]] Task& opening() { return m_opening; }

    /// Returns whether the current game's editor has taken the picture.
    std::function<bool(const Path&)> placePicture;
    /// As the editors have them.
    std::map<std::string, std::function<void(const Path&)>> openers;

private:
    [[nodiscard]] bool showIfOpen(const Path& file);
    void importPicture();
    bool save(bool askName);
    void keep();
    void listRecent(QMenu* menu);

    Workspace& m_workspace;
    GalleryPanel* m_gallery;
    QWidget* m_window;
    Exporter m_exporter;
    /// Files that are being opened, and the one of them to show.
    std::vector<Path> m_wanted;
    Path m_toShow;
    Task m_opening;
};

} // namespace cairn::ui
