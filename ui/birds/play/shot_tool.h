#pragma once

#include "birds/canvas/level_canvas.h"
#include "widgets/task.h"

#include <QTimer>

namespace cairn::ui {

/// Plays shots that are picked from the shot map, one bird after the other, on a copy of the level.
class ShotTool : public QObject, public Tool {
    Q_OBJECT

public:
    ShotTool(LevelCanvas* canvas, const Level& level);

    /// It waits until the level has settled, and does nothing while a bird flies.
    void shoot(const Shot& shot);

    void press(const Pointer& /*pointer*/) override {}
    void move(const Pointer& /*pointer*/) override {}
    void release(const Pointer& /*pointer*/) override {}
    void paintOver(QPainter& painter) const override;

signals:
    void statusChanged(const QString& status);
    /// The position from which the next bird is shot; null while one flies.
    void awaitsShot(const cairn::Position* position);

private:
    void takePosition(Position position);
    void advance();

    LevelCanvas* m_canvas;
    std::optional<Position> m_position;
    std::unique_ptr<Turn> m_turn;
    std::optional<Shot> m_firstShot;
    Frame m_frame;
    QTimer m_clock;
    Task m_settling;
};

} // namespace cairn::ui
