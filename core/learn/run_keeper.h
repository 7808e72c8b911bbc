#pragma once

#include "learn/trainer.h"

namespace cairn {

/// Examines the snapshots of a run and writes its files. It needs no learner, so it can work beside the training.
class RunKeeper {
public:
    struct Snapshot {
        Model model;
        std::string log;
        bool checkupIsDue = false;
        std::optional<double> heldOutLoss;
    };

    struct Kept {
        /// If the checkup ends the run, its step is now the last of its settings.
        Model model;
        std::optional<Checkup> checkup;
        bool endsTheRun = false;
    };

    /// The options and the examiner must outlive it. Checkups after `firstStep` are from a start that was cut off.
    RunKeeper(const RunOptions& options, Examiner& examiner, std::int64_t firstStep);

    /// One at a time, in the order of their steps. Throws Cancelled for those that follow the run's end.
    [[nodiscard]] Kept keep(Snapshot snapshot);

private:
    const RunOptions& m_options;
    Examiner& m_examiner;
    std::vector<Checkup> m_checkups;
    bool m_ended = false;
};

} // namespace cairn
