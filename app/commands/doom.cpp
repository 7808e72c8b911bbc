#include "batch.h"
#include "command.h"

#include "common/table.h"
#include "doom/balance.h"
#include "doom/builder.h"
#include "doom/commission.h"
#include "doom/demo.h"
#include "doom/generator.h"
#include "doom/layer_files.h"
#include "doom/pictures.h"
#include "doom/specials.h"
#include "doom/training.h"
#include "doom/wad.h"
#include "doom/walk.h"
#include "doom_maps.h"
#include "games/evolution.h"
#include "image/picture_file.h"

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
    std::string imageFolder;
    doom::Commission commission;
    int pack = 0;
    bool demos = false;
    bool json = false;

    void declare(CLI::App& app) {
        job.declare(app);
        addJsonFlag(app, json);
        const std::string group = "Features; by default those of training examples";
        app.add_option("--value", values, "As NAME=30, for: " + joined(namesOf(doom::conditionTable()), ", "))
            ->group(group);
        app.add_option("--factor", factors, "As NAME=0.8; 0 and 1 are a deviation below and above the mean")
            ->group(group);
        app.add_option("--sketch", sketch, "A picture of a floor's outline, which the maps keep")->group(group);
        app.add_option("--samples", commission.samples, "How many to choose the nearest from, if any of these is given")
            ->group(group)
            ->capture_default_str();
        CLI::Option* difficulty = app.add_option("--difficulty", commission.difficulty,
                                                 "From 0 to 1: more keys, and more and tougher monsters")
                                      ->capture_default_str();
        app.add_option("--pack", pack, "Maps in each WAD, from MAP01 and rising in difficulty")
            ->check(CLI::Range(1, 30))
            ->excludes(difficulty);
        addOutputOption(app, "--save-images", imageFolder,
                        "A folder for the layers that the network drew, as doom build reads them")
            ->excludes("--pack")
            ->excludes("--sketch");
        app.add_flag("--demos", demos,
                     "Write NAME.lmp, a demo that finishes the map; NAME-02.lmp and so on for a pack");
    }

    [[nodiscard]] doom::Wishes wishesFor(const doom::Generator& generator) const {
        if (!generator.conditional() && !(factors.empty() && values.empty()))
            throw UsageError("this model is unconditional, so it takes no features");
        doom::Wishes wishes;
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

    void describe(const Path& file, const doom::Map& map, const Json& asked, Report& report) const {
        const double overlap = sketch.empty() ? 1 : doom::overlapOf(map, commission.outline);
        if (overlap < 0.8)
            report.warnOf(file, {map.name + " overlaps the sketch by only " + formatFixed(overlap, 2) +
                                 "; thin strokes are lost, and parts that lie apart get corridors"});
        if (!json)
            return;
        Json row{{"file", utf8Of(file)},
                 {"map", map.name},
                 {"asked", asked},
                 {"obtained", named(doom::conditionsOf(doom::featureMapsOf(map)))}};
        row["keys"] =
            std::ranges::count_if(map.things, [](const doom::Thing& thing) { return doom::keyBitOf(thing.type) != 0; });
        row["secrets"] = std::ranges::count(map.sectors, 9, &doom::Sector::special);
        for (const int skill : {doom::kEasySkill, doom::kMiddleSkill, doom::kHardSkill}) {
            const doom::Balance balance = doom::balanceOf(map.things, skill);
            row["monsters"].push_back(balance.monsters);
            row["monster_health"].push_back(balance.monsterHealth);
            row["ammunition_damage"].push_back(balance.damage);
        }
        if (!sketch.empty())
            row["overlap"] = tidy(overlap);
        report.lines.push_back(jsonLine(row));
    }

    void run() {
        const auto generator = job.load<doom::Generator>(doomGame());
        commission.wishes = wishesFor(generator);
        commission.retry = job.retry;
        doom::Wishes asked = commission.wishes;
        if (!sketch.empty()) {
            commission.outline = doom::readOutline(sketch, generator.model().network.size);
            const doom::Wishes drawn = namingFile(sketch, [&] { return doom::wishesOf(commission.outline); });
            for (std::size_t i = 0; i < asked.size(); ++i)
                asked[i] = asked[i] ? asked[i] : drawn[i];
        }
        forEachIndex(job.count, [&](std::size_t offset, Report& report) {
            const std::uint64_t index = job.first + offset;
            const Path file = job.fileOf(offset, doomGame());
            std::vector<doom::Map> maps;
            if (pack > 0) {
                maps = doom::packFor(generator, job.seed, index, pack, commission, cancellable());
            } else {
                doom::DrawnMap drawn = doom::drawnMapFor(generator, job.seed, index, commission);
                if (!imageFolder.empty())
                    doom::writeLayerFiles(Path(imageFolder) / file.stem(), drawn.layers);
                maps.push_back(std::move(drawn.map));
            }
            doom::writePack(file, maps);
            for (const doom::Map& map : maps) {
                describe(file, map,
                         generator.conditional() && pack == 0 ? named(generator.conditionsFor(job.seed, index, asked))
                                                              : Json(),
                         report);
                if (demos)
                    writeFile(doom::demoFileOf(file, static_cast<int>(&map - maps.data()) + 1),
                              namingFile(file, [&] { return doom::demoOf(map); }));
            }
        });
    }
};

struct DoomBuildCommand {
    std::vector<std::string> inputs;
    std::string out;
    doom::BuildOptions options;
    bool json = false;

    void declare(CLI::App& app) {
        app.add_option("images", inputs,
                       "NAME-floor.png, with NAME-wall, -height and -things beside it; or folders of them")
            ->required();
        addOutOption(app, out);
        addJsonFlag(app, json);
        app.add_option("--difficulty", options.difficulty, "From 0 to 1")
            ->check(CLI::Range(0.0, 1.0))
            ->capture_default_str();
    }

    void run() const {
        std::vector<Path> files = filesOf(inputs, pictureExtensions());
        const auto isFloor = [](const Path& file) { return !doom::stemOfFloorMap(file).empty(); };
        // The other layers are read with their floor map. Without any, each picture is one.
        if (std::ranges::any_of(files, isFloor))
            std::erase_if(files, std::not_fn(isFloor));
        forEachFile(files, [&](const Path& file, const std::string& stem, Report& report) {
            const doom::LayerFiles layers = doom::readLayerFiles(file);
            report.warnOf(file, layers.notes);
            const doom::Map map = doom::buildMap(layers.maps, options);
            if (map.lines.empty())
                throw Error("has no floor that is wide enough to walk on; the floor is what is white");
            const Path wad = destinationOf(
                out,
                (isFloor(file) ? stem.substr(0, stem.rfind("-floor")) + stem.substr(stem.rfind("-floor") + 6) : stem) +
                    ".wad",
                files.size());
            doom::writePack(wad, {map});
            const doom::Walk walk = doom::walkThrough(map);
            report.lines.push_back(json ? jsonLine({{"file", utf8Of(wad)}, {"playable", walk.playable()}})
                                        : utf8Of(wad) + ": " + walk.explain());
        });
    }
};

struct DoomExtractCommand {
    std::vector<std::string> inputs;
    std::string out;

    void declare(CLI::App& app) {
        app.add_option("wads", inputs, "WAD files, or folders of them")->required();
        addOutFolderOption(app, out);
    }

    void run() const {
        forEachMap(inputs, [&](const NamedMap& named, Report& report) {
            doom::extract(named.map, Path(out) / named.stem);
            report.lines.push_back(utf8Of(Path(out) / (named.stem + ".json")));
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
            report.lines.push_back(!json ? utf8Of(named.file) + " " + named.map.name + ": " + walk.explain()
                                         : jsonLine({{"file", utf8Of(named.file)},
                                                     {"map", named.map.name},
                                                     {"playable", walk.playable()},
                                                     {"verdict", walk.playable()      ? "playable"
                                                                 : walk.doubt.empty() ? "not playable"
                                                                                      : "cannot tell"},
                                                     {"walk", walk.lengthToExit},
                                                     {"things_out_of_reach", walk.thingsOutOfReach}}));
        });
    }
};

} // namespace

void addDoom(CLI::App& app) {
    CLI::App& group = *app.add_subcommand("doom", "Maps for DOOM II and Freedoom")->require_subcommand(1);
    addCommand<DoomGenerateCommand>(group, "generate", "Make WADs that play");
    addCommand<DoomBuildCommand>(group, "build", "Make a WAD from your own layer images");
    addCommand<DoomExtractCommand>(group, "extract", "Write each map's layers, text form, room graph and features");
    addCommand<DoomCheckCommand>(group, "check", "Say whether each map's exit can be reached");
    addTrain(group, doomGame());
    addDoomExperiments(group);
    addEvolve(group, doomGame());
    addExplore(group, doomGame());
    addRender(group, doomGame());
}

} // namespace cairn::cli
