#pragma once

#include "gallery/feed.h"
#include "games/training_plan.h"

#include <QObject>

#include <atomic>
#include <thread>

namespace cairn::ui {

/// A folder of levels, or the levels themselves.
using TrainingLevels = std::variant<Path, std::vector<Content>>;

/// One run of the trainer, on a thread of its own. Signals arrive on the window's thread.
class TrainingRun : public QObject {
    Q_OBJECT
public:
    TrainingRun(TrainingPlan plan, TrainingLevels levels, RunOptions options);
    /// Stops, and waits until the run is saved.
    ~TrainingRun() override;

    void setPaused(bool paused);
    /// finished() follows, once the run is saved.
    void stop();

signals:
    void said(const QString& message);
    void reported(const cairn::TrainingStatus& status);
    void checked(const cairn::Checkup& checkup);
    /// The same latents each time, decoded.
    void sampled(qint64 step, const std::vector<cairn::ui::GalleryItem>& samples);
    /// `problem` is empty unless it failed. `remarks` are on what was left out.
    void finished(const QString& problem, const QString& remarks, qint64 step, bool complete);

private:
    struct Ending {
        QString remarks;
        qint64 step = 0;
        bool complete = false;
    };

    Ending run(const TrainingPlan& plan, const TrainingLevels& levels, const RunOptions& options);
    void sample(const Model& model, const Path& folder);

    std::atomic<bool> m_paused = false;
    std::atomic<bool> m_stopping = false;
    std::thread m_thread;
};

} // namespace cairn::ui
