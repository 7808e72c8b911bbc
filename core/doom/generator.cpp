#include "doom/generator.h"

#include "doom/builder.h"
#include "doom/catalogue.h"
#include "doom/training.h"
#include "doom/walk.h"

namespace cairn::doom {
namespace {

/// In deviations from the mean. A network that is asked for more draws nonsense.
constexpr double kFurthest = 3;

} // namespace

FeatureSpace FeatureSpace::of(const Model& model) {
    try {
        const Json& json = model.details.at("features");
        FeatureSpace space{json.at("means"), json.at("deviations"), json.at("dataset")};
        if (!space.dataset.empty() && std::ranges::min(space.deviations) > 0)
            return space;
    } catch (const Json::exception& error) {
        throw Error("is damaged: " + causeOf(error));
    }
    throw Error("is damaged: it has no features of its training data");
}

Json FeatureSpace::toJson() const {
    return {{"means", means}, {"deviations", deviations}, {"dataset", dataset}};
}

std::vector<float> FeatureSpace::scaled(const Conditions& conditions) const {
    std::vector<float> values;
    for (std::size_t i = 0; i < kConditionCount; ++i)
        values.push_back(
            static_cast<float>(std::clamp((conditions[i] - means[i]) / deviations[i], -kFurthest, kFurthest)));
    return values;
}

std::pair<double, double> FeatureSpace::rangeOf(std::size_t feature) const {
    const double reach = kFurthest * deviations.at(feature);
    const double least = std::ranges::min(dataset, {}, [&](const Conditions& row) { return row[feature]; })[feature];
    return {std::max(least, means[feature] - reach), means[feature] + reach};
}

double FeatureSpace::valueOfFactor(std::size_t feature, double factor) const {
    return means.at(feature) + (2 * factor - 1) * deviations.at(feature);
}

Wishes wishesOf(const Labels& outline) {
    const Conditions conditions = conditionsOf(floorOfOutline(outline));
    if (conditions.front() == 0)
        throw Error("the sketch has no floor");
    Wishes wishes;
    std::ranges::copy(conditions, wishes.begin());
    return wishes;
}

void requireDoomNetwork(const NetworkSpec& network) {
    if (network.kind() == NetworkKind::Sentences || (network.layers != LayerCount && network.layers != kThesisLayers) ||
        network.rows() != network.size || (network.conditions != 0 && network.conditions != kConditionCount))
        throw UsageError("a DOOM model needs square images of four or five layers, and seven conditions or none");
}

Generator::Generator(Model model, const std::string& device)
    : LoadedNetwork(std::move(model), device), m_space(FeatureSpace::of(this->model())) {
    requireDoomNetwork(this->model().network);
}

Conditions Generator::conditionsFor(std::uint64_t seed, std::uint64_t index, const Wishes& wishes) const {
    constexpr int kCandidates = 40;
    Random random{seed, index};
    const auto distanceOf = [&](const Conditions& row) {
        double sum = 0;
        for (std::size_t i = 0; i < kConditionCount; ++i)
            sum += std::pow((row[i] - wishes[i].value_or(row[i])) / m_space.deviations[i], 2);
        return sum;
    };
    Conditions nearest = random.pick(m_space.dataset);
    for (int i = 0; i < kCandidates; ++i)
        nearest = std::ranges::min(nearest, random.pick(m_space.dataset), {}, distanceOf);
    const std::vector<float> evolved = evolvedConditions(seed, index);
    for (std::size_t i = 0; i < kConditionCount; ++i)
        nearest[i] =
            wishes[i].value_or(evolved.empty() ? nearest[i] : m_space.means[i] + evolved[i] * m_space.deviations[i]);
    return nearest;
}

Latent Generator::latentOf(Latent noise, const Conditions& conditions) const {
    if (conditional())
        std::ranges::copy(m_space.scaled(conditions), std::back_inserter(noise));
    return noise;
}

std::vector<float> Generator::layersOf(const std::vector<float>& output) const {
    if (model().network.layers == LayerCount)
        return output;
    std::vector<float> layers;
    for (std::size_t at = 0; at < output.size(); at += kThesisLayers)
        layers.insert(layers.end(), {-output[at], std::min(output[at], -output[at + 1]), output[at + 1], output[at + 2],
                                     output[at + 3]});
    return layers;
}

FeatureMaps Generator::mapsOf(const std::vector<float>& output) const {
    const int size = model().network.size;
    const Image image{size, size, LayerCount, layersOf(output)};
    const Labels blank(size, size);
    const auto greysOf = [&](Layer layer, int most, float sign = 1) {
        return gridLike<std::uint8_t>(blank, [&](int x, int y) {
            return std::lround((sign * image.at(x, y)[layer] + 1) / 2 * static_cast<float>(most));
        });
    };
    return {greysOf(EmptyLayer, kOn, -1), greysOf(WallLayer, kOn), greysOf(HeightLayer, kOn),
            greysOf(ThingsLayer, kMostThingCode), blank};
}

Map Generator::mapOf(const std::vector<float>& output) const {
    return buildMap(mapsOf(output));
}

Map Generator::generate(std::uint64_t seed, std::uint64_t index, const Wishes& wishes, bool retry) const {
    const Conditions conditions = conditionsFor(seed, index, wishes);
    return retryUntilGood(
        index,
        [&](std::uint64_t attempt) { return mapOf(outputOf(latentOf(noiseOf(seed, index, attempt), conditions))); },
        [&](const Map& map) { return !retry || walkThrough(map).playable(); });
}

} // namespace cairn::doom
