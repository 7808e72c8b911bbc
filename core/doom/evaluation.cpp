#include "doom/evaluation.h"

#include "common/parallel.h"
#include "common/rounding.h"
#include "common/statistics.h"
#include "doom/builder.h"
#include "doom/catalogue.h"
#include "doom/training.h"

#include <opencv2/imgproc.hpp>

namespace cairn::doom {
namespace {

constexpr double kSignificance = 0.05;

struct ImageLayer {
    const char* name;
    Labels FeatureMaps::* greys;
    Layer source;
    /// The largest grey value, and the distance between two that mean something.
    double most;
    double interval;
};

constexpr std::array<ImageLayer, 4> kImageLayers = {{{"floor", &FeatureMaps::floor, EmptyLayer, kOn, kOn},
                                                     {"wall", &FeatureMaps::wall, WallLayer, kOn, kOn},
                                                     {"height", &FeatureMaps::height, HeightLayer, kOn, 1},
                                                     {"things", &FeatureMaps::things, ThingsLayer, kMostThingCode, 1}}};

struct Drawn {
    std::vector<float> output;
    FeatureMaps maps;
    Json features;
    Conditions inImage{};
    Conditions inMap{};
};

cv::Mat floatsOf(const Labels& greys) {
    cv::Mat floats;
    cv::Mat(greys.values).reshape(1, greys.height).convertTo(floats, CV_32F, 1.0 / kOn);
    return floats;
}

template <class Value>
std::vector<double> eachOf(const std::vector<Drawn>& all, Value value) {
    std::vector<double> values;
    std::ranges::transform(all, std::back_inserter(values), value);
    return values;
}

Json compareImages(const std::string& model, const ImageLayer& layer, const std::vector<Drawn>& real,
                   const std::vector<Drawn>& made) {
    std::array<double, 4> sums{};
    for (std::size_t i = 0; i < real.size(); ++i) {
        const Labels& a = real[i].maps.*layer.greys;
        const Labels& b = made[i].maps.*layer.greys;
        std::vector<double> unrounded;
        for (std::size_t at = layer.source; at < made[i].output.size(); at += LayerCount)
            unrounded.push_back((made[i].output[at] + 1) / 2 * layer.most);
        sums = {sums[0] + std::abs(entropyOf(a) - entropyOf(b)), sums[1] + ssimOf(a, b),
                sums[2] + encodingErrorOf(unrounded, layer.interval),
                sums[3] + cornerErrorOf(cornersOf(a), cornersOf(b))};
    }
    const auto meanOf = [&](std::size_t i) { return tidy(sums[i] / static_cast<double>(real.size())); };
    return {{"model", model},    {"map", layer.name},           {"entropy_error", meanOf(0)},
            {"ssim", meanOf(1)}, {"encoding_error", meanOf(2)}, {"corner_error", meanOf(3)}};
}

/// `features` has the rows of one model, and then the same of the other.
std::vector<Json> groupsOf(const std::vector<Json>& features, bool conditionalFirst) {
    const std::size_t half = features.size() / 2;
    std::vector<Json> rows;
    for (std::size_t i = 0; i < half; ++i) {
        const Json& without = features[conditionalFirst ? half + i : i];
        const Json& with = features[conditionalFirst ? i : half + i];
        constexpr std::array<const char*, 4> kGroups{"F3", "F4", "F2", "F1"};
        rows.push_back({{"feature", with.at("feature")},
                        {"group", kGroups[(without.at("rejected") ? 2 : 0) + (with.at("rejected") ? 1 : 0)]},
                        {"nearer", with.at("distance") < without.at("distance") ? "conditional" : "unconditional"}});
    }
    std::ranges::stable_sort(rows, {}, [](const Json& row) { return row.at("group").get<std::string>(); });
    return rows;
}

void compareFeatures(const std::string& model, const std::vector<Drawn>& real, const std::vector<Drawn>& made,
                     Evaluation& evaluation) {
    for (const auto& feature : real.front().features.items()) {
        const auto valueOf = [&](const Drawn& drawn) { return drawn.features.at(feature.key()).get<double>(); };
        const std::vector<double> wanted = eachOf(real, valueOf);
        // Every example is one floor, so the floors' statistics only repeat the level's features.
        if (feature.key().starts_with("floors") || summaryOf(wanted).variance == 0)
            continue;
        const KolmogorovSmirnov test = compareSamples(wanted, eachOf(made, valueOf));
        evaluation.features.push_back({{"model", model},
                                       {"feature", feature.key()},
                                       {"distance", tidy(test.distance)},
                                       {"p", test.p},
                                       {"correlation", tidy(correlationOf(wanted, eachOf(made, valueOf)))}});
    }
    for (std::size_t i = 0; i < kConditionCount; ++i) {
        const auto inImage = [i](const Drawn& drawn) { return drawn.inImage[i]; };
        evaluation.control.push_back(
            {{"model", model},
             {"feature", conditionTable()[i].name},
             {"in_image", tidy(correlationOf(eachOf(real, inImage), eachOf(made, inImage)))},
             {"in_map", tidy(correlationOf(eachOf(real, inImage),
                                           eachOf(made, [i](const Drawn& drawn) { return drawn.inMap[i]; })))}});
    }
}

} // namespace

double entropyOf(const Labels& greys) {
    std::array<double, 256> shares{};
    for (const std::uint8_t grey : greys.values)
        shares[grey] += 1 / static_cast<double>(greys.values.size());
    double entropy = 0;
    for (const double share : shares)
        entropy -= share > 0 ? share * std::log(share) : 0;
    return entropy;
}

double ssimOf(const Labels& a, const Labels& b) {
    constexpr int kWindow = 7;
    constexpr double kUnbiased = kWindow * kWindow / (kWindow * kWindow - 1.0);
    const auto local = [](const cv::Mat& image) {
        cv::Mat mean;
        cv::blur(image, mean, {kWindow, kWindow});
        return cv::Mat(mean(cv::Rect(kWindow / 2, kWindow / 2, image.cols - kWindow + 1, image.rows - kWindow + 1)));
    };
    const cv::Mat x = floatsOf(a);
    const cv::Mat y = floatsOf(b);
    const cv::Mat product = local(x).mul(local(y));
    const cv::Mat squares = local(x).mul(local(x)) + local(y).mul(local(y));
    const cv::Mat luminance = (2 * product + 0.0001) / (squares + 0.0001);
    const cv::Mat structure = (2 * kUnbiased * (local(x.mul(y)) - product) + 0.0009) /
                              (kUnbiased * (local(x.mul(x) + y.mul(y)) - squares) + 0.0009);
    return cv::mean(luminance.mul(structure))[0];
}

double encodingErrorOf(const std::vector<double>& greys, double interval) {
    double sum = 0;
    for (const double grey : greys)
        sum += 2 * std::abs(std::remainder(grey, interval)) / interval;
    return sum / static_cast<double>(greys.size());
}

int cornersOf(const Labels& greys) {
    std::vector<cv::Point2f> corners;
    cv::goodFeaturesToTrack(floatsOf(greys), corners, 0, 0.1, 2, cv::noArray(), 3, true, 0.05);
    return static_cast<int>(corners.size());
}

double cornerErrorOf(int a, int b) {
    return std::abs(a - b) / std::sqrt(std::max(1, a) * std::max(1, b));
}

Evaluation evaluate(const std::vector<NamedGenerator>& models, const std::vector<FeatureMaps>& examples,
                    std::uint64_t seed, const Progress& progress) {
    if (examples.empty())
        throw Error("the maps have no floor or group of rooms of the model's size");
    std::vector<Drawn> real(examples.size());
    parallelFor(
        real.size(),
        [&](std::size_t i) { real[i] = {{}, examples[i], featuresOf(examples[i]), conditionsOf(examples[i])}; },
        progress);
    Evaluation evaluation;
    for (const NamedGenerator& model : models) {
        const Generator& generator = *model.generator;
        if (generator.model().network.size != examples.front().floor.width)
            throw UsageError("models that are evaluated together must have one size");
        std::vector<Drawn> made(real.size());
        parallelFor(
            made.size(),
            [&](std::size_t i) {
                const std::vector<float> output =
                    generator.outputOf(generator.latentOf(generator.noiseOf(seed, i), real[i].inImage));
                const FeatureMaps maps = generator.mapsOf(output);
                made[i] = {generator.layersOf(output), maps, featuresOf(maps), conditionsOf(maps),
                           conditionsOf(featureMapsOf(buildMap(maps)))};
            },
            progress);
        for (const ImageLayer& layer : kImageLayers)
            evaluation.images.push_back(compareImages(model.name, layer, real, made));
        compareFeatures(model.name, real, made, evaluation);
    }
    for (Json& row : evaluation.features) {
        const double corrected =
            std::min(1.0, row.at("p").get<double>() * static_cast<double>(evaluation.features.size()));
        row["p"] = tidy(corrected);
        row["rejected"] = corrected < kSignificance;
    }
    if (models.size() == 2 && models[0].generator->conditional() != models[1].generator->conditional())
        evaluation.groups = groupsOf(evaluation.features, models[0].generator->conditional());
    return evaluation;
}

} // namespace cairn::doom
