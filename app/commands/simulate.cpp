#include "batch.h"
#include "command.h"

#include "birds/level/xml.h"
#include "birds/physics/report.h"
#include "birds/play/pitfalls.h"

namespace cairn::cli {
namespace {

struct SimulateCommand {
    std::vector<std::string> inputs;
    bool json = false;

    void declare(CLI::App& app) {
        addLevelsArgument(app, inputs);
        addRulesOption(app, RulesUse::Judge);
        addJsonFlag(app, json);
    }

    void run() const {
        forEachFile(filesOf(inputs), [&](const Path& file, const std::string&, Report& report) {
            const Level level = levelIn(file, report);
            const Outcome outcome = judgeFully(level, cancellable());
            const std::vector<std::string> warnings = messagesOf(pitfallsOf(level, cancellable()));
            Json row = reportOf(file, outcome);
            row["warnings"] = warnings;
            report.warnOf(file, warnings);
            report.lines.push_back(json ? jsonLine(row) : utf8Of(file) + ": " + explain(outcome));
        });
    }
};

} // namespace

void addSimulate(CLI::App& app) {
    addCommand<SimulateCommand>(app, "simulate", "Let levels run in Box2D, and say whether they stand");
}

} // namespace cairn::cli
