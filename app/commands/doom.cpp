#include "batch.h"
#include "command.h"

#include "common/table.h"
#include "doom/generator.h"
#include "doom/pictures.h"
#include "doom/training.h"
#include "doom/wad.h"
#include "doom/walk.h"
#include "doom_maps.h"
#include "games/evolution.h"

#include <deque>

namespace cairn::cli {
namespace {

void forEachMap(const std::vector<std::string>& inputs, const std::function<void(const NamedMap&, Report&)>& work) {
    const std::vector<NamedMap> maps = mapsOf(inputs);
    forEachIndex(maps.size(),
                 [&](std::size_t i, Report& report) { namingFile(maps[i].file, [&] { work(maps[i], report); }); });
}

struct DoomGenerateCommand {
    GenerateArguments job{doom::kDefaultModel};
    std::vector<std::string> factors;
    std::vector<std::string> values;
    std::string sketch;
    bool json = false;

    void declare(CLI::App& app) {
        job.declare(app);
        addJsonFlag(app, json);
        const std::string group = "Features; by default those of training examples";
        app.add_option("--value", values, "As NAME=30, for: " + joined(namesOf(doom::conditionTable()), ", "))
            ->group(group);
        app.add_option("--factor", factors, "As NAME=0.8; 0 and 1 are a deviation below and above the mean")
            ->group(group);
        app.add_option("--sketch", sketch, "A picture of a floor's outline, to take all seven from")->group(group);
    }

    [[nodiscard]] doom::Wishes wishesFor(const doom::Generator& generator) const {
        if (!generator.conditional() && !(sketch.empty() && factors.empty() && values.empty()))
            throw UsageError("this model is unconditional, so it takes no features");
        doom::Wishes wishes;
        if (!sketch.empty())
            wishes = namingFile(
                sketch, [&] { return doom::wishesOf(doom::readOutline(sketch, generator.model().network.size)); });
        for (const auto* texts : {&factors, &values}) {
            for (const std::string& text : *texts) {
                const Goal wish = Goal::parseTarget(text);
                const auto feature = static_cast<std::size_t>(
                    &rowNamed(doom::conditionTable(), wish.measure, "feature") - doom::conditionTable().data());
                if (texts == &factors)
                    requireRange(wish.target, 0, 1, "a factor");
                wishes[feature] =
                    texts == &factors ? generator.space().valueOfFactor(feature, wish.target) : wish.target;
            }
        }
        for (std::size_t i = 0; i < wishes.size(); ++i)
            if (const auto [least, most] = generator.space().rangeOf(i);
                wishes[i] && (wishes[i] < least || wishes[i] > most))
                warn("this model knows values of " + std::string(doom::conditionTable()[i].name) + " from " +
                     formatFixed(least, 1) + " to " + formatFixed(most, 1) + " only");
        return wishes;
    }

    static Json named(const doom::Conditions& conditions) {
        Json json;
        for (std::size_t i = 0; i < conditions.size(); ++i)
            json[std::string(doom::conditionTable()[i].name)] = tidy(conditions[i]);
        return json;
    }

    void run() const {
        const auto generator = job.load<doom::Generator>(doomGame());
        const doom::Wishes wishes = wishesFor(generator);
        forEachIndex(job.count, [&](std::size_t offset, Report& report) {
            const std::uint64_t index = job.first + offset;
            const Path file = numberedFile(job.out, index, doomGame());
            const doom::Map map = generator.generate(job.seed, index, wishes, job.retry);
            doom::writeWad(file, map);
            if (json)
                report.lines.push_back(jsonLine(
                    {{"file", file.string()},
                     {"asked",
                      generator.conditional() ? named(generator.conditionsFor(job.seed, index, wishes)) : Json()},
                     {"obtained", named(doom::conditionsOf(doom::featureMapsOf(map)))}}));
        });
    }
};

struct DoomExtractCommand {
    std::vector<std::string> inputs;
    std::string out;

    void declare(CLI::App& app) {
        app.add_option("wads", inputs, "WAD files, or folders of them")->required();
        addOutOption(app, out);
    }

    void run() const {
        forEachMap(inputs, [&](const NamedMap& named, Report& report) {
            doom::extract(named.map, Path(out) / named.stem);
            report.lines.push_back((Path(out) / (named.stem + ".json")).string());
        });
    }
};

struct DoomCheckCommand {
    std::vector<std::string> inputs;
    bool json = false;

    void declare(CLI::App& app) {
        app.add_option("wads", inputs, "WAD files, or folders of them")->required();
        addJsonFlag(app, json);
    }

    void run() const {
        forEachMap(inputs, [&](const NamedMap& named, Report& report) {
            const doom::Walk walk = doom::walkThrough(named.map);
            report.lines.push_back(!json ? named.file.string() + " " + named.map.name + ": " + walk.explain()
                                         : jsonLine({{"file", named.file.string()},
                                                     {"map", named.map.name},
                                                     {"playable", walk.playable()},
                                                     {"walk", walk.lengthToExit},
                                                     {"things_out_of_reach", walk.thingsOutOfReach}}));
        });
    }
};

} // namespace

void addDoom(CLI::App& app) {
    CLI::App& group = *app.add_subcommand("doom", "Maps for DOOM II and Freedoom")->require_subcommand(1);
    addCommand<DoomGenerateCommand>(group, "generate", "Make WADs that play");
    addCommand<DoomExtractCommand>(group, "extract", "Write each map's layers, text form, room graph and features");
    addCommand<DoomCheckCommand>(group, "check", "Say whether each map's exit can be reached");
    addTrain(group, doomGame());
    addDoomExperiments(group);
    addEvolve(group, doomGame());
    addExplore(group, doomGame());
    addRender(group, doomGame());
}

} // namespace cairn::cli
