#include "batch.h"
#include "command.h"

#include "birds/level/chrome.h"
#include "birds/level/xml.h"

namespace cairn::cli {
namespace {

struct ConvertCommand {
    std::vector<std::string> inputs;
    LevelOutput output;
    std::string format;

    void declare(CLI::App& app) {
        addLevelsArgument(app, inputs);
        output.declare(app);
        app.add_option("--format", format,
                       "chrome is the JSON of Angry Birds Chrome, and the default if --out ends in .json")
            ->check(CLI::IsMember({"xml", "chrome"}));
        addRulesOption(app, RulesUse::Refit);
    }

    void run() const {
        const std::vector<Path> files = filesOf(inputs);
        forEachFile(files, [&](const Path& file, const std::string& stem, Report& report) {
            const Level level = refitted(levelIn(file, report), file, report);
            if (format == "xml" ||
                (format.empty() && (extensionOf(output.out) != ".json" || std::filesystem::is_directory(output.out)))) {
                output.write(stem, files.size(), level, report);
                return;
            }
            const ChromeLevel chrome = toChrome(level);
            writeJson(destinationOf(output.out, stem + ".json", files.size()), chrome.json);
            report.warnOf(file, chrome.notes);
        });
    }
};

} // namespace

void addConvert(CLI::App& app) {
    addCommand<ConvertCommand>(app, "convert", "Rewrite levels of any dialect in the form that the game loads");
}

} // namespace cairn::cli
