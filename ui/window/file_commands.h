#pragma once

#include "gallery/gallery_panel.h"

namespace cairn::ui {

/// Opening, saving, exporting and closing, with their questions to the user.
class FileCommands : public QObject {
public:
    FileCommands(Workspace& workspace, GalleryPanel* gallery, QWidget* window);
    /// Waits for exports.
    ~FileCommands() override;

    void addActions(QMenu* menu);
    /// Levels, projects, images and pictures get a tab; a folder or a model goes to the gallery.
    void open(const std::vector<Path>& files, const SketchOptions& sketch = {});
    /// Whether the document may go: it is saved, or the user gives it up.
    [[nodiscard]] bool confirmClose(int index);
    void close(int index);
    [[nodiscard]] Task& opening() { return m_opening; }

private:
    [[nodiscard]] bool showIfOpen(const Path& file);
    void importPicture();
    bool save(bool askName);
    void exportAs(bool picture);
    void listRecent(QMenu* menu);

    Workspace& m_workspace;
    GalleryPanel* m_gallery;
    QWidget* m_window;
    Task m_opening;
};

} // namespace cairn::ui
