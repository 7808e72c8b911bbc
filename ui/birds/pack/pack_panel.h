#pragma once

#include "birds/canvas/level_canvas.h"
#include "birds/pack/open_pack.h"
#include "gallery/gallery_panel.h"
#include "widgets/plot.h"

namespace cairn::ui {

/// The pack's levels in their order, with their verdicts and the curve of their difficulty.
class PackPanel : public QWidget {
public:
    PackPanel(LevelDesk& desk, LevelCanvas* canvas, const GalleryPanel* gallery);

    [[nodiscard]] const Pack& levels() const { return m_pack.levels(); }
    void open(const Path& file);

protected:
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    [[nodiscard]] QToolBar* makeEditBar();
    [[nodiscard]] QMenu* makeAddMenu();
    [[nodiscard]] QMenu* makeFileMenu();
    /// After the selected level.
    void add(const Pack& added);
    void moveSelected(int by);
    void make();
    void save(bool askName);
    void exportAll();
    Document& openInTab(std::size_t index);
    /// The next level follows a win, and the same one a loss, until the user stops.
    void playFrom(std::size_t index);
    void showLevels();

    LevelDesk& m_desk;
    LevelCanvas* m_canvas;
    const GalleryPanel* m_gallery;
    OpenPack m_pack;
    QListWidget* m_list = new QListWidget;
    Plot* m_curve = new Plot("pack curve");
    QLabel* m_advice = makeLabel(
        "A pack is a campaign. Add levels from tabs, drag them here from the gallery, or let Cairn make one.");
    /// The level that each row's picture shows.
    std::vector<Level> m_pictured;
    Task m_work;
    Task m_exporting;
};

} // namespace cairn::ui
