#include "batch.h"
#include "command.h"

#include "zelda/generator.h"

namespace cairn::cli {
namespace {

Json dungeonReportOf(const Path& file, const zelda::Dungeon& level) {
    const zelda::Playability result = zelda::check(level);
    return {{"file", utf8Of(file)},
            {"playable", result.playable()},
            {"faults", result.faults},
            {"key_behind_goal", result.keyBehindGoal},
            {"path", result.steps()},
            {"width", level.width},
            {"height", level.height},
            {"walls", zelda::placesOf(level, zelda::Wall).size()},
            {"enemies", zelda::countEnemies(level)},
            {"all_reachable", zelda::isAllReachable(level)}};
}

struct ZeldaGenerateCommand {
    GenerateArguments job{zelda::kDefaultModel};

    bool json = false;

    void declare(CLI::App& app) {
        job.declare(app);
        addJsonFlag(app, json);
    }

    void run() const {
        const auto generator = job.load<zelda::Generator>(zeldaGame());
        forEachIndex(job.count, [&](std::size_t offset, Report& report) {
            const Path file = job.fileOf(offset, zeldaGame());
            const zelda::Dungeon level = generator.generate(job.seed, job.first + offset, job.retry);
            zelda::writeDungeon(file, level);
            if (json)
                report.lines.push_back(jsonLine(dungeonReportOf(file, level)));
        });
    }
};

struct ZeldaCheckCommand {
    std::vector<std::string> inputs;
    bool json = false;
    bool summary = false;

    void declare(CLI::App& app) {
        addLevelsArgument(app, inputs);
        addJsonFlag(app, json);
        app.add_flag("--summary", summary, "Print the paper's measures of the whole set instead");
    }

    void run() const {
        std::vector<zelda::Dungeon> all;
        for (const Path& file : filesOf(inputs, zeldaGame())) {
            cancellable().throwIfCancelled();
            try {
                const zelda::Dungeon level = std::get<zelda::Dungeon>(zeldaGame().read(file).levels.front());
                if (summary)
                    all.push_back(level);
                else
                    print(json ? jsonLine(dungeonReportOf(file, level))
                               : utf8Of(file) + ": " + zelda::check(level).explain());
            } catch (const Error& error) {
                fail(error.what());
            }
        }
        if (summary)
            printRows({zelda::measureSet(all)}, json);
    }
};

} // namespace

void addZelda(CLI::App& app) {
    CLI::App& group = *app.add_subcommand("zelda", "Levels for GVGAI's Zelda")->require_subcommand(1);
    addCommand<ZeldaGenerateCommand>(group, "generate", "Make playable levels");
    addCommand<ZeldaCheckCommand>(group, "check", "Say whether levels are playable, and why not");
    addTrain(group, zeldaGame());
    addEvolve(group, zeldaGame());
    addExplore(group, zeldaGame());
    addRender(group, zeldaGame());
}

} // namespace cairn::cli
