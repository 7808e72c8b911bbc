#include "batch.h"
#include "command.h"

#include "common/table.h"
#include "games/exploration.h"

namespace cairn::cli {
namespace {

struct ExploreCommand {
    const Game* game;
    std::string out;
    std::string model{game->about.defaultModel};
    std::string device = "cpu";
    std::vector<std::string> examples;
    ExploreOptions options{.progress = progressBar()};
    bool json = false;

    void declare(CLI::App& app) {
        addOutFolderOption(app, out);
        addJsonFlag(app, json);
        addSeedOption(app, options.seed);
        addModelOptions(app, model, device);
        app.add_option("--x", options.measures[0],
                       "The measure across; one of: " + joined(namesOf(game->scales()), ", "))
            ->required();
        app.add_option("--y", options.measures[1], "The measure upward")->required();
        for (const std::size_t side : {0, 1})
            app.add_option_function<std::pair<double, double>>(
                   side == 0 ? "--x-range" : "--y-range",
                   [this, side](const auto& range) { options.ranges[side] = range; },
                   "As LOW,HIGH; by default fitted to the model")
                ->delimiter(',');
        app.add_option("--cells", options.cells, "About how many on each side")->capture_default_str();
        app.add_option("--evaluations", options.evaluations, "How many levels to try")
            ->check(CLI::Range(1, 100000000))
            ->capture_default_str();
        app.add_flag("--random", options.random, "Only sample the model, as a baseline");
        app.add_option("--examples", examples, "Levels whose range to draw; by default the model's examples");
        if (game == &birdsGame())
            addDecoderOptions(app, options.decoding);
        app.footer("It writes map.png, map.csv and a level for each filled cell.");
    }

    void run() {
        const std::shared_ptr<const Sampler> sampler = loadSampler(model, device);
        const Game& own = gameOf(sampler->network().model());
        if (game != &birdsGame() && game != &own)
            throw FileError(model, "is a model for " + std::string(own.about.name));
        requireWritableFolder(out);
        if (!examples.empty())
            options.examples =
                ExampleMeasures::measure(filesOf(examples, own), sampler->network().model(), cancellable());
        const RangeMap map = explore(*sampler, options);
        const Fonts fonts;
        writeRangeMap(out, map);
        for (const Path& file : cellFilesIn(out))
            outputs().retire(file);
        printRows({{{"picture", utf8Of(Path(out) / "map.png")},
                    {"cells", map.cells.size()},
                    {"filled", map.filled()},
                    {"evaluations", map.evaluations}}},
                  json);
        if (!map.hasExamples())
            warn("the examples' range is not drawn: it needs measures that take no playing, and --examples if the "
                 "model keeps none");
        cancellable().throwIfCancelled();
    }
};

} // namespace

void addExplore(CLI::App& app, const Game& game) {
    addCommand<ExploreCommand>(app, "explore", "Map what a model can make, along two measures", &game);
}

} // namespace cairn::cli
