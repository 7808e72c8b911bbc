#pragma once

#include "document/game_kit.h"
#include "document/workspace.h"
#include "gallery/gallery_view.h"
#include "gallery/trail.h"
#include "gallery/wish_form.h"

namespace cairn::ui {

/// Browses a model's outputs, the user's library or a folder.
class GalleryPanel : public QWidget {
public:
    explicit GalleryPanel(Workspace& workspace);

    /// A name or a file, as findModel() takes it.
    void showModel(const std::string& model);
    void showWholeLevels(const QString& model);
    void showFolder(const Path& folder);
    /// Puts a model file into the list, where it stays after a restart.
    void rememberModel(const Path& file);
    /// With the `key` of an earlier feed it takes that one's place, without calling the user back to it.
    void showFeed(const QString& title, Feed feed, const QString& key = {}, bool blends = false);
    [[nodiscard]] GalleryView* view() const { return m_view; }
    [[nodiscard]] std::vector<GalleryItem> selectedItems() const { return m_view->selectedItems(); }
    /// Its sampler is null until one is loaded.
    [[nodiscard]] const LoadedModel& model() const { return m_model; }
    /// The model last used for that game, or else the game's shipped one.
    [[nodiscard]] std::string modelNameFor(const Game& game) const {
        return m_lastModels.contains(&game) ? m_lastModels.at(&game) : kitOf(game).firstModel();
    }
    /// Calls `then` once model() is that model, or the one that has those weights now.
    void withModel(const std::string& name, const std::function<void()>& then, const std::string& weights = {});
    /// Asks for a label, and keeps what `projects` gives in the user's library.
    void keep(const QString& label, std::function<std::vector<GameProject>(const Progress&)> projects);

    /// A glimpse is replaced by the next one, unless the user has edited it.
    void open(const std::vector<GalleryItem>& items, bool glimpse = false);

    std::function<void()> showMap;
    /// Opens the files behind a folder's items.
    std::function<void(const std::vector<Path>&)> openFiles;

private:
    void addSources();
    void addActions(QToolBar* bar);
    void chooseSource();
    /// Returns its row.
    int listSource(const QString& title, const QString& kind, const QString& value);
    void visit(Source source);
    void showCurrent();
    void nameSource(const Source& source);
    void followGame();

    void openSelected(bool glimpse = false);
    void forgetSelected();
    void exportSelected();
    void explore(bool between);
    void showScript(const Path& file);

    Workspace& m_workspace;
    QLabel* m_blendShare = new QLabel;
    GalleryView* m_view = new GalleryView("gallery");
    QComboBox* m_source = new QComboBox;
    QSpinBox* m_seed = makeSpin("seed", 0, 999999, 1);
    QSlider* m_blend = new QSlider(Qt::Horizontal);
    WishForm* m_wishes = new WishForm;
    const Game* m_game = gameTable().front();
    int m_shownSource = 0;
    Trail m_trail;
    LoadedModel m_model;
    std::map<const Game*, std::string> m_lastModels;
    Task m_loading;
    Task m_glimpsing;
};

} // namespace cairn::ui
