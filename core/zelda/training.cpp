#include "zelda/training.h"

#include "zelda/bootstrap.h"
#include "zelda/recombination.h"
#include "zelda/rules.h"

namespace cairn::zelda {
namespace {

constexpr std::size_t kRecombinedLevels = 8000;
/// Attention costs the square of the area.
constexpr int kLongestLearntSide = 64;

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
                                     .averaging = 0};
        TrainingSettings diverse = plain;
        diverse.diversity = 50;
        const auto method = [](const char* name) { return Json{{"method", name}}; };
        return std::vector<TrainingPreset>{
            {"standard",
             "Cairn's method, with recombined levels and one place for each special tile: minutes on a laptop",
             "tiles",
             ours,
             {.steps = 4000, .batchSize = 32, .learningRate = 0.002, .averaging = 0.99},
             method("recombination")},
            {"fine-tune",
             "Short, to teach a trained model the style of other levels of its size",
             "tiles",
             ours,
             {.steps = 1000, .batchSize = 32, .averaging = 0.99},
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
    if (method == "plain" || method == "recombination") {
        const auto all = std::make_shared<std::vector<Dungeon>>(originals);
        const TrainingSettings& settings = model.training.settings;
        const auto drawn = static_cast<std::size_t>(settings.steps * settings.batchSize);
        if (method == "recombination")
            std::ranges::move(recombine(originals, std::min(kRecombinedLevels, drawn), settings.seed, progress),
                              std::back_inserter(*all));
        data.examples.draw = [all, codec](std::size_t, Random& random, std::span<float> image) {
            codec.encode((*all)[random.index(all->size())], image);
        };
        return data;
    }
    const auto bootstrap = std::make_shared<Bootstrap>(std::move(originals), model);
    data.examples.draw = [bootstrap, codec](std::size_t, Random& random, std::span<float> image) {
        codec.encode(bootstrap->draw(random), image);
    };
    data.examples.revise = [bootstrap](Learner& learner, Model& trained) { bootstrap->revise(learner, trained); };
    return data;
}

} // namespace cairn::zelda
