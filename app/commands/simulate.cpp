#include "batch.h"
#include "command.h"

#include "birds/level/xml.h"
#include "birds/physics/report.h"

namespace cairn::cli {
namespace {

struct SimulateCommand {
    std::vector<std::string> inputs;
    bool json = false;

    void declare(CLI::App& app) {
        addLevelsArgument(app, inputs);
        addJsonFlag(app, json);
    }

    void run() const {
        forEachFile(filesOf(inputs), [&](const Path& file, const std::string&, Report& report) {
            const Outcome outcome = simulate(readLevel(file), {.progress = cancellable()});
            report.lines.push_back(json ? jsonLine(reportOf(file, outcome)) : file.string() + ": " + explain(outcome));
        });
    }
};

} // namespace

void addSimulate(CLI::App& app) {
    addCommand<SimulateCommand>(app, "simulate", "Let levels run in Box2D, and say whether they stand");
}

} // namespace cairn::cli
