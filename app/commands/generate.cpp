#include "batch.h"
#include "command.h"

#include "birds/level/xml.h"
#include "birds/pack/orders.h"
#include "birds/pack/pack.h"
#include "birds/physics/report.h"
#include "birds/puzzle/whole_level.h"
#include "common/table.h"
#include "image/npy.h"

#include <chrono>

namespace cairn::cli {
namespace {

struct GenerateCommand {
    GenerateArguments job{kDefaultModel};
    std::string imageFolder;
    bool ownImages = false;
    ScriptArguments script;
    std::string parameters;
    GenerateOptions options{.progress = cancellable()};
    WholeLevelOptions whole{.structures = 1, .progress = cancellable()};
    std::vector<CLI::Option*> wholeOptions;
    CLI::Option* modelOption = nullptr;
    bool json = false;

    void declare(CLI::App& app) {
        job.declare(app);
        modelOption = app.get_option("--model");
        modelOption->description(modelOption->get_description() + "; for whole levels, builder");
        addJsonFlag(app, json);
        addRulesOption(app, RulesUse::Refit);
        CLI::Option* images = addOutputOption(
            app, "--save-images", imageFolder,
            "A folder for each level's image, as 128 x 128 x 5 .npy, without triangles, circles or TNT");
        app.add_flag("--own-images", ownImages, "Save the network's own images there, which decode to the same levels")
            ->needs(images);
        script.declare(app);
        CLI::Option* targets = addTargetOption(app, options.wishes);
        wholeOptions = {
            app.add_option("--structures", whole.structures, "Structures in each level")
                ->check(CLI::Range(1, kMostStructures)),
            app.add_flag("--solvable", whole.solvable, "Make sure that a hand can win it, and save the shots"),
            app.add_option("--difficulty", whole.difficulty,
                           "How well the pigs are hidden, and how many birds are spare")
                ->check(CLI::IsMember(namesOf(difficultyTable())))
                ->capture_default_str(),
            app.add_option("--idea", whole.idea, "What the level is about")->check(CLI::IsMember(ideaNames())),
            app.add_option("--landscape", whole.landscape)->check(CLI::IsMember(landscapeNames())),
            addBirdsOption(app, whole.birds),
            app.add_flag("--chain", whole.chained, "Let a second idea follow the first"),
            app.add_flag("--misleading", whole.misleading, "Make sure that the obvious first shot fails"),
            app.add_option("--size", whole.size, "From 0, about 12 blocks, to 1, about 100")
                ->check(CLI::Range(0.0, 1.0)),
            app.add_flag("--tnt", whole.tnt, "Put TNT in the structures"),
            app.add_flag("--ornaments", whole.ornaments, "Put round and triangular pieces on the roofs")};
        for (CLI::Option* option : wholeOptions)
            option->group("Whole levels")->excludes("--no-retry")->excludes(images)->excludes(targets);
        CLI::Option* orders = app.add_option("--parameters", parameters,
                                             "The AIBirds competition's parameters.txt, which sets the counts")
                                  ->group("Whole levels");
        for (CLI::Option* other : wholeOptions)
            orders->excludes(other);
        orders->excludes("--count")->excludes("--first")->excludes("--no-retry")->excludes(images)->excludes(targets);
        wholeOptions.push_back(orders);
        addDecoderOptions(app, options.decoding);
    }

    void run() {
        const bool wholeLevels =
            std::ranges::any_of(wholeOptions, [](const CLI::Option* option) { return !option->empty(); });
        if (wholeLevels && modelOption->empty())
            job.model = kDefaultBuilder;
        const std::vector<Order> orders =
            parameters.empty() ? std::vector<Order>() : parseOrders(readFile(parameters, kMegabyte), parameters);
        script.allow(job.model);
        const auto generator = job.load<Generator>(birdsGame());
        if (ownImages && generator.model().network.kind() != NetworkKind::Images)
            throw UsageError("this model places pieces, and has no images of its own");
        if (!orders.empty()) {
            fill(orders, generator);
            return;
        }
        options.retry = job.retry;
        whole.decoding = options.decoding;
        forEachIndex(job.count, [&](std::size_t offset, Report& report) {
            const std::uint64_t index = job.first + offset;
            const Path file = job.fileOf(offset, birdsGame());
            if (wholeLevels)
                save(file, generateWholeLevel(generator, job.seed, index, whole), report);
            else
                save(file, generator, generator.generate(job.seed, index, options), report);
        });
    }

    void fill(const std::vector<Order>& orders, const Generator& generator) const {
        /// With less time than this for each level on one core, levels are not played to their end.
        constexpr double kLeastMinutes = 0.25;
        std::size_t total = 0;
        for (const Order& order : orders)
            total += order.count;
        std::size_t first = 0;
        for (const Order& order : orders) {
            const auto start = std::chrono::steady_clock::now();
            forEachIndex(order.count, [&](std::size_t offset, Report& report) {
                try {
                    save(campaignFileOf(job.out, first + offset, total),
                         levelToOrder(generator, order, job.seed, first + offset,
                                      order.minutes < kLeastMinutes * static_cast<double>(order.count), cancellable()),
                         report);
                } catch (const FileError&) {
                    throw;
                } catch (const Error& error) {
                    throw FileError(parameters, order.line, std::string("cannot be met: ") + error.what());
                }
            });
            if (std::chrono::steady_clock::now() - start > std::chrono::duration<double>(60 * order.minutes))
                fail(FileError(parameters, order.line + 3, "its levels took longer than the minutes allowed").what());
            first += order.count;
        }
    }

    void save(const Path& file, WholeLevel made, Report& report) const {
        if (chosenRules() != nullptr && chosenRules() != made.level.rules) {
            made.level = refitted(made.level, file, report);
            if (!made.solution.empty()) {
                const Playthrough game = playPlanned(made.level, {.progress = cancellable()});
                made.solution = game.end.won() ? game.shots : std::vector<Shot>();
                if (!game.end.won())
                    made.warnings.push_back("no solution was found under the rules of " +
                                            std::string(chosenRules()->title));
            }
        }
        Json line = json ? reportOf(file, made) : Json();
        if (!made.solution.empty())
            line["tolerance"] = toleranceOf(made.level, made.solution, {.progress = cancellable()});
        writeLevel(file, made.level);
        if (!made.solution.empty())
            writeSolution(solutionFileOf(file), made.solution, {{"tolerance", line["tolerance"]}, {"idea", made.idea}});
        report.warnOf(file, made.warnings);
        if (json)
            report.lines.push_back(jsonLine(line));
    }

    void save(const Path& file, const Generator& generator, const Sample& sample, Report& report) const {
        report.warnOf(file, options.wishes.missedBy(sample.level.pieces));
        if (!imageFolder.empty())
            writeNpy(Path(imageFolder) / file.stem().concat(".npy"),
                     ownImages ? sample.image : generator.exported(sample.image));
        const Level level = refitted(sample.level, file, report);
        writeLevel(file, level);
        if (json)
            report.lines.push_back(
                jsonLine(reportOf(file, level == sample.level ? sample.outcome : judgeFully(level, cancellable()))));
    }
};

} // namespace

void addGenerate(CLI::App& app) {
    addCommand<GenerateCommand>(app, "generate", "Make sound levels with a neural generator");
}

} // namespace cairn::cli
