#include "doom/training.h"

#include "common/statistics.h"
#include "doom/catalogue.h"
#include "doom/generator.h"
#include "doom/rooms.h"
#include "doom/wad.h"
#include "learn/checkup.h"

#include <map>

namespace cairn::doom {
namespace {

constexpr int kGroupsPerMap = 100;
/// Of the image's pixels. Less is a cupboard, not a level.
constexpr double kLeastShare = 0.1;

/// In pixels from the nearest wall. A group with more open space is mostly scenery outdoors.
constexpr float kWidestSpace = 9;

constexpr const char* kTrainingMapsKey = "training_maps";

std::uint64_t fingerprintOfMap(const Map& map) {
    return fingerprintOf(featureMapsOf(map).floor.values);
}

struct Example {
    FeatureMaps maps;
    Conditions conditions;
    /// The fingerprint of the map that it is cut from.
    std::uint64_t source;
};

FeatureMaps centred(const FeatureMaps& maps, int size) {
    const Pixel corner{(size - maps.floor.width) / 2, (size - maps.floor.height) / 2};
    return maps.changed([&](const Labels& layer) {
        return gridLike<std::uint8_t>(Labels(size, size),
                                      [&](int x, int y) { return valueAt(layer, x - corner.x, y - corner.y); });
    });
}

/// Grows from one room to neighbours at random, as long as they fit in `side` pixels.
std::vector<Pixel> groupOfRooms(const RoomGraph& graph, const std::vector<std::vector<Pixel>>& pixels, int side,
                                Random& random) {
    const auto wantedArea = static_cast<std::size_t>(random.uniform(0.12, 0.6) * side * side);
    std::vector<Pixel> group;
    std::vector<std::size_t> border{random.index(graph.size())};
    std::set<std::size_t> seen{border.front()};
    while (!border.empty() && group.size() < wantedArea) {
        std::swap(border[random.index(border.size())], border.back());
        const std::size_t room = border.back();
        border.pop_back();
        const std::size_t before = group.size();
        group.insert(group.end(), pixels[room].begin(), pixels[room].end());
        const auto [west, east] = std::ranges::minmax(group, {}, &Pixel::x);
        const auto [north, south] = std::ranges::minmax(group, {}, &Pixel::y);
        if (std::max(east.x - west.x, south.y - north.y) >= side) {
            group.resize(before);
            continue;
        }
        std::ranges::copy_if(graph[room], std::back_inserter(border),
                             [&](std::size_t next) { return seen.insert(next).second; });
    }
    return group;
}

FeatureMaps walledOff(const FeatureMaps& maps, const std::vector<Pixel>& group, int size) {
    const Pixel corner{std::ranges::min(group, {}, &Pixel::x).x - 1, std::ranges::min(group, {}, &Pixel::y).y - 1};
    FeatureMaps part = maps.changed([&](const Labels& layer) {
        return gridLike<std::uint8_t>(Labels(size, size),
                                      [&](int x, int y) { return valueAt(layer, corner.x + x, corner.y + y); });
    });
    part.floor = {size, size};
    for (const Pixel p : group)
        for (int i = 0; i < 9; ++i)
            part.floor.at(p.x - corner.x + i % 3 - 1, p.y - corner.y + i / 3 - 1) = kOn;
    part.wall = part.floor;
    for (const Pixel p : group)
        part.wall.at(p.x - corner.x, p.y - corner.y) = 0;
    std::vector<Pixel> kept;
    forEachPixel(part.floor, [&](int x, int y) {
        if (part.floor.at(x, y) != 0)
            kept.push_back({x, y});
    });
    return part.within(kept);
}

void drawExample(const Example& example, int turns, std::size_t layers, std::span<float> values) {
    FeatureMaps maps = example.maps;
    for (int turn = 0; turn < turns; ++turn)
        maps = maps.changed(turned<std::uint8_t>);
    for (std::size_t i = 0; i < maps.floor.values.size(); ++i) {
        std::array<float, LayerCount> pixel{};
        std::ranges::fill(pixel, -1.0F);
        pixel[maps.floor.values[i] == 0 ? EmptyLayer : maps.wall.values[i] == 0 ? WalkableLayer : WallLayer] = 1;
        pixel[HeightLayer] += 2.0F * maps.height.values[i] / kOn;
        pixel[ThingsLayer] += 2.0F * maps.things.values[i] / kMostThingCode;
        if (layers == kThesisLayers)
            pixel = {-pixel[EmptyLayer], pixel[WallLayer], pixel[HeightLayer], pixel[ThingsLayer]};
        std::copy_n(pixel.begin(), layers, values.subspan(i * layers).begin());
    }
}

Specimen specimenOf(const FeatureMaps& maps) {
    /// A floor with more than a twentieth of it cut off needs the builder's corridors.
    constexpr double kConnected = 0.95;
    const Labels walkable = maps.walkable();
    const Regions parts = regionsOf(walkable);
    const Conditions conditions = conditionsOf(maps);
    const auto area = static_cast<double>(std::ranges::count(walkable.values, 1));
    return {{walkable.width, walkable.height, [&](int x, int y) { return walkable.at(x, y) != 0; }},
            {conditions.begin(), conditions.end()},
            area > 0 && static_cast<double>(std::ranges::count(parts.numbers.values, 1)) >= kConnected * area};
}

std::function<Specimen(std::size_t)> samplerOf(const Model& model) {
    return [generator = std::make_shared<Generator>(model)](std::size_t index) {
        return specimenOf(generator->mapsOf(generator->outputOf(
            generator->latentOf(generator->noiseOf(0, index), generator->conditionsFor(0, index)))));
    };
}

/// Adds the maps that the run learns from to those that the model knows.
void noteTrainingMaps(Model& model, const std::vector<Example>& all, const Examples& examples) {
    std::set<std::uint64_t> maps;
    for (const Example& example : all)
        maps.insert(example.source);
    for (const std::size_t index : heldOutOf(examples, model.training.settings))
        maps.erase(all[index].source);
    maps.merge(model.details.value(kTrainingMapsKey, std::set<std::uint64_t>()));
    model.details[kTrainingMapsKey] = maps;
}

FeatureSpace spaceOf(const std::vector<Example>& all) {
    constexpr std::size_t kKeptRows = 1000;
    FeatureSpace space;
    for (std::size_t feature = 0; feature < kConditionCount; ++feature) {
        std::vector<double> values;
        std::ranges::transform(all, std::back_inserter(values),
                               [&](const Example& e) { return e.conditions[feature]; });
        const Summary summary = summaryOf(values);
        space.means[feature] = summary.mean;
        space.deviations[feature] = std::max(std::sqrt(summary.variance), 0.01);
    }
    for (std::size_t i = 0; i < all.size(); i += all.size() / kKeptRows + 1)
        space.dataset.push_back(all[i].conditions);
    return space;
}

} // namespace

const std::vector<TrainingPreset>& trainingPresets() {
    static const std::vector<TrainingPreset> presets = [] {
        const NetworkSpec small{.output = "mixed",
                                .latentSize = 64,
                                .size = 64,
                                .layers = LayerCount,
                                .mirrorGate = false,
                                .classLayers = 3};
        const TrainingSettings quick{.loss = "wgan-gp",
                                     .steps = 30000,
                                     .criticSteps = 2,
                                     .learningRate = 0.001,
                                     .beta2 = 0.9,
                                     .penalty = 10,
                                     .heldOutShare = 0.15,
                                     .checkEvery = 2000,
                                     .checkSamples = 300};
        TrainingSettings gentle = quick;
        gentle.steps = 1000;
        gentle.learningRate = 0.0003;
        gentle.averaging = 0.99;
        gentle.checkEvery = 250;
        const NetworkSpec large{.architecture = "giacomello",
                                .output = "sigmoid",
                                .latentSize = 100,
                                .size = 128,
                                .layers = kThesisLayers,
                                .channels = 64};
        // The thesis counts 36,000 steps of the critic.
        const TrainingSettings slow{.loss = "wgan-gp",
                                    .steps = 7200,
                                    .batchSize = 32,
                                    .criticSteps = 5,
                                    .learningRate = 0.0002,
                                    .finalRateShare = 1,
                                    .beta2 = 0.9,
                                    .penalty = 10,
                                    .averaging = 0,
                                    .heldOutShare = 0.3,
                                    .checkEvery = 400,
                                    .freshNoise = true};
        const auto conditional = [](NetworkSpec spec) {
            spec.conditions = kConditionCount;
            return spec;
        };
        return std::vector<TrainingPreset>{
            {"conditional", "The shipped model's networks, at 64 x 64 pixels, steered by seven features", "maps",
             conditional(small), quick},
            {"unconditional", "The same without the features", "maps", small, quick},
            {"fine-tune", "Gentle and short, to teach a trained model the style of a few maps", "maps",
             conditional(small), gentle},
            {"thesis-conditional", "The thesis's convolutional WGAN-GP at 128 x 128: needs a GPU", "maps",
             conditional(large), slow},
            {"thesis-unconditional", "The same without the features", "maps", large, slow}};
    }();
    return presets;
}

std::vector<FeatureMaps> examplesOf(const Map& map, int size, std::uint64_t seed) {
    const FeatureMaps maps = featureMapsOf(map);
    std::vector<FeatureMaps> examples;
    const auto add = [&](const FeatureMaps& part) {
        if (std::max(part.floor.width, part.floor.height) <= size &&
            static_cast<double>(std::ranges::count(part.floor.values, kOn)) >= kLeastShare * size * size)
            examples.push_back(centred(part, size));
    };
    std::ranges::for_each(floorsOf(maps), add);
    const Rooms rooms = roomsOf(maps.walkable());
    const auto pixels = pixelsByNumber(rooms.numbers, rooms.graph.size());
    Random random{seed, fingerprintOf(maps.floor.values)};
    for (int i = 0; i < kGroupsPerMap && !pixels.empty(); ++i)
        if (const std::vector<Pixel> group = groupOfRooms(rooms.graph, pixels, size - 2, random);
            !group.empty() &&
            std::ranges::all_of(group, [&](Pixel p) { return rooms.distances.at(p.x, p.y) <= kWidestSpace; }))
            add(walledOff(maps, group, size));
    return examples;
}

TrainingData loadTrainingData(const std::vector<Path>& wads, Model& model, const Progress& progress) {
    requireDoomNetwork(model.network);
    const auto all = std::make_shared<std::vector<Example>>();
    TrainingData data;
    const auto read = [&](const Path& file) {
        const Wad wad = readWad(file);
        std::vector<Example> examples;
        for (const Map& map : wad.maps) {
            progress.throwIfCancelled();
            const std::uint64_t source = fingerprintOfMap(map);
            for (const FeatureMaps& maps : examplesOf(map, model.network.size))
                examples.push_back({maps, conditionsOf(maps), source});
        }
        if (examples.empty())
            throw Error("has no floor or group of rooms that fits the network and fills a tenth of it");
        return std::pair(examples, wad.problems);
    };
    readExamples(
        wads, read,
        [&](const auto& found) {
            all->insert(all->end(), found.first.begin(), found.first.end());
            data.skipped.insert(data.skipped.end(), found.second.begin(), found.second.end());
        },
        data, progress);
    if (all->empty())
        return data;
    if (model.weights.empty())
        model.details["features"] = spaceOf(*all).toJson();
    data.examples.count = all->size();
    for (const Example& example : *all)
        data.examples.fingerprint = fingerprintOf(example.maps.floor.values, data.examples.fingerprint + 1);
    // Groups of one map's rooms overlap, so a map is held out whole.
    std::map<std::uint64_t, std::size_t> numbers;
    for (const Example& example : *all)
        data.examples.groups.push_back(numbers.emplace(example.source, numbers.size()).first->second);
    // What an earlier release has trained on is not known.
    if (model.weights.empty() || model.details.contains(kTrainingMapsKey))
        noteTrainingMaps(model, *all, data.examples);
    data.examples.specimenOf = [all](std::size_t index) { return specimenOf((*all)[index].maps); };
    data.examples.samplerOf = samplerOf;
    data.examples.drawsAhead = true;
    data.examples.draw = [all, space = FeatureSpace::of(model),
                          network = model.network](std::size_t index, Random& random, std::span<float> values) {
        drawExample((*all)[index], random.between(0, 3), static_cast<std::size_t>(network.layers), values);
        if (network.conditions > 0)
            std::ranges::copy(space.scaled((*all)[index].conditions), values.end() - kConditionCount);
    };
    return data;
}

std::optional<bool> hasLearnt(const Model& model, const Map& map) {
    const Json maps = model.details.value(kTrainingMapsKey, Json());
    if (!maps.is_array())
        return std::nullopt;
    return std::find(maps.begin(), maps.end(), Json(fingerprintOfMap(map))) != maps.end();
}

} // namespace cairn::doom
