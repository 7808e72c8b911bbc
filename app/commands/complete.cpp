#include "batch.h"
#include "command.h"

#include "birds/generate/completion.h"
#include "birds/level/xml.h"
#include "birds/physics/report.h"
#include "common/text.h"

namespace cairn::cli {
namespace {

struct CompleteCommand {
    std::vector<std::string> inputs;
    GenerateArguments job{kDefaultBuilder};
    CompleteOptions options{.progress = cancellable()};
    std::vector<double> region;
    LevelOutput output;
    bool json = false;

    void declare(CLI::App& app) {
        job.count = 4;
        addLevelsArgument(app, inputs);
        output.declare(app);
        addRangeOptions(app, job.count, job.first);
        addSeedOption(app, job.seed);
        addModelOptions(app, job.model, job.device);
        addJsonFlag(app, json);
        addRulesOption(app, RulesUse::Refit);
        addTargetOption(app, options.wishes);
        app.add_option("--region", region, "Build only this part afresh: LEFT,BOTTOM,RIGHT,TOP in game units")
            ->delimiter(',')
            ->expected(4)
            ->check(CLI::Range(-kMaxMagnitude, kMaxMagnitude));
    }

    void run() {
        if (!region.empty()) {
            options.region = {region[0], region[1], region[2], region[3]};
            if (region[0] >= region[2] || region[1] >= region[3])
                throw UsageError("the region must be LEFT,BOTTOM,RIGHT,TOP, with the smaller numbers first");
        }
        const auto builder = job.load<Generator>(birdsGame());
        const std::vector<Path> files = filesOf(inputs);
        forEachFile(files, [&](const Path& file, const std::string& stem, Report& report) {
            const Level given = levelIn(file, report);
            const Rules* const rules = chosenRules() != nullptr ? chosenRules() : given.rules;
            // The builder knows only the stock game's blocks.
            const Level start = refitted(given, file, report, &stockRules());
            std::vector<Completion> ways(job.count);
            parallelFor(ways.size(),
                        [&](std::size_t i) { ways[i] = complete(builder, start, job.seed, job.first + i, options); });
            for (std::size_t i = 0; i < ways.size(); ++i) {
                if (rules != start.rules) {
                    ways[i].level = refitted(ways[i].level, file, report, rules);
                    ways[i].outcome = judgeFully(ways[i].level, cancellable());
                }
                const Path out = output.write(stem + "-" + zeroPadded(job.first + i, 3), files.size() * ways.size(),
                                              ways[i].level, report);
                report.warnOf(out, ways[i].warnings);
                if (!ways[i].outcome.sound())
                    report.warnOf(out, {explain(ways[i].outcome)});
                Json line = reportOf(out, ways[i].outcome);
                line["source"] = utf8Of(file);
                line["added"] = ways[i].level.pieces.size() - ways[i].kept.size();
                if (json)
                    report.lines.push_back(jsonLine(line));
            }
        });
    }
};

} // namespace

void addComplete(CLI::App& app) {
    addCommand<CompleteCommand>(app, "complete", "Let the builder finish structures, in several ways");
}

} // namespace cairn::cli
