#include "learn/trainer.h"

#include "common/text.h"

#include <chrono>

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
    Run(Model model, const RunOptions& options, const TrainingHooks& hooks)
        : m_model(std::move(model)), m_options(options), m_hooks(hooks), m_savedStep(m_model.training.step),
          m_learner(backend().startLearning(m_model, options.device, options.threads)) {
        m_log = csvLine(
            {"step", "seconds", "critic_loss", "generator_loss", "penalty", "steps_per_second", "polisher_loss"});
        for (const TrainingStatus& row : readTrainingLog(options.folder))
            if (row.step <= m_savedStep)
                m_log += logLine(row);
        std::ranges::copy_if(readCheckups(options.folder), std::back_inserter(m_checkups),
                             [&](const Checkup& checkup) { return checkup.step <= m_savedStep; });
    }

    Model go(const Examples& all) {
        TrainingRecord& record = m_model.training;
        Examiner examiner(all, record.settings);
        const Examples& examples = examiner.training();
        if (record.step == 0)
            save();
        while (record.step < record.settings.steps && (!m_hooks.keepGoing || m_hooks.keepGoing())) {
            const auto began = Clock::now();
            if (examples.revise)
                examples.revise(*m_learner, m_model);
            const Losses losses = m_learner->learn(examples, record.step);
            if (!isHealthy(losses))
                throw divergence();
            ++record.step;
            note(losses, std::chrono::duration<double>(Clock::now() - began).count());
            if (isDue(m_options.reportEvery) || record.step == record.settings.steps)
                report();
            if (isDue(record.settings.checkEvery) ||
                (record.settings.checkEvery > 0 && record.step == record.settings.steps))
                check(examiner);
            else if (isDue(m_options.checkpointEvery) || isDue(m_options.keepEvery))
                save();
        }
        if (m_savedStep != record.step)
            save();
        return std::move(m_model);
    }

private:
    [[nodiscard]] bool isDue(std::int64_t interval) const {
        return interval > 0 && m_model.training.step > 0 && m_model.training.step % interval == 0;
    }

    void note(const Losses& losses, double seconds) {
        m_sums += losses;
        m_model.training.seconds += seconds;
        m_secondsSinceReport += seconds;
        ++m_stepsSinceReport;
    }

    void report() {
        const double count = std::exchange(m_stepsSinceReport, 0);
        const Losses sums = std::exchange(m_sums, {});
        const TrainingStatus status{
            m_model.training.step,
            m_model.training.settings.steps,
            {sums.critic / count, sums.generator / count, sums.penalty / count, sums.polisher / count},
            m_model.training.seconds,
            count / std::exchange(m_secondsSinceReport, 0)};
        m_log += logLine(status);
        if (m_hooks.onReport)
            m_hooks.onReport(status);
    }

    void check(Examiner& examiner) {
        takeSnapshot();
        const Checkup& checkup = m_checkups.emplace_back(examiner.examine(m_model, *m_learner));
        TrainingSettings& settings = m_model.training.settings;
        const std::optional<std::size_t> best = bestOf(m_checkups, m_model);
        if (best == m_checkups.size() - 1)
            writeModel(bestModelFileOf(m_options.folder), m_model);
        writeCheckups(m_options.folder, m_checkups);
        if (m_hooks.onCheckup)
            m_hooks.onCheckup(checkup);
        const bool stale =
            settings.patience > 0 && best && m_checkups.size() > *best + static_cast<std::size_t>(settings.patience);
        const bool ends = stale || checkup.copies > settings.mostCopies;
        if (ends)
            settings.steps = m_model.training.step;
        write(best && (ends || (settings.patience > 0 && m_model.training.step == settings.steps)));
    }

    void takeSnapshot() {
        m_model.weights = m_learner->snapshot();
        if (!isHealthy(m_model.weights))
            throw divergence();
    }

    void save() {
        takeSnapshot();
        write(false);
    }

    void write(bool endsWithBest) {
        // The log goes first: a resumed run drops the rows that are newer than its checkpoint.
        writeFile(logFileOf(m_options.folder), m_log);
        writeCheckpoint(checkpointFileOf(m_options.folder), m_model);
        m_savedStep = m_model.training.step;
        writeModel(modelFileOf(m_options.folder),
                   endsWithBest ? readModel(bestModelFileOf(m_options.folder)) : m_model);
        if (isDue(m_options.keepEvery))
            writeModel(m_options.folder / ("step-" + zeroPadded(m_savedStep, 7) + kModelExtension), m_model);
        if (m_hooks.onCheckpoint)
            m_hooks.onCheckpoint(m_model);
    }

    [[nodiscard]] Error divergence() const {
        return Error("training diverged at step " + std::to_string(m_model.training.step) +
                     ". The checkpoint of step " + std::to_string(m_savedStep) + " is kept in " +
                     checkpointFileOf(m_options.folder).string() + "; resume from it with a lower learning rate");
    }

    Model m_model;
    const RunOptions& m_options;
    const TrainingHooks& m_hooks;
    std::int64_t m_savedStep;
    std::unique_ptr<Learner> m_learner;
    std::string m_log;
    std::vector<Checkup> m_checkups;
    Losses m_sums;
    int m_stepsSinceReport = 0;
    double m_secondsSinceReport = 0;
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
    return Run(std::move(model), options, hooks).go(examples);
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
