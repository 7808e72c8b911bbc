#include "learn/trainer.h"

#include "common/text.h"
#include "learn/run_keeper.h"

#include <chrono>
#include <deque>
#include <future>

namespace cairn {
namespace {

using Clock = std::chrono::steady_clock;

/// No loss in a healthy run comes near this.
constexpr double kDivergedLoss = 1e8;

bool isHealthy(const Losses& losses) {
    return std::abs(losses.critic) < kDivergedLoss && std::abs(losses.generator) < kDivergedLoss &&
           losses.polisher < kDivergedLoss;
}

bool isHealthy(const WeightMap& weights) {
    return std::ranges::all_of(weights, [](const auto& entry) {
        return std::ranges::all_of(entry.second.values, [](float value) { return std::isfinite(value); });
    });
}

std::string logLine(const TrainingStatus& row) {
    return csvLine({std::to_string(row.step), formatFixed(row.seconds, 2), formatFixed(row.losses.critic, 5),
                    formatFixed(row.losses.generator, 5), formatFixed(row.losses.penalty, 5),
                    formatFixed(row.stepsPerSecond, 2), formatFixed(row.losses.polisher, 5)});
}

class Run {
public:
    Run(Model model, const Examples& all, const RunOptions& options, const TrainingHooks& hooks)
        : m_model(std::move(model)), m_options(options), m_hooks(hooks), m_savedStep(m_model.training.step),
          m_checksAside(options.checksAside.value_or(backend().resolveDevice(options.device) != "cpu")),
          m_examiner(all, m_model.training.settings), m_keeper(options, m_examiner, m_savedStep),
          m_learner(backend().startLearning(m_model, options.device, options.threads)) {
        m_log = csvLine(
            {"step", "seconds", "critic_loss", "generator_loss", "penalty", "steps_per_second", "polisher_loss"});
        for (const TrainingStatus& row : readTrainingLog(options.folder))
            if (row.step <= m_savedStep)
                m_log += logLine(row);
    }

    Model go() {
        TrainingRecord& record = m_model.training;
        const Examples& examples = m_examiner.training();
        std::int64_t snapshotStep = record.step;
        if (record.step == 0)
            save(false);
        while (!m_ended && record.step < record.settings.steps && (!m_hooks.keepGoing || m_hooks.keepGoing())) {
            timed([&] {
                if (examples.revise)
                    examples.revise(*m_learner, m_model);
                m_learner->queueStep(examples, record.step++);
            });
            ++m_stepsSinceReport;
            const bool last = record.step == record.settings.steps;
            if (isDue(m_options.reportEvery) || last)
                report();
            const bool checkup = isDue(record.settings.checkEvery) || (record.settings.checkEvery > 0 && last);
            // A plain checkpoint is not worth waiting for the one before.
            if (checkup || isDue(m_options.keepEvery) || (isDue(m_options.checkpointEvery) && m_keeping.empty())) {
                save(checkup);
                snapshotStep = record.step;
            }
            collect(kMostWaiting);
        }
        if (!m_ended && snapshotStep != record.step)
            save(false);
        collect(0);
        return m_saved ? std::move(*m_saved) : std::move(m_model);
    }

private:
    /// Each snapshot that waits holds all the weights three times.
    static constexpr std::size_t kMostWaiting = 2;

    [[nodiscard]] bool isDue(std::int64_t interval) const {
        return interval > 0 && m_model.training.step % interval == 0;
    }

    void timed(const std::function<void()>& work) {
        const auto began = Clock::now();
        work();
        const double seconds = std::chrono::duration<double>(Clock::now() - began).count();
        m_model.training.seconds += seconds;
        m_secondsSinceReport += seconds;
    }

    /// Only now and then, since a GPU must first finish all that is queued.
    void readLosses() {
        timed([&] { m_sums += m_learner->takeLosses(); });
        if (m_stepsSinceReport > 0 && !isHealthy(meanLosses()))
            failAsDiverged();
    }

    [[nodiscard]] Losses meanLosses() const {
        const double count = m_stepsSinceReport;
        return {m_sums.critic / count, m_sums.generator / count, m_sums.penalty / count, m_sums.polisher / count};
    }

    void report() {
        readLosses();
        const TrainingStatus status{m_model.training.step,
                                    m_model.training.settings.steps,
                                    meanLosses(),
                                    m_model.training.seconds,
                                    m_stepsSinceReport / m_secondsSinceReport,
                                    (m_learner->secondsWaited() - m_secondsWaited) / m_secondsSinceReport};
        m_secondsWaited = m_learner->secondsWaited();
        m_sums = {};
        m_stepsSinceReport = 0;
        m_secondsSinceReport = 0;
        m_log += logLine(status);
        if (m_hooks.onReport && !m_ended)
            m_hooks.onReport(status);
    }

    void save(bool withCheckup) {
        readLosses();
        m_model.weights.clear();
        RunKeeper::Snapshot snapshot{m_model, m_log, withCheckup};
        snapshot.model.weights = m_learner->snapshot();
        if (!isHealthy(snapshot.model.weights))
            failAsDiverged();
        if (m_ended)
            return;
        if (withCheckup)
            snapshot.heldOutLoss = m_examiner.heldOutLossOf(*m_learner);
        const auto keep = [this](RunKeeper::Snapshot own, std::shared_future<RunKeeper::Kept> before) {
            if (before.valid())
                std::exchange(before, {}).wait();
            return m_keeper.keep(std::move(own));
        };
        m_keeping.push_back(std::async(m_checksAside ? std::launch::async : std::launch::deferred, keep,
                                       std::move(snapshot),
                                       m_keeping.empty() ? std::shared_future<RunKeeper::Kept>() : m_keeping.back()));
        collect(kMostWaiting);
    }

    /// Takes in the snapshots that have been kept, and waits until at most so many are left.
    void collect(std::size_t mostLeft) {
        while (!m_ended && !m_keeping.empty() &&
               (m_keeping.size() > mostLeft ||
                m_keeping.front().wait_for(std::chrono::seconds(0)) != std::future_status::timeout)) {
            const RunKeeper::Kept& kept = m_keeping.front().get();
            m_ended = kept.endsTheRun;
            m_saved = kept.model;
            m_savedStep = kept.model.training.step;
            if (kept.checkup && m_hooks.onCheckup)
                m_hooks.onCheckup(*kept.checkup);
            if (m_hooks.onCheckpoint)
                m_hooks.onCheckpoint(kept.model);
            m_keeping.pop_front();
        }
    }

    /// It returns only if a checkup has ended the run before the divergence.
    void failAsDiverged() {
        collect(0);
        if (!m_ended)
            throw Error("training diverged by step " + std::to_string(m_model.training.step) +
                        ". The checkpoint of step " + std::to_string(m_savedStep) + " is kept in " +
                        utf8Of(checkpointFileOf(m_options.folder)) + "; resume from it with a lower learning rate");
    }

    Model m_model;
    const RunOptions& m_options;
    const TrainingHooks& m_hooks;
    std::int64_t m_savedStep;
    bool m_checksAside;
    Examiner m_examiner;
    RunKeeper m_keeper;
    std::unique_ptr<Learner> m_learner;
    std::string m_log;
    Losses m_sums;
    int m_stepsSinceReport = 0;
    double m_secondsSinceReport = 0;
    double m_secondsWaited = 0;
    std::optional<Model> m_saved;
    bool m_ended = false;
    /// Last, so that an exception waits for them before anything that they use is gone.
    std::deque<std::shared_future<RunKeeper::Kept>> m_keeping;
};

} // namespace

FolderLock lockForTraining(const Path& folder) {
    return {folder, "training run"};
}

Path checkpointFileOf(const Path& folder) {
    return folder / (std::string("checkpoint") + kModelExtension);
}

Path modelFileOf(const Path& folder) {
    return folder / (std::string("model") + kModelExtension);
}

Path bestModelFileOf(const Path& folder) {
    return folder / (std::string("best") + kModelExtension);
}

Path logFileOf(const Path& folder) {
    return folder / "log.csv";
}

Model train(Model model, const Examples& examples, const RunOptions& options, const TrainingHooks& hooks) {
    model.network.validate();
    model.training.settings.validate();
    if (examples.count == 0)
        throw Error("there is nothing to train on");
    if (model.training.step > 0 && model.training.fingerprint != examples.fingerprint)
        throw FileError(checkpointFileOf(options.folder),
                        "was trained on other data; give the same data to resume, or fine-tune into a new folder");
    model.training.examples = examples.count;
    model.training.fingerprint = examples.fingerprint;
    const FolderLock lock = options.lock ? *options.lock : lockForTraining(options.folder);
    return Run(std::move(model), examples, options, hooks).go();
}

std::vector<TrainingStatus> readTrainingLog(const Path& folder) {
    std::vector<TrainingStatus> rows;
    for (std::vector<double>& cells : readNumberRows(logFileOf(folder))) {
        if (cells.size() >= 6) {
            cells.resize(7);
            rows.push_back({std::llround(cells[0]), 0, {cells[2], cells[3], cells[4], cells[6]}, cells[1], cells[5]});
        }
    }
    return rows;
}

} // namespace cairn
