#pragma once

#include "birds/canvas/level_canvas.h"
#include "widgets/controls.h"

namespace cairn::ui {

/// Plays, pauses and scrubs a recorded simulation or game on the canvas. The document is never touched.
class Timeline : public QToolBar {
public:
    Timeline(LevelDesk& desk, LevelCanvas* canvas);

    /// Records the current level with these shots, and plays it.
    void showShots(const std::vector<Shot>& shots);
    void stop();

private:
    void playOrPause();
    void record(const std::vector<Shot>& shots, bool thenPlay);
    void setRunning(bool running);
    void showStep(int step);

    LevelDesk& m_desk;
    LevelCanvas* m_canvas;
    QAction* m_play;
    QSlider* m_slider = new QSlider(Qt::Horizontal);
    QLabel* m_time = new QLabel;
    QTimer m_clock;
    Level m_recorded;
    Selection m_selected;
    std::vector<Frame> m_frames;
    Task m_recording;
};

} // namespace cairn::ui
