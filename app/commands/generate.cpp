#include "batch.h"
#include "command.h"

#include "birds/whole_level.h"
#include "common/table.h"
#include "level/xml.h"
#include "physics/report.h"
#include "raster/npy.h"

namespace cairn::cli {
namespace {

struct GenerateCommand {
    std::string out;
    std::string imageFolder;
    std::string model = kDefaultModel;
    std::string device = "cpu";
    std::size_t count = 10;
    std::uint64_t first = 0;
    std::uint64_t seed = 1;
    GenerateOptions options{.progress = cancellable()};
    WholeLevelOptions whole{.structures = 1, .progress = cancellable()};
    std::vector<CLI::Option*> wholeOptions;
    bool json = false;

    void declare(CLI::App& app) {
        addOutOption(app, out);
        addRangeOptions(app, count, first);
        addSeedOption(app, seed);
        addJsonFlag(app, json);
        app.add_option("--model", model, "A name from cairn models, a model file or a training folder")
            ->capture_default_str();
        app.add_option("--device", device, "auto, cpu, cuda or cuda:N")->capture_default_str();
        CLI::Option* noRetry =
            app.add_flag("!--no-retry", options.retry, "Write each latent's first result, sound or not");
        CLI::Option* images = app.add_option("--save-images", imageFolder, "A folder for each level's image, as .npy");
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
            option->group("Whole levels")->excludes(noRetry)->excludes(images);
        addDecoderOptions(app, options.decoding);
    }

    void run() {
        const Generator generator(findModel(model), device);
        whole.decoding = options.decoding;
        const bool wholeLevels =
            std::ranges::any_of(wholeOptions, [](const CLI::Option* option) { return !option->empty(); });
        forEachIndex(count, [&](std::size_t offset, Report& report) {
            const std::uint64_t index = first + offset;
            const Path file = Path(out) / ("level-" + zeroPadded(index, 5) + ".xml");
            std::optional<Outcome> outcome;
            Level level;
            if (wholeLevels) {
                WholeLevel made = generateWholeLevel(generator, seed, index, whole);
                if (whole.solvable)
                    writeSolution(solutionFileOf(file), made.solution);
                level = std::move(made.level);
            } else {
                Sample sample = generator.generate(seed, index, options);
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
