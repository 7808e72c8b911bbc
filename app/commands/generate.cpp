#include "batch.h"
#include "command.h"

#include "birds/level/xml.h"
#include "birds/physics/report.h"
#include "birds/whole_level.h"
#include "common/table.h"
#include "image/npy.h"

namespace cairn::cli {
namespace {

struct GenerateCommand {
    GenerateArguments job{kDefaultModel};
    std::string imageFolder;
    GenerateOptions options{.progress = cancellable()};
    WholeLevelOptions whole{.structures = 1, .progress = cancellable()};
    std::vector<CLI::Option*> wholeOptions;
    bool json = false;

    void declare(CLI::App& app) {
        job.declare(app);
        addJsonFlag(app, json);
        CLI::Option* images = app.add_option("--save-images", imageFolder, "A folder for each level's image, as .npy");
        CLI::Option* targets = addTargetOption(app, options.wishes);
        wholeOptions = {
            app.add_option("--structures", whole.structures, "Structures in each level")
                ->check(CLI::Range(1, kMostStructures)),
            app.add_flag("--solvable", whole.solvable, "Keep only what the planning agent wins, and save its shots"),
            app.add_option("--difficulty", whole.difficulty, "Two, one or no spare birds")
                ->check(CLI::IsMember(namesOf(difficultyTable())))
                ->capture_default_str(),
            app.add_flag("--tnt", whole.tnt, "Put TNT in the structures"),
            app.add_flag("--ornaments", whole.ornaments, "Put round and triangular pieces on the roofs")};
        for (CLI::Option* option : wholeOptions)
            option->group("Whole levels")->excludes("--no-retry")->excludes(images)->excludes(targets);
        addDecoderOptions(app, options.decoding);
    }

    void run() {
        const auto generator = job.load<Generator>(birdsGame());
        options.retry = job.retry;
        whole.decoding = options.decoding;
        const bool wholeLevels =
            std::ranges::any_of(wholeOptions, [](const CLI::Option* option) { return !option->empty(); });
        forEachIndex(job.count, [&](std::size_t offset, Report& report) {
            const std::uint64_t index = job.first + offset;
            const Path file = numberedFile(job.out, index, birdsGame());
            std::optional<Outcome> outcome;
            Level level;
            if (wholeLevels) {
                WholeLevel made = generateWholeLevel(generator, job.seed, index, whole);
                if (whole.solvable)
                    writeSolution(solutionFileOf(file), made.solution);
                level = std::move(made.level);
            } else {
                Sample sample = generator.generate(job.seed, index, options);
                report.warnOf(file, options.wishes.missedBy(sample.level.pieces));
                if (!imageFolder.empty())
                    writeNpy(Path(imageFolder) / file.stem().concat(".npy"), generator.exported(sample.image));
                level = std::move(sample.level);
                outcome = std::move(sample.outcome);
            }
            writeLevel(file, level);
            if (json)
                report.lines.push_back(jsonLine(reportOf(file, outcome ? *outcome : simulate(level))));
        });
    }
};

} // namespace

void addGenerate(CLI::App& app) {
    addCommand<GenerateCommand>(app, "generate", "Make sound levels with a neural generator");
}

} // namespace cairn::cli
