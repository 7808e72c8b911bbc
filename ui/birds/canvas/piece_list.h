#pragma once

#include "birds/canvas/level_canvas.h"

#include <QTreeView>

namespace cairn::ui {

/// Every piece of the level, selected together with the canvas. A tick pins it, and a double click brings it into view.
class PieceList : public QTreeView {
public:
    PieceList(LevelDesk& desk, LevelCanvas* canvas);

protected:
    void showEvent(QShowEvent* event) override;

private:
    class Rows;

    void follow();

    LevelDesk& m_desk;
    Rows* m_rows;
    bool m_following = false;
};

} // namespace cairn::ui
