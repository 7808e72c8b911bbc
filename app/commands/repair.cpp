#include "batch.h"
#include "command.h"

#include "birds/level/xml.h"
#include "birds/physics/report.h"
#include "birds/repair/repair.h"
#include "common/text.h"

namespace cairn::cli {
namespace {

struct RepairCommand {
    std::vector<std::string> inputs;
    LevelOutput output;
    RepairOptions options;
    bool json = false;

    void declare(CLI::App& app) {
        addLevelsArgument(app, inputs);
        output.declare(app);
        addRulesOption(app, RulesUse::Judge);
        addJsonFlag(app, json);
        app.add_option("--max-nudge", options.maxNudge, "How far a block or TNT may move sideways")
            ->check(CLI::Range(0.0, 2.0))
            ->capture_default_str();
        app.add_option("--beam-width", options.beamWidth, "More is slower, and changes a little less")
            ->check(CLI::Range(1, 256))
            ->capture_default_str();
        app.add_flag("!--no-swaps", options.allowSwaps, "Never swap a block for another");
        app.add_flag("!--no-props", options.allowProps, "Never add a shim or a pillar");
    }

    void run() const {
        const std::vector<Path> files = filesOf(inputs);
        forEachFile(files, [&](const Path& file, const std::string& stem, Report& report) {
            RepairOptions own = options;
            own.progress = files.size() == 1 ? progressBar() : cancellable();
            const Repaired repaired = repair(levelIn(file, report), own);
            if (repaired.inPlace < kLeastInPlace)
                report.warnOf(file, {remarkOn(repaired)});
            output.write(stem, files.size(), repaired.level, report);
            std::vector<std::string> changes;
            std::ranges::transform(repaired.changes, std::back_inserter(changes),
                                   [](const Change& change) { return describe(change); });
            if (json) {
                Json row = reportOf(file, repaired.outcome);
                row["changes"] = changes;
                row["in_place"] = repaired.inPlace;
                report.lines.push_back(jsonLine(row));
            } else {
                changes.insert(changes.begin(), utf8Of(file) + ": " + counted(changes.size(), "change") +
                                                    (changes.empty() ? "" : "; " + remarkOn(repaired)) + ". " +
                                                    explain(repaired.outcome));
                report.lines.push_back(joined(changes, "\n  "));
            }
            if (!repaired.outcome.standsClear())
                throw Error("cannot be made to stand");
        });
    }
};

} // namespace

void addRepair(CLI::App& app) {
    addCommand<RepairCommand>(app, "repair", "Change levels as little as possible until they stand");
}

} // namespace cairn::cli
