#pragma once

#include "birds/canvas/level_canvas.h"
#include "birds/pack/pack_commands.h"
#include "birds/play/play_record.h"
#include "gallery/gallery_panel.h"
#include "widgets/plot.h"
#include "widgets/tr.h"

namespace cairn::ui {

/// The pack's levels in their order, with their verdicts and the curve of their difficulty.
class PackPanel : public QWidget {
public:
    PackPanel(LevelDesk& desk, LevelCanvas* canvas, const GalleryPanel* gallery);
    ~PackPanel() override;

    [[nodiscard]] OpenPack& pack() { return m_pack; }
    void open(const Path& file) { m_commands.open(file); }

protected:
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    [[nodiscard]] QToolBar* makeEditBar();
    [[nodiscard]] QMenu* makeAddMenu();
    [[nodiscard]] QMenu* makeFileMenu();
    /// Levels or documents, after the selected level.
    template <class Levels>
    void add(const Levels& added);
    void moveSelected(int by);
    void rename(std::size_t index);
    void followFocus(const QWidget* focused);

    void playFrom(std::size_t index);
    /// Asks for the file to log attempts in, or stops logging.
    void chooseLog(QAction* logs);
    void showLevels();

    LevelDesk& m_desk;
    LevelCanvas* m_canvas;
    const GalleryPanel* m_gallery;
    OpenPack m_pack;
    PackCommands m_commands;
    PlayLog m_log;
    QLabel* m_title = makeElidedLabel("pack title");
    QListWidget* m_list = new QListWidget;
    Plot* m_curve = new Plot("pack curve");
    QLabel* m_advice = makeLabel(
        Tr::tr("A pack is a campaign. Add levels from tabs, drag them here from the gallery, or let Cairn make one."));
    /// The level that each row's picture shows.
    std::vector<Level> m_pictured;
};

} // namespace cairn::ui
