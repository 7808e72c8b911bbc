#pragma once

#include "birds/canvas/level_canvas.h"
#include "birds/offers/offer_panel.h"
#include "birds/paint/brush.h"

#include <QActionGroup>

namespace cairn::ui {

/// The actions that choose a tool, an ink and the manner of the brush.
class PaintBox : public QObject {
    Q_OBJECT

public:
    PaintBox(LevelDesk& desk, LevelCanvas* canvas, OfferPanel& offers);

    /// For a menu. A null one is a separator.
    [[nodiscard]] const QList<QAction*>& actions() const { return m_actions; }

signals:
    void materialChosen(cairn::Material material);

private:
    void addTools(OfferPanel& offers);
    void addPropMaterials();
    void addInks();
    void addWidth();
    void addSwitches();

    LevelDesk& m_desk;
    LevelCanvas* m_canvas;
    Brush m_brush;
    QActionGroup m_tools{this};
    QList<QAction*> m_actions;
};

} // namespace cairn::ui
