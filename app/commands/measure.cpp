#include "batch.h"
#include "command.h"

#include "birds/study/appraisal.h"

namespace cairn::cli {
namespace {

struct MeasureCommand {
    std::vector<std::string> inputs;
    std::string sources;
    std::string training;
    bool json = false;

    void declare(CLI::App& app) {
        addLevelsArgument(app, inputs);
        addRulesOption(app, RulesUse::Judge);
        addJsonFlag(app, json);
        app.add_option("--sources", sources, "The levels or .npy images that they were made from, for their likeness");
        app.add_option("--training", training, "The levels that their model learnt from, for the share of near copies");
    }

    void run() const {
        AppraisalOptions options{.progress = progressBar()};
        if (!sources.empty())
            options.sources = filesOf({sources}, {".xml", ".npy"});
        if (!training.empty())
            options.training = levelsOf({training});
        const Json report = appraise(levelsOf(inputs), options);
        if (json) {
            print(jsonLine(report));
            return;
        }
        constexpr std::size_t kColumn = 16;
        for (const auto& [name, value] : report.items())
            print(name + std::string(kColumn - name.size(), ' ') + value.dump());
    }
};

} // namespace

void addMeasure(CLI::App& app) {
    addCommand<MeasureCommand>(app, "measure", "Sum up a set of levels: verdicts, workmanship, variety and copies");
}

} // namespace cairn::cli
