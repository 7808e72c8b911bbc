#include "batch.h"
#include "command.h"

#include "common/table.h"
#include "games/training_plan.h"

namespace cairn::cli {
namespace {

struct TrainCommand {
    const Game* game;
    std::vector<std::string> inputs;
    std::string out;
    TrainingPlan plan{game};
    RunOptions options;
    CLI::App* command = nullptr;
    bool json = false;

    template <class T>
    CLI::Option* addSetting(Json& into, const std::string& key, const std::string& help) {
        std::string flag = "--" + key;
        std::ranges::replace(flag, '_', '-');
        return command->add_option_function<T>(
                          flag, [&into, key](const T& value) { into[key] = value; }, help)
            ->group("Instead of the preset's");
    }

    void declareSettings() {
        addSetting<int>(plan.network, "latent_size", "");
        addSetting<int>(plan.network, "channels", "The width of the narrowest layer");
        addSetting<int>(plan.network, "polish_passes", "How often a denoising network redraws each image; 0 for none");
        addSetting<int>(plan.network, "polish_channels", "The width of its narrowest layer");
        addSetting<double>(plan.network, "polish_strength", "More redraws more, and follows the generator less");
        addSetting<double>(plan.network, "polish_growth", "More keeps more of what the generator is unsure of");
        addSetting<std::string>(plan.settings, "loss", "")->check(CLI::IsMember(namesOf(lossTable())));
        addSetting<std::string>(plan.settings, "optimiser", "")->check(CLI::IsMember(namesOf(optimiserTable())));
        addSetting<std::string>(plan.settings, "parts", "Which networks learn")
            ->check(CLI::IsMember(namesOf(partTable())));
        addSetting<std::int64_t>(plan.settings, "steps", "Generator updates in the whole run");
        addSetting<int>(plan.settings, "batch_size", "");
        addSetting<int>(plan.settings, "critic_steps", "Critic updates for each generator update");
        addSetting<double>(plan.settings, "learning_rate", "");
        addSetting<double>(plan.settings, "final_rate_share", "The rate falls to this share over the second half");
        addSetting<double>(plan.settings, "penalty", "The weight of the gradient penalty");
        addSetting<double>(plan.settings, "critic_noise", "The deviation of the noise on what the critic sees");
        addSetting<double>(plan.settings, "diversity", "The weight of the diversity loss");
        addSetting<std::uint64_t>(plan.settings, "seed", "");
        addSetting<double>(plan.settings, "held_out_share", "The share of the examples that the run is only judged on");
        addSetting<std::int64_t>(plan.settings, "check_every",
                                 "Steps between checkups of the model's samples; 0 for none");
        addSetting<int>(plan.settings, "check_samples", "Samples in each checkup");
        addSetting<int>(plan.settings, "patience", "End after this many checkups that are no better; 0 for never");
        addSetting<double>(plan.settings, "most_copies",
                           "End once a larger share of samples are near copies of examples");
        if (game != &zeldaGame())
            addSetting<int>(plan.network, "depth", "Residual blocks at each resolution, or a builder's layers");
        if (game != &birdsGame())
            return;
        addSetting<std::string>(plan.network, "architecture", "")->check(CLI::IsMember(namesOf(architectureTable())));
        addSetting<std::string>(plan.network, "output", "The generator's last activation")
            ->check(CLI::IsMember(namesOf(outputTable())));
        addSetting<double>(plan.network, "temperature",
                           "0 has a VAE or a builder take its likeliest choice; more gives more variety");
        addSetting<int>(plan.network, "hidden_size", "The width of a VAE's LSTMs, or of a builder");
        addSetting<int>(plan.network, "embedding_size", "The length of a VAE's word vectors");
        addSetting<std::int64_t>(plan.settings, "embedding_steps", "The first steps, which teach only those");
        addSetting<double>(plan.settings, "word_drop", "The share of words that a VAE's decoder does not see");
        addSetting<double>(plan.settings, "kl_start", "The share of the run in which the KL loss is ignored");
        addSetting<double>(plan.settings, "kl_weight", "Its weight at the end");
        addSetting<int>(plan.settings, "most_words",
                        "A new VAE learns only the examples made of this many commonest rows; 0 for all");
    }

    void declare(CLI::App& app) {
        command = &app;
        addLevelsArgument(app, inputs);
        addOutFolderOption(app, out);
        addJsonFlag(app, json);
        app.add_option("--preset", plan.preset,
                       "By default the first, or with --from the fine-tuning one of that model")
            ->check(CLI::IsMember(namesOf(game->presets())));
        app.add_option("--from", plan.base, "A model to fine-tune");
        app.add_flag("--resume", plan.resume, "Go on from the checkpoint in --out");
        app.add_option("--device", options.device, "auto, cpu, cuda or cuda:N")->capture_default_str();
        app.add_option("--checkpoint-every", options.checkpointEvery, "Steps")
            ->check(CLI::PositiveNumber)
            ->capture_default_str();
        app.add_option("--keep-every", options.keepEvery, "Steps between numbered copies of the model; 0 for none")
            ->capture_default_str();
        if (game == &birdsGame()) {
            app.add_option("--encoding", plan.encoding)->check(CLI::IsMember(namesOf(encodingTable())));
            addRasterOptions(app, plan.raster);
        }
        declareSettings();
    }

    void report(const TrainingStatus& status) const {
        if (json)
            print(jsonLine({{"step", status.step},
                            {"seconds", status.seconds},
                            {"critic_loss", status.losses.critic},
                            {"generator_loss", status.losses.generator},
                            {"penalty", status.losses.penalty},
                            {"polisher_loss", status.losses.polisher},
                            {"device", options.device},
                            {"waiting_share", status.waitingShare}}));
        showBar(static_cast<std::size_t>(status.step), static_cast<std::size_t>(status.steps),
                formatFixed(status.stepsPerSecond, 1) + " steps/s, " + formatFixed(status.secondsLeft() / 60, 0) +
                    " min left");
    }

    void run() {
        options.folder = out;
        options.threads = command->count("--threads") > 0 ? command->get_option("--threads")->as<int>() : 0;
        options.lock = lockForTraining(out);
        // A run that goes on replaces its own files.
        std::optional<Outputs> own;
        if (plan.resume)
            own.emplace(Outputs::Options{.within = out, .overwrite = true});
        Model model = modelToTrain(plan, out);
        inform("training on " + describeDevice(options.device));
        options.device = backend().resolveDevice(options.device);
        const TrainingData data = examplesFor(model, filesOf(inputs, *game), progressBar());
        std::ranges::for_each(data.warnings, warn);
        std::ranges::for_each(data.skipped, fail);
        if (data.altered > 0)
            warn("the encoding cannot hold every piece of " + counted(data.altered, "structure") + ": " +
                 data.lossOfPieces() +
                 (model.network.kind() == NetworkKind::Images ? "; cairn encode names them" : ""));
        const std::int64_t planned = model.training.settings.steps;
        model = train(std::move(model), data.examples, options,
                      {.onReport = [this](const TrainingStatus& status) { report(status); },
                       .keepGoing = [] { return !interrupted(); },
                       .onCheckup = [](const Checkup& checkup) { std::ranges::for_each(checkup.warnings(), warn); }});
        if (const Json warning = model.details.value("warning", Json()); warning.is_string())
            warn(warning);
        if (model.training.settings.steps < planned)
            warn("ended at step " + std::to_string(model.training.step) + ", since the model " +
                 (readCheckups(out).back().copies > model.training.settings.mostCopies ? "began to copy its examples"
                                                                                       : "got no better") +
                 "; kept the one of step " + std::to_string(readModelHeader(modelFileOf(out)).training.step));
        if (model.training.step < model.training.settings.steps) {
            warn("saved at step " + std::to_string(model.training.step) + "; add --resume to go on");
            throw Cancelled();
        }
        if (!json)
            print(utf8Of(modelFileOf(out)));
    }
};

} // namespace

void addTrain(CLI::App& app, const Game& game) {
    addCommand<TrainCommand>(app, "train", "Train a generator on levels, or fine-tune one", &game);
}

} // namespace cairn::cli
