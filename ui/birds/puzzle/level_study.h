#pragma once

#include "birds/analysis/estimate.h"
#include "birds/analysis/pictures.h"
#include "birds/model/level_desk.h"
#include "widgets/task.h"

#include <map>

namespace cairn::ui {

/// A level's rating after an edit.
struct RatedStep {
    QString name;
    Level level;
    Estimate estimate;
    /// The place in the undo history.
    int index = 0;
};

/// Works out the current level's shot map, then its findings and then its rating, and again after each edit.
class LevelStudy : public QObject {
    Q_OBJECT

public:
    explicit LevelStudy(LevelDesk& desk);

    void setActive(bool active);
    [[nodiscard]] bool active() const { return m_active; }
    /// While a game is played, the map is that of its next bird; there is none while a bird flies, which is null.
    void followGame(const Position* position);
    void endGame();

    /// It is out of date while the level is being edited. Null if there is none.
    [[nodiscard]] const Fan* fan() const { return (m_playing ? m_gameFan : m_fan).get(); }
    [[nodiscard]] bool upToDate() const { return m_playing || m_fanIsFresh; }
    [[nodiscard]] const std::optional<Analysis>& analysis() const { return m_analysis; }
    /// The pieces that the findings' numbers refer to.
    [[nodiscard]] const std::vector<Piece>& pieces() const;
    /// The latest last.
    [[nodiscard]] std::vector<RatedStep> history() const;
    /// The level's rating as it is now; without plans if that is not known yet.
    [[nodiscard]] Estimate estimate() const;
    /// What is being worked on, or what went wrong; empty when all is done.
    [[nodiscard]] const QString& status() const { return m_status; }

signals:
    void mapChanged();
    void findingsChanged();

private:
    using FanHandle = std::shared_ptr<const Fan>;

    void follow();
    void takeFan(FanHandle fan);
    void takeGameFan(FanHandle fan);
    void rate();
    void record(Estimate estimate);
    void report(const QString& status);

    LevelDesk& m_desk;
    bool m_active = false;
    bool m_playing = false;
    bool m_fanIsFresh = false;
    DocumentHandle m_document;
    /// The level that the work is for.
    std::optional<Level> m_level;
    FanHandle m_fan;
    FanHandle m_gameFan;
    std::optional<Analysis> m_analysis;
    std::map<const Document*, std::vector<RatedStep>> m_histories;
    QString m_status;
    Task m_work;
    Task m_gameWork;
};

} // namespace cairn::ui
