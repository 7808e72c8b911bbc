#include "batch.h"
#include "command.h"

#include "birds/dataset/query.h"
#include "common/parallel.h"
#include "common/table.h"

namespace cairn::cli {
namespace {

struct FindCommand {
    std::vector<std::string> inputs;
    std::vector<std::string> conditions;
    std::string most;
    std::string least;
    std::string out;
    std::size_t count = 20;
    bool json = false;

    void declare(CLI::App& app) {
        addLevelsArgument(app, inputs);
        addJsonFlag(app, json);
        const CLI::IsMember measures(namesOf(measureTable()));
        app.add_option("--where", conditions, "A condition such as 'height>=4' or sound=1; may be repeated")
            ->allow_extra_args(false);
        app.add_option("--most", most, "Sort by a measure, highest first")->check(measures);
        app.add_option("--least", least, "Sort by a measure, lowest first")->check(measures)->excludes("--most");
        app.add_option("--count,-n", count, "How many to list")->capture_default_str();
        addOutputOption(app, "--out,-o", out, "A folder to copy them to, or the file if there is one");
    }

    void run() const {
        Query query{{}, most.empty() ? least : most, !most.empty(), count};
        std::ranges::transform(conditions, std::back_inserter(query.conditions), Condition::parse);
        const std::vector<NamedLevel> found = findLevels(levelsOf(inputs), query, progressBar());
        std::vector<Json> rows(found.size());
        // Only what was asked about is simulated or played.
        auto cost = query.order.empty() ? Measure::Cost::Geometry : measureNamed(query.order).cost;
        for (const Condition& condition : query.conditions)
            cost = std::max(cost, condition.measure->cost);
        parallelFor(
            found.size(),
            [&](std::size_t i) {
                rows[i] = {{"file", utf8Of(found[i].file)}};
                rows[i].update(measuresToJson(measureAll(Subject(found[i].level, {}, cancellable()), cost)));
            },
            progressBar());
        printRows(rows, json);
        if (!out.empty())
            writeLevelsTo(out, found);
    }
};

} // namespace

void addFind(CLI::App& app) {
    addCommand<FindCommand>(app, "find", "Search a set of levels by any measure");
}

} // namespace cairn::cli
