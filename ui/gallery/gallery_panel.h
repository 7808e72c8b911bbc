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
    [[nodiscard]] std::vector<Level> selectedLevels() const;
    /// Its generator is null until one is loaded.
    [[nodiscard]] const LoadedModel& model() const { return m_model; }

private:
    void addSources();
    void addActions(QToolBar* bar);
    void chooseSource();
    void showSource(const QString& title, const QString& kind, const QString& value);
    /// Calls `then` once m_model is that model.
    void withModel(const std::string& name, const std::function<void()>& then);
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
    int m_shownSource = 0;
    LoadedModel m_model;
    Task m_loading;
    Task m_work;
};

} // namespace cairn::ui
