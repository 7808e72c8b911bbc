#pragma once

#include "birds/play/finish_bar.h"
#include "birds/play/timeline.h"

namespace cairn::ui {

/// The level canvas with its verdict, the builder, repair, the simulation's timeline and play.
class LevelPane : public QWidget {
public:
    LevelPane(LevelDesk& desk, const GalleryPanel* gallery);

    [[nodiscard]] LevelCanvas* canvas() const { return m_canvas; }
    [[nodiscard]] Timeline* timeline() const { return m_timeline; }
    /// For the Level menu.
    [[nodiscard]] QList<QAction*> levelActions() const { return m_actions; }

private:
    void makeItStand();
    void play();
    void showVerdict();

    LevelDesk& m_desk;
    LevelCanvas* m_canvas;
    Timeline* m_timeline;
    FinishBar* m_finish;
    QLabel* m_lamp = new QLabel;
    QLabel* m_verdict = makeElidedLabel("verdict");
    QLabel* m_changes = makeLabel({}, "changes");
    QList<QAction*> m_actions;
    QString m_gameStatus;
    Level m_underRepair;
    Task m_repair;
};

} // namespace cairn::ui
