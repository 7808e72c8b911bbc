#include "batch.h"
#include "command.h"
#include "doom_maps.h"

#include "doom/evaluation.h"
#include "doom/quartiles.h"
#include "doom/training.h"

#include <deque>

namespace cairn::cli {
namespace {

struct DoomEvaluateCommand {
    std::vector<std::string> inputs;
    std::vector<std::string> models{doom::kDefaultModel};
    std::size_t count = 1000;
    std::uint64_t seed = 2;
    bool json = false;
    bool all = false;

    void declare(CLI::App& app) {
        app.add_flag("--all-maps", all, "Use the maps that a model has learnt from too");
        app.add_option("wads", inputs, "The real maps to compare with")->required();
        app.add_option("--model", models, "Once for each model to compare")
            ->allow_extra_args(false)
            ->capture_default_str();
        app.add_option("--count,-n", count, "The most examples to use")
            ->check(CLI::Range(2, 1000000))
            ->capture_default_str();
        addSeedOption(app, seed);
        addJsonFlag(app, json);
    }

    [[nodiscard]] std::vector<NamedMap> heldOutFrom(const std::vector<doom::NamedGenerator>& generators) const {
        std::vector<NamedMap> maps = mapsOf(inputs);
        if (all || maps.empty())
            return maps;
        std::vector<NamedMap> unseen = maps;
        for (const auto& [name, generator] : generators) {
            if (!doom::hasLearnt(generator->model(), maps.front().map).has_value())
                warn(name + " does not say which maps it has learnt from, so some may be among these");
            std::erase_if(unseen, [&, own = generator](const NamedMap& each) {
                return doom::hasLearnt(own->model(), each.map).value_or(false);
            });
        }
        if (unseen.empty())
            warn("a model has learnt from each of these maps, so the figures flatter it");
        else if (unseen.size() < maps.size())
            warn("using the " + counted(unseen.size(), "map") + " of " + std::to_string(maps.size()) +
                 " that no model has learnt from; --all-maps uses all");
        return unseen.empty() ? maps : unseen;
    }

    void run() const {
        std::deque<doom::Generator> generators;
        std::vector<doom::NamedGenerator> named;
        for (const std::string& model : models)
            named.push_back(
                {model, &generators.emplace_back(GenerateArguments{model}.load<doom::Generator>(doomGame()))});
        std::vector<doom::FeatureMaps> examples;
        for (const NamedMap& each : heldOutFrom(named))
            std::ranges::move(doom::examplesOf(each.map, generators.front().model().network.size, seed),
                              std::back_inserter(examples));
        Random{seed}.shuffle(examples);
        examples.resize(std::min(count, examples.size()));
        const doom::Evaluation evaluation = doom::evaluate(named, examples, seed, progressBar());
        for (const std::vector<Json>* rows :
             {&evaluation.images, &evaluation.features, &evaluation.control, &evaluation.groups}) {
            if (rows->empty())
                continue;
            if (!json && rows != &evaluation.images)
                print("");
            printRows(*rows, json);
        }
    }
};

struct DoomQuartilesCommand {
    GenerateArguments job{.model = doom::kDefaultModel, .count = 1000};
    bool json = false;

    void declare(CLI::App& app) {
        addOutFolderOption(app, job.out);
        addSeedOption(app, job.seed);
        addModelOptions(app, job.model, job.device);
        addJsonFlag(app, json);
        app.add_option("--count,-n", job.count, "Samples for each of the 21 inputs")
            ->check(CLI::Range(2, 100000))
            ->capture_default_str();
        app.footer("It writes quartiles.svg, and every sample to quartiles.csv.");
    }

    void run() const {
        requireWritableFolder(job.out);
        const auto responses =
            doom::responsesAtQuartiles(job.load<doom::Generator>(doomGame()), job.count, job.seed, progressBar());
        doom::writeResponses(job.out, responses);
        std::vector<Json> rows;
        std::ranges::transform(responses, std::back_inserter(rows), &doom::Response::summary);
        printRows(rows, json);
    }
};

} // namespace

void addDoomExperiments(CLI::App& app) {
    addCommand<DoomEvaluateCommand>(app, "evaluate", "Compare models with real maps that they have not learnt from");
    addCommand<DoomQuartilesCommand>(app, "quartiles",
                                     "Plot what a model gives for low, middle and high values of each feature");
}

} // namespace cairn::cli
