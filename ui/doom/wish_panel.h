#pragma once

#include "document/tile_canvas.h"
#include "doom/commission.h"
#include "gallery/gallery_panel.h"

#include <QCheckBox>
#include <QSlider>

namespace cairn::ui {

/// Asks a DOOM model for maps with some features, or in a sketched shape. Both belong to the current document. The
/// results fill the gallery.
class WishPanel : public QWidget {
public:
    WishPanel(Workspace& workspace, GalleryPanel* gallery);

private:
    struct WishRow {
        Scale scale;
        QCheckBox* wanted;
        QSlider* value;
        QLabel* shown;
    };

    QLayout* makeSliders();
    void showProject();
    void store(const WishRow& wish, bool wanted);
    void generate(bool inShape);

    Workspace& m_workspace;
    GalleryPanel* m_gallery;
    TileCanvas* m_outline = new TileCanvas("outline", m_workspace);
    std::vector<WishRow> m_rows;
};

} // namespace cairn::ui
