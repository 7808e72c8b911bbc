#pragma once

#include "document/workspace.h"
#include "gallery/gallery_view.h"

namespace cairn::ui {

/// Browses a model's outputs, the user's library or a folder.
class GalleryPanel : public QWidget {
public:
    explicit GalleryPanel(Workspace& workspace);

    /// A name or a file, as findModel() takes it.
    void showModel(const std::string& model);
    void showFolder(const Path& folder);
    void showFeed(const QString& title, Feed feed);
    [[nodiscard]] std::vector<GalleryItem> selectedItems() const { return m_view->selectedItems(); }
    /// Its sampler is null until one is loaded.
    [[nodiscard]] const LoadedModel& model() const { return m_model; }
    /// The model last used for that game, or else the game's shipped one.
    [[nodiscard]] std::string modelNameFor(const Game& game) const {
        return m_lastModels.contains(&game) ? m_lastModels.at(&game) : std::string(game.about.defaultModel);
    }
    /// Calls `then` once model() is that model.
    void withModel(const std::string& name, const std::function<void()>& then);

    /// Opens the files behind a folder's items.
    std::function<void(const std::vector<Path>&)> openFiles;

private:
    void addSources();
    void addActions(QToolBar* bar);
    void chooseSource();
    void showSource(const QString& title, const QString& kind, const QString& value);
    void followGame();
    void openSelected();
    void keepSelected();
    void forgetSelected();
    void exportSelected();
    void explore(bool between);

    Workspace& m_workspace;
    GalleryView* m_view = new GalleryView("gallery");
    QComboBox* m_source = new QComboBox;
    QSpinBox* m_seed = makeSpin("seed", 0, 999999, 1);
    QSlider* m_blend = new QSlider(Qt::Horizontal);
    const Game* m_game = gameTable().front();
    int m_shownSource = 0;
    LoadedModel m_model;
    std::map<const Game*, std::string> m_lastModels;
    Task m_loading;
    Task m_work;
};

} // namespace cairn::ui
