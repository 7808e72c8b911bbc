#pragma once

#include "document/tile_canvas.h"
#include "widgets/controls.h"

namespace cairn::ui {

/// Paints the current document's Zelda level, and shows its verdict and path as it changes.
class ZeldaPane : public QWidget {
public:
    explicit ZeldaPane(Workspace& workspace);

private:
    QToolBar* makeTools();
    void showDocument();

    Workspace& m_workspace;
    TileCanvas* m_canvas = new TileCanvas("dungeon", m_workspace);
    QLabel* m_verdict = makeLabel({}, "dungeon verdict");
    QSpinBox* m_width = makeSpin("dungeon width", 1, zelda::kLongestSide, 16);
    QSpinBox* m_height = makeSpin("dungeon height", 1, zelda::kLongestSide, 12);
    zelda::Tile m_tile = zelda::Wall;
    std::vector<Pixel> m_path;
};

} // namespace cairn::ui
