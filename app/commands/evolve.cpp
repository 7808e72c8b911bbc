#include "batch.h"
#include "command.h"

#include "birds/decode/image_file.h"
#include "common/table.h"
#include "doom/pictures.h"
#include "games/evolution.h"

namespace cairn::cli {
namespace {

struct EvolveCommand {
    const Game* game;
    std::string out;
    std::string model{game->about.defaultModel};
    std::string device = "cpu";
    std::string like;
    std::optional<double> width;
    EvolutionOptions options{.progress = progressBar()};
    bool json = false;
    ScriptArguments script;
    std::string history;

    void addGoal(CLI::App& app, const std::string& flag, const std::string& help,
                 const std::function<Goal(const std::string&)>& parse) {
        const auto add = [this, parse](const std::vector<std::string>& texts) {
            std::ranges::transform(texts, std::back_inserter(options.goals), parse);
        };
        app.add_option_function<std::vector<std::string>>(flag, add, help)->group("Goals, which add up");
    }

    void declare(CLI::App& app) {
        addOutOption(app, out);
        addJsonFlag(app, json);
        app.footer(
            "With --form distribution it also writes evolved.cairn-model, which generate and the gallery draw from.");
        addOutputOption(app, "--history", history,
                        "A folder for each generation's cost, as history.csv and history.svg");
        addSeedOption(app, options.search.seed);
        addModelOptions(app, model, device);
        app.add_option("--count,-n", options.count, "How many distinct levels to write")
            ->check(CLI::Range(1, 1000))
            ->capture_default_str();
        app.add_option("--form", options.search.form)
            ->check(CLI::IsMember(namesOf(searchFormTable())))
            ->capture_default_str();
        app.add_option("--evaluations", options.search.evaluations, "The most levels to try")
            ->check(CLI::Range(1, 100000000))
            ->capture_default_str();
        app.add_option("--population", options.search.population)->capture_default_str();
        app.add_option("--draws", options.search.draws, "Latents for each distribution")->capture_default_str();
        addGoal(app, "--maximize", "One of: " + joined(namesOf(game->scales()), ", "),
                [](const std::string& name) { return Goal{name, Goal::Kind::Maximize}; });
        addGoal(app, "--minimize", "A measure",
                [](const std::string& name) { return Goal{name, Goal::Kind::Minimize}; });
        addGoal(app, "--target", "A measure and its value, as NAME=5", Goal::parseTarget);
        if (game != &zeldaGame())
            app.add_option("--like", like, "An image or a picture to look like")->group("Goals, which add up");
        if (game != &birdsGame())
            return;
        app.add_option("--width", width, "The width of that picture's drawing")
            ->check(CLI::Range(kNarrowestSketch, kWidestSketch))
            ->needs("--like");
        script.declare(app);
        addDecoderOptions(app, options.decoding);
    }

    void run() {
        if (script.runs && options.search.form == "distribution")
            throw UsageError("a distribution is saved with its model, which TorchScript cannot be; use --form latent");
        script.allow(model);
        const std::shared_ptr<const Sampler> sampler = loadSampler(model, device);
        const Game& own = gameOf(sampler->network().model());
        if (game != &birdsGame() && game != &own)
            throw FileError(model, "is a model for " + std::string(own.about.name));
        game = &own;
        if (!like.empty() && game == &zeldaGame())
            throw UsageError("a Zelda model takes no picture to look like");
        const auto fileOf = [&](std::size_t index) {
            return destinationOf(out, numberedFile({}, index, *game),
                                 options.count + (options.search.form == "distribution" ? 1 : 0));
        };
        requireWritableFolder(std::filesystem::absolute(fileOf(0)).parent_path());
        if (!like.empty() && game == &doomGame()) {
            options.sketch = doom::readOutline(like, sampler->network().model().network.size);
        } else if (!like.empty()) {
            const EncodedImage source = readImage(like, nullptr, {width});
            options.sketch = inksOf(source.image, *source.encoding);
        }
        const EvolutionState state = evolve(*sampler, options);
        std::vector<Json> rows;
        for (const Candidate& candidate : state.best) {
            const Path file = fileOf(rows.size());
            game->write(file, candidate.level.content);
            Json& row = rows.emplace_back(Json{{"file", utf8Of(file)}, {"cost", tidy(candidate.cost)}});
            for (std::size_t i = 0; i < candidate.values.size(); ++i)
                row[i < options.goals.size() ? options.goals[i].measure : "likeness"] = tidy(candidate.values[i]);
        }
        printRows(rows, json);
        if (!history.empty())
            writeHistory(history, state.history);
        if (state.distribution)
            writeEvolvedModel(Path(out) / (std::string("evolved") + kModelExtension), model, *state.distribution);
        else if (options.search.form == "distribution")
            warn("no distribution was saved, since not one whole generation was tried; allow more --evaluations");
        for (const std::string& unmet : unmetGoals(state, options))
            warn("in the best level, " + unmet);
        cancellable().throwIfCancelled();
        if (rows.size() < options.count)
            throw Error("only " + counted(rows.size(), "distinct " + std::string(game->about.good) + " level") +
                        " turned up; allow more --evaluations");
    }
};

} // namespace

void addEvolve(CLI::App& app, const Game& game) {
    addCommand<EvolveCommand>(app, "evolve",
                              &game == &zeldaGame() ? "Steer a model towards targets or extremes"
                                                    : "Steer a model towards targets, extremes or a sketch",
                              &game);
}

} // namespace cairn::cli
