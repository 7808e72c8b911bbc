#pragma once

#include "document/tile_canvas.h"
#include "doom/generator.h"
#include "gallery/gallery_panel.h"

namespace cairn::ui {

/// Asks a DOOM model for features, set with sliders or by sketching an outline. The results fill the gallery.
class WishPanel : public QWidget {
public:
    WishPanel(Workspace& workspace, GalleryPanel* gallery);

private:
    struct WishRow {
        QCheckBox* wanted;
        QSlider* value;
    };

    QLayout* makeSliders();
    void showSketch();
    void takeSketch();
    void generate();

    Workspace& m_workspace;
    GalleryPanel* m_gallery;
    TileCanvas* m_outline = new TileCanvas("outline", m_workspace);
    std::vector<WishRow> m_rows;
};

} // namespace cairn::ui
