#include "batch.h"
#include "command.h"

#include "birds/dataset/constructive.h"
#include "birds/dataset/statistics.h"
#include "birds/level/xml.h"
#include "common/table.h"

namespace cairn::cli {
namespace {

struct MakeCommand {
    std::string out;
    std::size_t count = 1000;
    std::uint64_t first = 0;
    std::uint64_t seed = 1;
    ConstructiveOptions options;

    void declare(CLI::App& app) {
        addOutOption(app, out);
        addRangeOptions(app, count, first);
        addSeedOption(app, seed);
        app.add_option("--family,--style", options.styles, "Only these families")->check(CLI::IsMember(familyNames()));
        app.add_option("--symmetric", options.symmetricShare, "The share made symmetric")
            ->check(CLI::Range(0.0, 1.0))
            ->capture_default_str();
        app.add_flag("--wood-only", options.woodOnly, "Build everything of wood");
        app.add_flag("!--no-leaning", options.leaning, "No rafters or ramps, which a GAN's cells cannot hold");
        app.add_flag("--drop-grid", options.dropGrid, "Build what stands on the columns of the sequence VAE");
    }

    void run() const {
        forEachIndex(count, [&](std::size_t offset, Report&) {
            writeLevel(destinationOf(out, "structure-" + zeroPadded(first + offset, 5) + ".xml", count),
                       constructStructure(seed, first + offset, options));
        });
    }
};

struct SplitCommand {
    std::vector<std::string> inputs;
    std::string out;
    double gap = kStructureGap;
    std::size_t leastBlocks = 0;

    void declare(CLI::App& app) {
        addLevelsArgument(app, inputs);
        addOutFolderOption(app, out);
        app.add_option("--least-blocks", leastBlocks, "Leave out structures with fewer");
        app.add_option("--gap", gap, "Pieces this near belong together")
            ->check(CLI::Range(0.0, 10.0))
            ->capture_default_str();
    }

    void run() const {
        forEachFile(filesOf(inputs), [&](const Path& file, const std::string& stem, Report& report) {
            const Level level = levelIn(file, report);
            if (!foreignNotesOn(level).empty())
                report.warnOf(file, {"its structures are written without what Cairn does not know"});
            std::size_t number = 0;
            std::vector<Level> structures = splitIntoStructures(level, gap);
            const std::size_t small = std::erase_if(
                structures, [&](const Level& one) { return countOf(one.pieces, PieceKind::Block) < leastBlocks; });
            for (const Level& structure : structures)
                writeLevel(Path(out) / (stem + "_" + std::to_string(++number) + ".xml"), structure);
            report.lines.push_back(utf8Of(file) + ": " + counted(number, "structure") + ", without " +
                                   counted(countOf(level.pieces, PieceKind::Platform), "platform") +
                                   (small > 0 ? " and " + counted(small, "smaller one") : ""));
        });
    }
};

struct MergeCommand {
    std::vector<std::string> inputs;
    std::string out;

    void declare(CLI::App& app) {
        addLevelsArgument(app, inputs);
        addOutOption(app, out);
    }

    void run() const {
        const std::vector<NamedLevel> levels = levelsOf(inputs);
        addLevelsTo(out, levels);
        print("kept " + std::to_string(levels.size()) + " of " + counted(levels.size(), "level"));
    }

    /// Writes only what `select` leaves of them.
    void run(const std::function<std::vector<NamedLevel>(std::vector<NamedLevel>)>& select) const {
        std::vector<NamedLevel> levels = levelsOf(inputs);
        const auto countInOutput = [&] {
            return static_cast<std::size_t>(
                std::ranges::count_if(levels, [&](const NamedLevel& named) { return liesIn(named.file, out); }));
        };
        const std::size_t before = levels.size();
        const std::size_t there = countInOutput();
        levels = select(std::move(levels));
        writeLevelsTo(out, levels);
        print("kept " + std::to_string(levels.size()) + " of " + counted(before, "level"));
        if (const std::size_t staying = there - countInOutput(); staying > 0)
            warn(out + ": still holds the " + counted(staying, "input") +
                 " that did not pass; write to another folder");
    }
};

struct FilterCommand {
    MergeCommand merge;
    DatasetFilters filters;

    void declare(CLI::App& app) {
        merge.declare(app);
        app.add_flag("--metadata", filters.metadata, "Drop twins in block counts and size");
        app.add_flag("--shape", filters.shape, "Drop twins in silhouette");
        app.add_option("--near", filters.near, "Drop a level that overlaps an earlier one by more than this")
            ->check(CLI::Range(0.1, 1.0));
        app.add_flag("--stands", filters.standing, "Keep only what stands");
        app.add_flag("--wood-only", filters.woodOnly, "Turn every block into wood");
        app.footer("With no filter named, --metadata and --shape run, as in the paper.");
    }

    void run() {
        if (!filters.metadata && !filters.shape && !filters.standing && !filters.woodOnly && filters.near == 1)
            filters.metadata = filters.shape = true;
        merge.run([&](std::vector<NamedLevel> levels) { return filtered(std::move(levels), filters, progressBar()); });
    }
};

struct BalanceCommand {
    MergeCommand merge;
    std::size_t bucket = 50;
    std::uint64_t seed = 1;

    void declare(CLI::App& app) {
        merge.declare(app);
        addSeedOption(app, seed);
        app.add_option("--bucket", bucket, "The fewest levels in a band of heights")
            ->check(CLI::Range(1, 1000000))
            ->capture_default_str();
    }

    void run() const {
        merge.run([&](std::vector<NamedLevel> levels) { return balancedByHeight(std::move(levels), bucket, seed); });
    }
};

struct StatsCommand {
    std::vector<std::string> inputs;
    std::string out;
    bool json = false;
    bool simulated = false;

    void declare(CLI::App& app) {
        addLevelsArgument(app, inputs);
        addJsonFlag(app, json);
        app.add_flag("--simulate", simulated, "Add the measures that need a simulation");
        addOutputOption(app, "--out,-o", out, "A .csv or .json file, or a folder for stats.csv and stats.json");
    }

    void run() const {
        const Statistics statistics = statisticsOf(
            levelsOf(inputs), simulated ? Measure::Cost::Simulation : Measure::Cost::Geometry, progressBar());
        const std::string csv = toCsv(statistics);
        print(json ? jsonLine(toJson(statistics)) : std::string(trimmed(csv)));
        const Path table = destinationOf(out, "stats.csv", 1);
        const Path report = destinationOf(out, "stats.json", 1);
        if (!out.empty() && report != out)
            writeFile(table, csv);
        if (!out.empty() && table != out)
            writeJson(report, toJson(statistics));
    }
};

} // namespace

void addDataset(CLI::App& app) {
    CLI::App& dataset =
        *app.add_subcommand("dataset", "Make, prepare and describe sets of levels")->require_subcommand(1);
    addCommand<MakeCommand>(dataset, "make", "Build sound structures by rule, to train on");
    addCommand<SplitCommand>(dataset, "split", "Write each structure of a level as a level of its own");
    addCommand<FilterCommand>(dataset, "filter", "Drop twins, or what falls");
    addCommand<BalanceCommand>(dataset, "balance", "Even out the number of levels of each height");
    addCommand<MergeCommand>(dataset, "merge", "Put several sets into one folder");
    addCommand<StatsCommand>(dataset, "stats", "Size, density, blocks, pigs and block frequencies, as CSV or JSON");
}

} // namespace cairn::cli
