#include "doom/quartiles.h"

#include "common/parallel.h"
#include "common/plot.h"
#include "common/rounding.h"
#include "common/statistics.h"
#include "common/text.h"

namespace cairn::doom {
namespace {

/// A Gaussian kernel density, with Scott's bandwidth.
Curve densityOf(const Response& response) {
    constexpr int kPoints = 60;
    const Summary summary = summaryOf(response.obtained);
    const auto count = static_cast<double>(response.obtained.size());
    const double width = std::max(1e-3, std::sqrt(summary.variance) * std::pow(count, -0.2));
    Curve curve{"Q" + std::to_string(response.quartile)};
    for (int i = 0; i <= kPoints; ++i) {
        const double x = std::lerp(summary.least - width, summary.most + width, 1.0 * i / kPoints);
        double sum = 0;
        for (const double value : response.obtained)
            sum += std::exp(-std::pow((x - value) / width, 2) / 2);
        curve.points.emplace_back(x, sum / (count * width * std::sqrt(2 * std::numbers::pi)));
    }
    return curve;
}

} // namespace

Json Response::summary() const {
    const Summary all = summaryOf(obtained);
    return {{"feature", conditionTable()[feature].name},
            {"quartile", quartile},
            {"asked", tidy(asked)},
            {"lower_quartile", tidy(all.lowerQuartile)},
            {"median", tidy(all.median)},
            {"upper_quartile", tidy(all.upperQuartile)}};
}

std::vector<Response> responsesAtQuartiles(const Generator& generator, std::size_t count, std::uint64_t seed,
                                           const Progress& progress) {
    if (!generator.conditional())
        throw UsageError("this model is unconditional, so it takes no features");
    std::vector<Conditions> examples = generator.space().dataset;
    std::vector<Conditions> inputs;
    std::vector<Response> responses;
    for (std::size_t feature = 0; feature < kConditionCount; ++feature) {
        std::ranges::stable_sort(examples, {}, [&](const Conditions& row) { return row[feature]; });
        for (const int quartile : {1, 2, 3}) {
            inputs.push_back(examples[examples.size() * static_cast<std::size_t>(quartile) / 4]);
            responses.push_back({feature, quartile, inputs.back()[feature], std::vector<double>(count)});
        }
    }
    parallelFor(
        responses.size() * count,
        [&](std::size_t i) {
            Response& response = responses[i / count];
            const Latent latent = generator.latentOf(generator.noiseOf(seed, i % count), inputs[i / count]);
            response.obtained[i % count] = conditionsOf(generator.mapsOf(generator.outputOf(latent)))[response.feature];
        },
        progress);
    return responses;
}

void writeResponses(const Path& folder, const std::vector<Response>& responses) {
    std::string csv = csvLine({"feature", "quartile", "asked", "obtained"});
    std::vector<Chart> charts(kConditionCount);
    for (const Response& response : responses) {
        Chart& chart = charts[response.feature];
        chart.title = conditionTable()[response.feature].name;
        for (const double value : response.obtained)
            csv += csvLine({chart.title, std::to_string(response.quartile), formatNumber(tidy(response.asked)),
                            formatNumber(tidy(value))});
        const Curve density = densityOf(response);
        const double peak = std::ranges::max(density.points, {}, &std::pair<double, double>::second).second;
        chart.curves.push_back(density);
        chart.curves.push_back({"", {{response.asked, 0}, {response.asked, peak}}, true});
    }
    writeFile(folder / "quartiles.csv", csv);
    writeFile(folder / "quartiles.svg", toSvg(charts, "obtained; dashed: asked", 4));
}

} // namespace cairn::doom
