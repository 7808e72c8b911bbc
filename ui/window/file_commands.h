#pragma once

#include "gallery/gallery_panel.h"

namespace cairn::ui {

/// Opening, saving and closing, with their questions to the user.
class FileCommands : public QObject {
public:
    FileCommands(Workspace& workspace, GalleryPanel* gallery, QWidget* window);

    void addActions(QMenu* menu);
    /// Levels, projects, images and pictures get a tab; a folder or a model goes to the gallery.
    void open(const std::vector<Path>& files);
    /// Waits for exports, and asks one question for all that is unsaved. Returns whether the program may end.
    [[nodiscard]] bool confirmQuit();
    /// Asks first, if it has changes.
    void close(const DocumentHandle& document);
    [[nodiscard]] Task& opening() { return m_opening; }

    /// Returns whether the current game's editor has taken the picture.
    std::function<bool(const Path&)> placePicture;
    std::function<void()> beginBlank;
    /// As the editors have them.
    std::map<std::string, std::function<void(const Path&)>> openers;

private:
    [[nodiscard]] bool showIfOpen(const Path& file);
    void startBlank(const Game& game, bool replaceUntouched);
    void importPicture();
    /// The current document, or the collection while its panel has the keyboard.
    void saveCurrent(bool askName);
    void keep();
    void listRecent(QMenu* menu);

    Workspace& m_workspace;
    GalleryPanel* m_gallery;
    QWidget* m_window;
    /// Files that are being opened.
    std::vector<Path> m_wanted;
    Task m_opening;
};

} // namespace cairn::ui
