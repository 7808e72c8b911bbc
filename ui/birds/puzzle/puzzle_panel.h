#pragma once

#include "birds/analysis/edits.h"
#include "birds/puzzle/rating_history.h"
#include "birds/puzzle/study_overlay.h"
#include "widgets/tr.h"

#include <QCheckBox>
#include <QListWidget>

namespace cairn::ui {

/// Why the level is easy or hard, and the ways to change that.
class PuzzlePanel : public QWidget {
public:
    PuzzlePanel(LevelDesk& desk, LevelPane& pane);

    /// For the Level menu.
    [[nodiscard]] QList<QAction*> levelActions() const { return m_actions; }
    [[nodiscard]] const LevelStudy& study() const { return m_study; }

private:
    void activate(bool active);
    void offerEdits(Direction direction);
    /// Says why not, if the level cannot be balanced as it is.
    [[nodiscard]] bool isReadyToBalance();
    [[nodiscard]] const LevelFinding* chosenFinding() const;
    void showChosen();
    void replay();
    void showFindings();

    LevelDesk& m_desk;
    LevelPane& m_pane;
    LevelStudy m_study;
    StudyOverlay m_overlay;
    QList<QAction*> m_actions;
    QLabel* m_rating = makeLabel({}, "rating");
    QWidget* m_legend;
    QListWidget* m_findings = new QListWidget;
    QPushButton* m_replay;
    RatingHistory* m_history = new RatingHistory;
    QCheckBox* m_changesPinned = new QCheckBox(Tr::tr("Pinned pieces may change too"));
};

} // namespace cairn::ui
