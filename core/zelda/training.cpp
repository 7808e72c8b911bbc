#include "zelda/training.h"

#include "common/json_fields.h"
#include "learn/checkup.h"
#include "zelda/bootstrap.h"
#include "zelda/generator.h"
#include "zelda/recombination.h"
#include "zelda/rules.h"

namespace cairn::zelda {
namespace {

constexpr std::size_t kRecombinedLevels = 8000;
/// Attention costs the square of the area.
constexpr int kLongestLearntSide = 64;

Specimen specimenOf(const Dungeon& level) {
    // The outer wall is the same in all. Two of its corners keep the rest in place.
    const auto counts = [&](int x, int y) {
        const bool side = x == 0 || x + 1 == level.width;
        return y == 0 ? side : !side && y + 1 < level.height && level.at(x, y) == Wall;
    };
    const Playability result = check(level);
    return {
        {level.width, level.height, counts},
        {static_cast<double>(std::ranges::count(level.values, Wall)), 1.0 * countEnemies(level), 1.0 * result.steps()},
        result.winnable()};
}

std::function<Specimen(std::size_t)> samplerOf(const Model& model) {
    return [generator = std::make_shared<Generator>(model)](std::size_t index) {
        return specimenOf(generator->generate(0, index, false));
    };
}

/// A run keeps the count and the seed that it began with, whatever settings it is resumed with.
std::vector<Dungeon> recombinedFor(Model& model, const std::vector<Dungeon>& originals, const Progress& progress) {
    const TrainingSettings& settings = model.training.settings;
    if (model.training.step == 0 || !model.details.contains("recombined"))
        model.details["recombined"] = {
            {"count", std::min(kRecombinedLevels, static_cast<std::size_t>(settings.steps * settings.batchSize))},
            {"seed", settings.seed}};
    const Json& plan = model.details.at("recombined");
    return recombine(originals, std::min(kRecombinedLevels, fieldOr(plan, "count", kRecombinedLevels)),
                     fieldOr(plan, "seed", settings.seed), progress);
}

void takeSizeOf(const Dungeon& level, Model& model) {
    const auto padded = [](int side) { return (side + 3) / 4 * 4; };
    model.details["width"] = level.width;
    model.details["height"] = level.height;
    model.network.size = padded(level.width);
    model.network.height = padded(level.height);
    model.network.validate();
}

} // namespace

const std::vector<TrainingPreset>& trainingPresets() {
    static const std::vector<TrainingPreset> presets = [] {
        const NetworkSpec paper{.architecture = "attention",
                                .latentSize = 32,
                                .size = 16,
                                .layers = TileCount,
                                .channels = 128,
                                .mirrorGate = false,
                                .height = 12};
        NetworkSpec ours = paper;
        ours.output = "mixed";
        ours.latentSize = 64;
        ours.channels = 16;
        ours.classLayers = 2;
        ours.markLayers = 3;
        ours.polishPasses = 6;
        ours.polishChannels = 24;
        ours.polishStrength = 1.2;
        // Adam without momentum is RMSProp with its start corrected.
        const TrainingSettings plain{.loss = "hinge",
                                     .steps = 10000,
                                     .batchSize = 32,
                                     .learningRate = 0.00005,
                                     .finalRateShare = 1,
                                     .penalty = 0,
                                     .averaging = 0,
                                     .checkEvery = 1000};
        TrainingSettings diverse = plain;
        diverse.diversity = 50;
        const auto method = [](const char* name) { return Json{{"method", name}}; };
        return std::vector<TrainingPreset>{
            {"standard",
             "Cairn's method, with recombined levels and one place for each special tile: half an hour on one core",
             "tiles",
             ours,
             {.steps = 8000,
              .batchSize = 32,
              .learningRate = 0.002,
              .averaging = 0.99,
              .heldOutShare = 0.05,
              .checkEvery = 500,
              .checkSamples = 200},
             method("recombination")},
            {"fine-tune",
             "Short, to teach a trained model the style of other levels of its size",
             "tiles",
             ours,
             {.steps = 1000, .batchSize = 32, .averaging = 0.99, .heldOutShare = 0.05, .checkEvery = 250},
             method("recombination")},
            {"plain", "The paper's GAN on the levels alone, which it learns by heart", "tiles", paper, plain,
             method("plain")},
            {"bootstrap", "The conventional bootstrap: typical playable outputs join the levels", "tiles", paper, plain,
             method("bootstrap")},
            {"method-1", "The paper's Method 1: only novel outputs join, and diversity is rewarded", "tiles", paper,
             diverse, method("method-1")},
            {"method-2", "The paper's Method 2: restarted models gather 1,000 levels, and a last one learns them",
             "tiles", paper, diverse, method("method-2")}};
    }();
    return presets;
}

TrainingData loadTrainingData(const std::vector<Path>& levels, Model& model, const Progress& progress) {
    TrainingData data;
    std::vector<Dungeon> originals;
    const auto read = [](const Path& file) {
        Dungeon level = readDungeon(file);
        if (std::max(level.width, level.height) > kLongestLearntSide)
            throw Error("is too large to train on: the limit is 64 tiles a side");
        if (const Playability result = check(level); !result.playable())
            throw Error(result.explain());
        return std::pair(file, std::move(level));
    };
    readExamples(
        levels, read,
        [&](const std::pair<Path, Dungeon>& found) {
            const auto& [file, level] = found;
            if (originals.empty() && model.weights.empty())
                takeSizeOf(level, model);
            if (model.details.value("width", Json()) == level.width &&
                model.details.value("height", Json()) == level.height)
                originals.push_back(level);
            else
                data.skipped.emplace_back(
                    FileError(file, "is " + std::to_string(level.width) + " x " + std::to_string(level.height) +
                                        " tiles, but the model's levels are " + model.details["width"].dump() + " x " +
                                        model.details["height"].dump())
                        .what());
        },
        data, progress);
    if (originals.empty())
        return data;
    data.examples.count = originals.size();
    for (const Dungeon& level : originals)
        data.examples.fingerprint = fingerprintOf(level.values, data.examples.fingerprint + 1);
    model.details["fewest_enemies"] = (countEnemies(std::ranges::min(originals, {}, countEnemies)) + 1) / 2;
    model.details["most_enemies"] = 2 * countEnemies(std::ranges::max(originals, {}, countEnemies));
    const TileCodec codec(model);
    const Json method = model.details.value("method", Json("plain"));
    const auto all = std::make_shared<std::vector<Dungeon>>(originals);
    if (method == "recombination")
        std::ranges::move(recombinedFor(model, originals, progress), std::back_inserter(*all));
    data.examples.count = all->size();
    data.examples.specimenOf = [all](std::size_t index) { return specimenOf((*all)[index]); };
    data.examples.samplerOf = samplerOf;
    data.examples.drawsAhead = true;
    data.examples.draw = [all, codec](std::size_t index, Random&, std::span<float> image) {
        codec.encode((*all)[index], image);
    };
    if (method == "plain" || method == "recombination")
        return data;

    std::vector<std::size_t> heldOut = heldOutOf(data.examples, model.training.settings);
    std::ranges::sort(heldOut, std::greater());
    for (const std::size_t index : heldOut)
        originals.erase(originals.begin() + static_cast<std::ptrdiff_t>(index));
    const auto bootstrap = std::make_shared<Bootstrap>(std::move(originals), model);
    data.examples.draw = [=](std::size_t index, Random& random, std::span<float> image) {
        codec.encode(std::ranges::count(heldOut, index) > 0 ? (*all)[index] : bootstrap->draw(random), image);
    };
    data.examples.revise = [bootstrap](Learner& learner, Model& trained) { bootstrap->revise(learner, trained); };
    return data;
}

} // namespace cairn::zelda
