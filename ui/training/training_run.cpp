#include "training/training_run.h"

#include "common/json.h"
#include "common/text.h"
#include "widgets/controls.h"

#include <future>

namespace cairn::ui {
namespace {

std::vector<Path> filesOf(const TrainingLevels& levels, const Game& game, const QTemporaryDir& scratch) {
    if (const auto* folder = std::get_if<Path>(&levels))
        return levelsIn(*folder, game).files;
    if (!scratch.isValid())
        throw Error("there is no temporary folder for the open levels");
    std::vector<Path> files;
    for (const Content& level : std::get<std::vector<Content>>(levels))
        game.write(files.emplace_back(toPath(scratch.path()) /
                                      ("open-level-" + std::to_string(files.size() + 1) + game.about.extension)),
                   level);
    return files;
}

} // namespace

TrainingRun::TrainingRun(TrainingPlan plan, TrainingLevels levels, RunOptions options) {
    // Started from the event loop, so that the owner has connected by then.
    QTimer::singleShot(0, this,
                       [this, plan = std::move(plan), levels = std::move(levels), options = std::move(options)] {
                           m_thread = std::thread([=, this] {
                               try {
                                   RunOptions locked = options;
                                   locked.lock = lockForTraining(options.folder);
                                   const Ending ending = run(plan, levels, locked);
                                   locked.lock.reset();
                                   emit finished({}, ending.remarks, ending.step, ending.complete);
                               } catch (const Cancelled&) {
                                   emit finished(Tr::tr("Stopped before the first step."), {}, 0, false);
                               } catch (const std::exception& error) {
                                   emit finished(toQt(causeOf(error)), {}, 0, false);
                               }
                           });
                       });
}

TrainingRun::~TrainingRun() {
    stop();
    if (m_thread.joinable())
        m_thread.join();
}

void TrainingRun::setPaused(bool paused) {
    m_paused = paused;
    m_paused.notify_all();
}

void TrainingRun::stop() {
    m_stopping = true;
    setPaused(false);
}

TrainingRun::Ending TrainingRun::run(const TrainingPlan& plan, const TrainingLevels& levels,
                                     const RunOptions& options) {
    emit said(Tr::tr("Reading the levels…"));
    Model model = modelToTrain(plan, options.folder);
    const std::string device = describeDevice(options.device);
    const QTemporaryDir scratch;
    const TrainingData data =
        examplesFor(model, filesOf(levels, *plan.game, scratch), {{}, [this] { return m_stopping.load(); }});
    std::string leftOut = data.skipped.empty()
                              ? ""
                              : Tr::tr(" %1 left out, such as %2")
                                    .arg(toQt(counted(data.skipped.size(), "file")), toQt(data.skipped.front()))
                                    .toStdString();
    for (const std::string& warning : data.warnings)
        leftOut += Tr::tr(" It %1.").arg(toQt(warning)).toStdString();
    emit said(Tr::tr("Learning from %1 on %2.%3")
                  .arg(toQt(counted(data.examples.count, "example")), toQt(device), toQt(leftOut)));
    if (data.examples.count == 0 && !data.skipped.empty())
        throw Error("There is nothing to train on. " + data.skipped.front());
    // The samples are made beside the run, which skips them if the last ones are not done yet.
    std::future<void> sampling;
    const auto sampleAside = [&](const Model& saved) {
        const bool last = saved.training.step == saved.training.settings.steps;
        if (sampling.valid() && !last && sampling.wait_for(std::chrono::seconds(0)) != std::future_status::ready)
            return;
        if (sampling.valid())
            sampling.get();
        sampling = std::async(std::launch::async, &TrainingRun::sample, this, saved, options.folder);
    };
    model = train(std::move(model), data.examples, options,
                  {[this](const TrainingStatus& status) { emit reported(status); }, sampleAside,
                   [this] {
                       m_paused.wait(true);
                       return !m_stopping;
                   },
                   [this](const Checkup& checkup) { emit checked(checkup); }});
    if (const Json warning = model.details.value("warning", Json()); warning.is_string())
        leftOut += " " + warning.get<std::string>() + ".";
    return {toQt(leftOut).trimmed(), model.training.step, model.training.step >= model.training.settings.steps};
}

void TrainingRun::sample(const Model& model, const Path& folder) {
    constexpr std::size_t kSamples = 16;
    if (model.training.step == 0 || m_stopping)
        return;
    const Feed feed = feedOfSeed({utf8Of(modelFileOf(folder)), gameOf(model).load(model, "cpu")}, 1);
    std::vector<GalleryItem> samples;
    for (std::size_t i = 0; i < kSamples && !m_stopping; ++i) {
        try {
            samples.push_back(feed.make(i, {}));
        } catch (const Error& error) {
            // The noise of a young network may not decode, which is no reason to end its training.
            emit said(toQt(causeOf(error)));
        }
    }
    emit sampled(model.training.step, samples);
}

} // namespace cairn::ui
