#include "batch.h"
#include "command.h"

#include "birds/level/xml.h"

namespace cairn::cli {
namespace {

struct ConvertCommand {
    std::vector<std::string> inputs;
    LevelOutput output;

    void declare(CLI::App& app) {
        addLevelsArgument(app, inputs);
        output.declare(app);
        addRulesOption(app, RulesUse::Refit);
    }

    void run() const {
        const std::vector<Path> files = filesOf(inputs);
        forEachFile(files, [&](const Path& file, const std::string& stem, Report& report) {
            output.write(stem, files.size(), refitted(levelIn(file, report), file, report), report);
        });
    }
};

} // namespace

void addConvert(CLI::App& app) {
    addCommand<ConvertCommand>(app, "convert", "Rewrite levels of any dialect in the form that the game loads");
}

} // namespace cairn::cli
