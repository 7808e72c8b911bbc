#pragma once

#include "birds/play/play_field.h"
#include "birds/play/play_record.h"
#include "widgets/controls.h"
#include "widgets/cover.h"

#include <QElapsedTimer>

namespace cairn::ui {

/// Plays levels in turn, with stars after each and totals after the last.
class PlayScreen : public Cover {
public:
    struct Options {
        Pack levels;
        std::size_t first = 0;
        PlayLog log;
        /// Keeps a win as that level's solution, and returns what to tell the player. Without it, that is not offered.
        std::function<QString(std::size_t level, const std::vector<Shot>& shots)> keep;
    };

    /// Over `window`, or without one in a window of its own.
    PlayScreen(QWidget* window, Options options);

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    [[nodiscard]] QWidget* makeTopBar();
    void makeCard();
    void play(std::size_t level);
    /// Logs the attempt under way, unless nothing was shot or it is logged already.
    void record();
    void showResult();
    void showTotals();
    void showCard(const QString& heading, const QString& text);
    void showProgress();

    Options m_options;
    std::size_t m_level = 0;
    std::vector<PlayRecord> m_records;
    bool m_recorded = true;
    QElapsedTimer m_watch;
    PlayField* m_field = new PlayField;
    QLabel* m_title = makeElidedLabel("play title");
    QLabel* m_score = makeLabel({}, "play score");
    QLabel* m_hint = makeElidedLabel("play hint");
    QFrame* m_card = new QFrame;
    QLabel* m_heading = makeLabel({}, "play heading");
    QLabel* m_stars = makeLabel({}, "play stars");
    QLabel* m_text = makeLabel({}, "play text");
    QPushButton* m_retry = nullptr;
    QPushButton* m_next = nullptr;
    QPushButton* m_keep = nullptr;
    QPushButton* m_done = nullptr;
    Task m_settling;
};

} // namespace cairn::ui
