#include "batch.h"
#include "command.h"

#include "birds/level/xml.h"

namespace cairn::cli {
namespace {

struct ConvertCommand {
    std::vector<std::string> inputs;
    std::string out;

    void declare(CLI::App& app) {
        addLevelsArgument(app, inputs);
        addOutOption(app, out);
    }

    void run() const {
        forEachFile(filesOf(inputs), [&](const Path& file, const std::string& stem, Report&) {
            writeLevel(Path(out) / (stem + ".xml"), readLevel(file));
        });
    }
};

} // namespace

void addConvert(CLI::App& app) {
    addCommand<ConvertCommand>(app, "convert", "Rewrite levels of any dialect in the form that the game loads");
}

} // namespace cairn::cli
