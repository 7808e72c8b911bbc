#pragma once

#include "gallery/gallery_panel.h"
#include "widgets/raster_view.h"

namespace cairn::ui {

/// The current document's DOOM map, as a plan or as one of its layers, beside the features to ask for.
class DoomPane : public QSplitter {
public:
    DoomPane(Workspace& workspace, GalleryPanel* gallery);

private:
    void showMap();
    void play(bool demo);

    Workspace& m_workspace;
    RasterView* m_view = new RasterView("map");
    QComboBox* m_layer = new QComboBox;
    QLabel* m_verdict = makeLabel({}, "map verdict");
    QPushButton* m_play = makeButton("Play", [this] { play(false); });
    QPushButton* m_demo = makeButton("Watch demo", [this] { play(true); });
    QLabel* m_legend = makeLabel({}, "map legend");
    std::shared_ptr<const doom::Map> m_shown;
    Task m_drawing;
    Task m_starting;
};

} // namespace cairn::ui
