#pragma once

#include "birds/play/level_pane.h"
#include "birds/puzzle/level_study.h"

namespace cairn::ui {

/// The shot map and the chosen finding on the canvas. A click on the map plays that shot.
class StudyOverlay : public QObject, public Overlay {
public:
    StudyOverlay(LevelStudy& study, LevelDesk& desk, LevelPane& pane);

    void showMap(bool shown);
    void showFinding(std::optional<LevelFinding> finding);

    void paintOver(QPainter& painter) const override;
    bool click(const Pointer& pointer) override;

private:
    /// Null while the canvas shows something else, such as a replay or ghosts.
    [[nodiscard]] const Fan* shownFan() const;
    [[nodiscard]] const Effect* shotAt(const Pointer& pointer) const;
    [[nodiscard]] bool playing() const;

    LevelStudy& m_study;
    LevelDesk& m_desk;
    LevelPane& m_pane;
    bool m_mapShown = true;
    std::optional<LevelFinding> m_finding;
};

} // namespace cairn::ui
