#pragma once

#include "doom/plan_view.h"
#include "gallery/gallery_panel.h"
#include "widgets/raster_view.h"
#include "widgets/tr.h"

namespace cairn::ui {

/// The current document's DOOM map, as a plan or as one of its layers, beside the features to ask for.
class DoomPane : public QSplitter {
public:
    DoomPane(Workspace& workspace, GalleryPanel* gallery);

    /// Puts a generated map in the place of the current, empty one.
    void beginBlank();

private:
    void showMap();
    void play(bool demo);

    Workspace& m_workspace;
    PlanView* m_view;
    QComboBox* m_layer = new QComboBox;
    QLabel* m_verdict = makeLabel({}, "map verdict");
    QPushButton* m_play = makeButton("play", Tr::tr("Play"), [this] { play(false); });
    QPushButton* m_demo = makeButton("watch demo", Tr::tr("Watch demo"), [this] { play(true); });
    QLabel* m_legend = makeLabel({}, "map legend");
    std::shared_ptr<const doom::Map> m_shown;
    Task m_drawing;
    Task m_starting;
    Task m_generating;
};

} // namespace cairn::ui
