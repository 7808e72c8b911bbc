#include "batch.h"
#include "birds/analysis/pictures.h"
#include "birds/physics/report.h"
#include "birds/play/agents.h"
#include "command.h"
#include "common/text.h"
#include "image/picture_file.h"

namespace cairn::cli {
namespace {

struct AnalyseCommand {
    std::vector<std::string> inputs;
    std::string out;
    std::uint64_t seed = 1;
    int width = 1200;
    bool json = false;

    void declare(CLI::App& app) {
        addLevelsArgument(app, inputs);
        addOutputOption(app, "--out,-o", out, "A folder for a picture of each level's shot map and findings");
        addRulesOption(app, RulesUse::Judge);
        addSeedOption(app, seed);
        addJsonFlag(app, json);
        app.add_option("--width", width, "Of each picture, in pixels")
            ->check(CLI::Range(400, 8000))
            ->capture_default_str();
    }

    static std::vector<Shot> knownSolutionOf(const Path& file, Report& report) {
        try {
            return hasSolution(file) ? readSolution(solutionFileOf(file)) : std::vector<Shot>();
        } catch (const Error& error) {
            report.warnings.emplace_back(error.what());
            return {};
        }
    }

    void run() const {
        const Fonts fonts;
        const std::vector<Path> files = filesOf(inputs);
        forEachFile(files, [&](const Path& file, const std::string& stem, Report& report) {
            const Progress progress = files.size() == 1 ? progressBar() : cancellable();
            const Level level = levelIn(file, report);
            if (const Outcome outcome = judge(level, {.progress = progress.silent()}); !outcome.stands())
                report.warnOf(file, {"does not stand, so it is analysed as it lies once it is at rest"});
            ShotMap map(numberedOpening(level, progress));
            map.refineToTheEnd(progress.part(0, 2));
            const Analysis analysis = analyse(map, {seed, knownSolutionOf(file, report), progress.part(1, 2)});
            if (!out.empty())
                writePng(destinationOf(out, stem + ".png", files.size()), renderAnalysis(map, analysis, width));

            Json row = {{"file", utf8Of(file)}, {"birds", level.birds.size()}};
            row.update(toJson(analysis));
            std::vector<std::string> lines{utf8Of(file) + ":"};
            std::ranges::transform(analysis.findings, std::back_inserter(lines), &LevelFinding::text);
            report.lines.push_back(json ? jsonLine(row) : joined(lines, "\n  "));
        });
    }
};

} // namespace

void addAnalyse(CLI::App& app) {
    addCommand<AnalyseCommand>(app, "analyse", "Say why levels are easy or hard, and draw their shot maps");
}

} // namespace cairn::cli
