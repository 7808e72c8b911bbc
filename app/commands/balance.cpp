#include "birds/analysis/balance.h"

#include "batch.h"
#include "birds/physics/report.h"
#include "command.h"
#include "common/text.h"

namespace cairn::cli {
namespace {

struct BalanceLevelsCommand {
    std::vector<std::string> inputs;
    LevelOutput output;
    BalanceOptions options;
    bool keepPieces = false;
    bool json = false;

    void declare(CLI::App& app) {
        addLevelsArgument(app, inputs);
        app.add_option("--rating", options.target, "The share of plays to be lost: 0.2 is easy, and 0.7 hard")
            ->check(CLI::Range(0.0, 1.0))
            ->required();
        output.declare(app);
        addRulesOption(app, RulesUse::Judge);
        addSeedOption(app, options.seed);
        addJsonFlag(app, json);
        app.add_flag("--keep-pieces", keepPieces, "Only add pieces and change birds");
        app.add_option("--most-edits", options.mostEdits, "More takes longer, and misses less often")
            ->check(CLI::Range(1, 100))
            ->capture_default_str();
    }

    void run() const {
        const std::vector<Path> files = filesOf(inputs);
        forEachFile(files, [&](const Path& file, const std::string& stem, Report& report) {
            BalanceOptions own = options;
            own.pins = keepPieces ? Pins::Keep : Pins::Ignore;
            own.progress = files.size() == 1 ? progressBar() : cancellable();
            Balanced result = balance(levelIn(file, report), own);
            const Path written = output.write(stem, files.size(), result.level, report);
            if (!result.solution.empty())
                writeSolution(solutionFileOf(written), result.solution);

            Json row = reportOf(written, judgeFully(result.level));
            row.update({{"source", utf8Of(file)},
                        {"target", options.target},
                        {"rating_before", result.before.rating()},
                        {"rating", result.after.rating()},
                        {"uncertainty", result.after.uncertainty()},
                        {"reached", result.miss.empty()},
                        {"birds", result.level.birds.size()},
                        {"in_place", result.inPlace},
                        {"edits", result.edits}});
            result.edits.insert(result.edits.begin(), utf8Of(written) + ": from " + describe(result.before) + " to " +
                                                          describe(result.after));
            report.lines.push_back(json ? jsonLine(row) : joined(result.edits, "\n  "));
            if (!result.miss.empty())
                throw Error(result.miss + "; the nearest that was found is written");
        });
    }
};

} // namespace

void addBalance(CLI::App& app) {
    addCommand<BalanceLevelsCommand>(app, "balance",
                                     "Make levels harder or easier, with small edits, until they have a rating");
}

} // namespace cairn::cli
