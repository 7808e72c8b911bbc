#pragma once

#include "birds/play/timeline.h"

namespace cairn::ui {

/// The level canvas with its verdict, repair, the simulation's timeline and play.
class LevelPane : public QWidget {
public:
    explicit LevelPane(LevelDesk& desk);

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
    QLabel* m_lamp = new QLabel;
    QLabel* m_verdict = makeLabel({}, "verdict");
    QLabel* m_changes = makeLabel({}, "changes");
    QList<QAction*> m_actions;
    QString m_gameStatus;
    Level m_underRepair;
    Task m_repair;
};

} // namespace cairn::ui
