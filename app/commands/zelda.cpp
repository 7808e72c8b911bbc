#include "batch.h"
#include "command.h"

#include "zelda/generator.h"

namespace cairn::cli {
namespace {

struct ZeldaGenerateCommand {
    GenerateArguments job{zelda::kDefaultModel};

    void declare(CLI::App& app) { job.declare(app); }

    void run() const {
        const auto generator = job.load<zelda::Generator>(zeldaGame());
        forEachIndex(job.count, [&](std::size_t offset, Report&) {
            zelda::writeDungeon(numberedFile(job.out, job.first + offset, zeldaGame()),
                                generator.generate(job.seed, job.first + offset, job.retry));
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
        for (const Path& file : filesOf(inputs, {".txt"})) {
            cancellable().throwIfCancelled();
            try {
                const zelda::Dungeon level = zelda::readDungeon(file);
                if (summary)
                    all.push_back(level);
                else
                    describe(file, level);
            } catch (const Error& error) {
                fail(error.what());
            }
        }
        if (summary)
            printRows({zelda::measureSet(all)}, json);
    }

    void describe(const Path& file, const zelda::Dungeon& level) const {
        const zelda::Playability result = zelda::check(level);
        print(!json ? file.string() + ": " + result.explain()
                    : jsonLine({{"file", file.string()},
                                {"playable", result.playable()},
                                {"faults", result.faults},
                                {"key_behind_goal", result.keyBehindGoal},
                                {"path", result.steps()},
                                {"width", level.width},
                                {"height", level.height},
                                {"walls", zelda::placesOf(level, zelda::Wall).size()},
                                {"enemies", zelda::countEnemies(level)}}));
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
