#include "batch.h"
#include "command.h"

#include "birds/level/stage.h"
#include "birds/link/level_pack.h"
#include "birds/pack/campaign.h"
#include "birds/pack/smoothing.h"
#include "birds/pack/unfinished_pack.h"
#include "birds/physics/report.h"
#include "common/folder_lock.h"

namespace cairn::cli {
namespace {

void exportAndReport(const Pack& pack, const Path& folder, bool json, bool keepForeign = false) {
    const Fonts fonts;
    exportPack(folder, pack, cancellable(), keepForeign);
    for (std::size_t i = 0; i < pack.size(); ++i) {
        const Path file = campaignFileOf(folder, i, pack.size());
        const PackLevel& entry = pack[i];
        for (const auto& notes :
             {birdsGame().warningsFor(entry.level, cancellable()), leftOutOfExport(entry.level, keepForeign)})
            for (const std::string& note : notes)
                warn(utf8Of(file) + ": " + note);
        const bool failing = solutionFails(entry, cancellable());
        Json line = reportOf(file, judgeFully(entry.level));
        line.update({{"name", entry.name},
                     {"idea", entry.idea},
                     {"birds", entry.level.birds.size()},
                     {"shots", entry.solution.size()},
                     {"rating", entry.rating ? Json(*entry.rating) : Json()},
                     {"outdated", entry.outdated || failing}});
        if (entry.outdated)
            warn(utf8Of(file) + ": was edited after it was rated, and its solution is only written if it still wins");
        else if (failing)
            warn(utf8Of(file) + ": its solution no longer wins, and is not written; --replan looks for a new one");
        print(json ? jsonLine(line)
                   : utf8Of(file) + ": " + entry.name + ", " + counted(entry.level.birds.size(), "bird") +
                         (entry.rating ? ", rating " + formatFixed(*entry.rating, 2) : ""));
    }
    if (constexpr std::size_t kShown = kLevelsInMenu + 1 - kFirstCustomLevel; pack.size() > kShown)
        warn(utf8Of(folder) + ": the game's menu shows " + std::to_string(kLevelsInMenu) +
             " levels with its own, so the last " + std::to_string(pack.size() - kShown) +
             " can only be reached by Next");
    const std::size_t all = std::ranges::count_if(std::filesystem::directory_iterator(folder),
                                                  [](const auto& file) { return extensionOf(file.path()) == ".xml"; });
    if (all > pack.size())
        warn(utf8Of(folder) + ": also holds " + counted(all - pack.size(), "other level") +
             ", which the game would mix in");
}

struct PackMakeCommand {
    GenerateArguments job{kDefaultBuilder};
    CampaignWishes wishes;
    bool json = false;

    void declare(CLI::App& app) {
        job.count = 20;
        addOutFolderOption(app, job.out);
        app.add_option("--count,-n", job.count, "Levels in the pack")
            ->check(CLI::Range(std::size_t{1}, kMostPackLevels))
            ->capture_default_str();
        app.add_option("--idea", wishes.idea, "The idea of every level")->check(CLI::IsMember(ideaNames()));
        app.add_option("--landscape", wishes.landscape, "The landscape of every level")
            ->check(CLI::IsMember(landscapeNames()));
        addBirdsOption(app, wishes.birds);
        app.add_option("--from", wishes.from, "The first level's difficulty")
            ->check(CLI::Range(0.0, 1.0))
            ->capture_default_str();
        app.add_option("--to", wishes.to, "The last level's difficulty")
            ->check(CLI::Range(0.0, 1.0))
            ->capture_default_str();
        addSeedOption(app, job.seed);
        addModelOptions(app, job.model, job.device);
        addJsonFlag(app, json);
    }

    void run() const {
        const FolderLock lock(job.out, "pack make");
        const Path file = findModel(job.model);
        const Path unfinishedFile = Path(job.out) / (std::string("unfinished") + kPackExtension);
        CampaignOptions options{.seed = job.seed, .count = job.count, .progress = progressBar(), .wishes = wishes};
        UnfinishedPack unfinished(unfinishedFile, options, weightsIdOf(readModel(file)));
        options.finished = unfinished.levels();
        options.onLevel = std::bind_front(&UnfinishedPack::add, &unfinished);
        if (!options.finished.empty()) {
            outputs().claim(unfinishedFile);
            inform("going on from the " + counted(options.finished.size(), "level") + " in " + utf8Of(unfinishedFile));
        }
        Pack pack;
        try {
            pack = makeCampaign(job.load<Generator>(birdsGame()), options);
        } catch (const std::exception&) {
            if (!unfinished.levels().empty())
                warn(utf8Of(unfinishedFile) + ": holds " + counted(unfinished.levels().size(), "finished level") +
                     "; the same command goes on from there");
            throw;
        }
        writePack(Path(job.out) / (std::string("pack") + kPackExtension), pack);
        exportAndReport(pack, job.out, json);
        std::filesystem::remove(unfinishedFile);
    }
};

struct PackExportCommand {
    std::string file;
    std::string out;
    bool json = false;
    bool keepForeign = false;
    bool replan = false;

    void declare(CLI::App& app) {
        app.add_option("pack", file, "A .cairn-pack file")->required();
        app.add_flag("--replan", replan, "Plan and rate anew each level whose solution does not win");
        addRulesOption(app, RulesUse::Refit);
        addOutFolderOption(app, out);
        addKeepForeignFlag(app, keepForeign);
        addJsonFlag(app, json);
    }

    void run() const {
        Pack pack = readPack(file);
        requireWritableFolder(out);
        forEachIndex(pack.size(), [&](std::size_t i, Report& report) {
            PackLevel& entry = pack[i];
            const Rules* const before = entry.level.rules;
            entry.level = refitted(entry.level, campaignFileOf(out, i, pack.size()), report);
            if (entry.level.rules != before || (replan && (entry.outdated || solutionFails(entry, cancellable())))) {
                entry = rated(std::move(entry), cancellable());
                if (entry.solution.empty())
                    report.warnOf(campaignFileOf(out, i, pack.size()), {"no solution was found"});
            }
        });
        exportAndReport(pack, out, json, keepForeign);
    }
};

struct PackSmoothCommand {
    std::string file;
    std::string out;
    std::uint64_t seed = 1;
    bool keepPinned = false;
    bool json = false;

    void declare(CLI::App& app) {
        app.add_option("pack", file, "A .cairn-pack file")->required();
        addOutFolderOption(app, out);
        app.add_flag("--keep-pieces", keepPinned, "Change no pinned piece");
        addSeedOption(app, seed);
        addJsonFlag(app, json);
    }

    void run() const {
        Pack pack = readPack(file);
        requireWritableFolder(out);
        const Smoothed result = smoothed(std::move(pack), keepPinned ? Pins::Keep : Pins::Ignore, seed, progressBar());
        writePack(Path(out) / Path(file).filename(), result.pack);
        std::ranges::for_each(result.changes, inform);
        exportAndReport(result.pack, out, json);
        for (const std::string& miss : result.misses)
            fail(file + ": " + miss);
    }
};

} // namespace

void addPack(CLI::App& app) {
    CLI::App& pack = *app.add_subcommand("pack", "Campaigns of levels that rise in difficulty")->require_subcommand(1);
    addCommand<PackMakeCommand>(pack, "make", "Make a campaign, with solutions and an overview");
    addCommand<PackSmoothCommand>(pack, "smooth", "Balance the levels that are off a pack's curve of difficulty");
    addCommand<PackExportCommand>(pack, "export", "Write a pack's levels as the game wants them");
}

} // namespace cairn::cli
