#pragma once

#include "widgets/controls.h"
#include "widgets/cover.h"
#include "widgets/sounds.h"
#include "zelda/play.h"

#include <QTimer>

#include <deque>

namespace cairn::ui {

/// Plays a level with the arrow keys, and Space for the sword.
class DungeonGame : public Cover {
public:
    /// The level must have one player.
    DungeonGame(QWidget* window, zelda::Dungeon level);

protected:
    void paintEvent(QPaintEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void keyReleaseEvent(QKeyEvent* event) override;

private:
    void restart();
    void tick();
    void showState();

    zelda::Dungeon m_level;
    zelda::Play m_play;
    /// Each press counts once, however short. A key that is held goes on after them.
    std::deque<zelda::Move> m_pressed;
    zelda::Move m_held = zelda::Move::Wait;
    int m_heldTicks = 0;
    QLabel* m_status = makeElidedLabel("dungeon status");
    Sounds m_sounds;
    QTimer m_clock;
};

} // namespace cairn::ui
