#include "learn/run_keeper.h"

#include "common/progress.h"
#include "common/text.h"

namespace cairn {

RunKeeper::RunKeeper(const RunOptions& options, Examiner& examiner, std::int64_t firstStep)
    : m_options(options), m_examiner(examiner), m_checkups(readCheckups(options.folder)) {
    std::erase_if(m_checkups, [&](const Checkup& checkup) { return checkup.step > firstStep; });
}

RunKeeper::Kept RunKeeper::keep(Snapshot snapshot) {
    // A failure below ends the run too.
    if (std::exchange(m_ended, true))
        throw Cancelled();
    const Path& folder = m_options.folder;
    Kept kept{std::move(snapshot.model)};
    const Model& model = kept.model;
    TrainingSettings& settings = kept.model.training.settings;
    const std::int64_t step = model.training.step;
    bool endsWithBest = false;
    if (snapshot.checkupIsDue) {
        kept.checkup = m_checkups.emplace_back(m_examiner.examine(model, snapshot.heldOutLoss));
        const std::optional<std::size_t> best = bestOf(m_checkups, model);
        if (best == m_checkups.size() - 1)
            writeModel(bestModelFileOf(folder), model);
        writeCheckups(folder, m_checkups);
        const bool stale =
            settings.patience > 0 && best && m_checkups.size() > *best + static_cast<std::size_t>(settings.patience);
        kept.endsTheRun = stale || kept.checkup->copies > settings.mostCopies;
        if (kept.endsTheRun)
            settings.steps = step;
        endsWithBest = best && (kept.endsTheRun || (settings.patience > 0 && step == settings.steps));
    }
    // The log goes first: a resumed run drops the rows that are newer than its checkpoint.
    writeFile(logFileOf(folder), snapshot.log);
    writeCheckpoint(checkpointFileOf(folder), model);
    writeModel(modelFileOf(folder), endsWithBest ? readModel(bestModelFileOf(folder)) : model);
    if (m_options.keepEvery > 0 && step > 0 && step % m_options.keepEvery == 0)
        writeModel(folder / ("step-" + zeroPadded(step, 7) + kModelExtension), model);
    m_ended = kept.endsTheRun;
    return kept;
}

} // namespace cairn
