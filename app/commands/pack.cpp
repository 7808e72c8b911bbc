#include "batch.h"
#include "command.h"

#include "birds/pack/campaign.h"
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
        Json line = reportOf(file, judgeFully(entry.level));
        line.update({{"name", entry.name},
                     {"idea", entry.idea},
                     {"birds", entry.level.birds.size()},
                     {"shots", entry.solution.size()},
                     {"rating", entry.rating ? Json(*entry.rating) : Json()},
                     {"outdated", entry.outdated}});
        if (entry.outdated)
            warn(utf8Of(file) + ": was edited after it was rated, and its solution is only written if it still wins");
        print(json ? jsonLine(line)
                   : utf8Of(file) + ": " + entry.name + ", " + counted(entry.level.birds.size(), "bird") +
                         (entry.rating ? ", difficulty " + formatFixed(*entry.rating, 2) : ""));
    }
    const std::size_t all = std::ranges::count_if(std::filesystem::directory_iterator(folder),
                                                  [](const auto& file) { return extensionOf(file.path()) == ".xml"; });
    if (all > pack.size())
        warn(utf8Of(folder) + ": also holds " + counted(all - pack.size(), "other level") +
             ", which the game would mix in");
}

struct PackMakeCommand {
    GenerateArguments job{kDefaultBuilder};
    bool json = false;

    void declare(CLI::App& app) {
        job.count = 20;
        addOutFolderOption(app, job.out);
        app.add_option("--count,-n", job.count, "Levels in the pack")
            ->check(CLI::Range(std::size_t{1}, kMostPackLevels))
            ->capture_default_str();
        addSeedOption(app, job.seed);
        addModelOptions(app, job.model, job.device);
        addJsonFlag(app, json);
    }

    void run() const {
        const FolderLock lock(job.out, "pack make");
        const Path file = findModel(job.model);
        const Path unfinishedFile = Path(job.out) / (std::string("unfinished") + kPackExtension);
        CampaignOptions options{.seed = job.seed, .count = job.count, .progress = progressBar()};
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

    void declare(CLI::App& app) {
        app.add_option("pack", file, "A .cairn-pack file")->required();
        addOutFolderOption(app, out);
        addKeepForeignFlag(app, keepForeign);
        addJsonFlag(app, json);
    }

    void run() const {
        const Pack pack = readPack(file);
        requireWritableFolder(out);
        exportAndReport(pack, out, json, keepForeign);
    }
};

} // namespace

void addPack(CLI::App& app) {
    CLI::App& pack = *app.add_subcommand("pack", "Campaigns of levels that rise in difficulty")->require_subcommand(1);
    addCommand<PackMakeCommand>(pack, "make", "Make a campaign, with solutions and an overview");
    addCommand<PackExportCommand>(pack, "export", "Write a pack's levels as the game wants them");
}

} // namespace cairn::cli
