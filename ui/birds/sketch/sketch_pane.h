#pragma once

#include "birds/sketch/sketch_canvas.h"

class QToolBar;

namespace cairn::ui {

/// The sketch with its tools.
class SketchPane : public QWidget {
    Q_OBJECT
public:
    explicit SketchPane(LevelDesk& desk);

signals:
    void materialChosen(cairn::Material material);

private:
    void addModes(QToolBar* bar);
    void addInks(QToolBar* bar);
    void addBrushes(QToolBar* bar);

    SketchCanvas* m_canvas;
};

} // namespace cairn::ui
