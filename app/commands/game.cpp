#include "batch.h"
#include "command.h"

#include "birds/level/foreign.h"
#include "birds/link/game_link.h"
#include "birds/link/level_pack.h"
#include "birds/link/visiting_levels.h"

#include "birds/link/phy_q.h"
#include <QCoreApplication>

namespace cairn::cli {
namespace {

struct PackCommand {
    std::vector<std::string> inputs;
    std::string game;
    int first = 0;
    bool keepForeign = false;

    void declare(CLI::App& app) {
        addLevelsArgument(app, inputs);
        app.add_option("--game", game, "The game's folder or program")->required();
        app.add_option("--first", first, "The number of the first level; by default the next free one")
            ->check(CLI::Range(kFirstCustomLevel, 1000000));
        addOverwriteFlag(app, "Replace levels that have those numbers");
        addKeepForeignFlag(app, keepForeign);
        addRulesOption(app, RulesUse::Refit);
    }

    /// Calls `write` with the arguments of writeLevelPack().
    template <class Write>
    auto exportWith(const std::vector<NamedLevel>& named, Write write) const {
        const Path folder = levelFolderOf(game);
        std::ranges::for_each(endKilledVisit(folder), warn);
        const Rules* rules = chosenRules() == nullptr && isPhyQLevelFolder(folder) ? &phyQRules() : chosenRules();
        std::vector<Level> levels(named.size());
        forEachIndex(named.size(), [&](std::size_t i, Report& report) {
            const auto& [file, level] = std::tie(named[i].file, named[i].level);
            if (rules != chosenRules() && level.rules != rules)
                report.warnOf(file, {"was set down again for the smaller blocks of this Phy-Q build; --rules stock "
                                     "leaves it as it is"});
            levels[i] = refitted(level, file, report, rules);
            report.warnOf(file, birdsGame().warningsFor(levels[i], cancellable()));
            report.warnOf(file, leftOutOfExport(levels[i], keepForeign));
        });
        return write(folder, levels, first > 0 ? first : nextFreeNumber(folder), overwrites());
    }

    void run() const {
        const std::vector<Path> files = exportWith(levelsOf(inputs), keepForeign ? writeForkPack : writeLevelPack);
        for (const Path& file : files)
            print(utf8Of(file));
        std::ranges::for_each(finishExport(files), warn);
    }
};

struct RemoteCommand {
    PackCommand pack;
    std::string screenshots;
    int port = kGamePort;
    double timeout = 30;
    bool start = false;

    void declare(CLI::App& app) {
        pack.declare(app);
        app.add_flag("--start", start, "Start the program that --game names");
        app.add_option("--port", port, "Where the game connects, on loopback")
            ->check(CLI::Range(1, 65535))
            ->capture_default_str();
        app.add_option("--timeout", timeout, "Seconds to wait for the game, and for each level")
            ->check(CLI::Range(0.1, 3600.0))
            ->capture_default_str();
        addOutputOption(app, "--screenshots", screenshots, "A folder for the game's picture of each level");
    }

    void run() const {
        int count = 0;
        const QCoreApplication events(count, nullptr);
        GameLink link({port, std::chrono::milliseconds(std::llround(timeout * 1000)), cancellable()});
        const std::vector<NamedLevel> levels = levelsOf(pack.inputs);
        const VisitingLevels visit =
            pack.exportWith(levels, [&](const auto&... all) { return VisitingLevels(all..., pack.keepForeign); });
        const std::vector<Path>& files = visit.files();
        if (start)
            startGame(pack.game, port);
        link.reloadLevels();
        for (std::size_t i = 0; i < files.size(); ++i) {
            Json row = {{"file", utf8Of(levels[i].file)}};
            row.update(link.showLevel(gameIndexOf(files[i])));
            if (!screenshots.empty())
                writeFile(screenshots / files[i].stem().concat(".png"), link.screenshot());
            print(jsonLine(row));
        }
    }
};

} // namespace

void addGame(CLI::App& app) {
    CLI::App& game = *app.add_subcommand("game", "Work with a Science Birds build")->require_subcommand(1);
    addCommand<PackCommand>(game, "export", "Add levels to the game's folder, numbered as it expects");
    addCommand<RemoteCommand>(game, "simulate", "Print the running game's record of each level as JSON");
}

} // namespace cairn::cli
