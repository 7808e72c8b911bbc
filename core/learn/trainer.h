#pragma once

#include "common/folder_lock.h"
#include "learn/checkup.h"

namespace cairn {

struct TrainingStatus {
    std::int64_t step = 0;
    std::int64_t steps = 0;
    /// Means since the last report.
    Losses losses;
    double seconds = 0;
    double stepsPerSecond = 0;
    /// The share of the time since the last report in which the run waited for its batches.
    double waitingShare = 0;

    [[nodiscard]] double secondsLeft() const {
        return stepsPerSecond > 0 ? static_cast<double>(steps - step) / stepsPerSecond : 0;
    }
};

struct RunOptions {
    /// Gets the log, the checkpoints and the model.
    Path folder;
    std::string device = "auto";
    /// 0 for all cores. A resumed run equals an unbroken one if this stays the same.
    int threads = 0;
    std::int64_t reportEvery = 20;
    /// How often the state to resume from is saved. A kill loses at most this many steps.
    std::int64_t checkpointEvery = 500;
    /// How often a small copy of the model is kept under its step's number; 0 for never.
    std::int64_t keepEvery = 2000;
    /// A run locks its folder itself. A caller that looks into the folder first passes the lock that it took for that.
    std::optional<FolderLock> lock;
    /// Whether training goes on while checkups are made and files are written; by default only on a GPU. The result is
    /// the same, since a checkup that ends the run takes it back to its own step.
    std::optional<bool> checksAside;
};

/// All are called on the training thread, and may be empty.
struct TrainingHooks {
    std::function<void(const TrainingStatus&)> onReport;
    std::function<void(const Model&)> onCheckpoint;
    /// Asked before each step. It may block, to pause the run. False ends the run after saving.
    std::function<bool()> keepGoing;
    std::function<void(const Checkup&)> onCheckup;
};

/// Throws a FileError if another run has the folder.
[[nodiscard]] FolderLock lockForTraining(const Path& folder);

/// The files of a run.
[[nodiscard]] Path checkpointFileOf(const Path& folder);
[[nodiscard]] Path modelFileOf(const Path& folder);
[[nodiscard]] Path bestModelFileOf(const Path& folder);
[[nodiscard]] Path logFileOf(const Path& folder);

/// Trains `model` from its recorded step to its settings' last one, and returns it as it was last saved.
/// A run that its checkups end early gets that step as its last, and its best model becomes its model file.
/// If the losses or weights diverge, throws an Error and leaves the last good checkpoint as it is.
Model train(Model model, const Examples& examples, const RunOptions& options, const TrainingHooks& hooks = {});

/// The rows of a run's log; none if there is no log.
[[nodiscard]] std::vector<TrainingStatus> readTrainingLog(const Path& folder);

} // namespace cairn
