#include "birds/dataset/statistics.h"

#include "common/parallel.h"
#include "common/text.h"

#include <cmath>
#include <numeric>

namespace cairn {

Spread Spread::of(const std::vector<double>& values) {
    if (values.empty())
        return {};
    const auto count = static_cast<double>(values.size());
    const double mean = std::accumulate(values.begin(), values.end(), 0.0) / count;
    double squares = 0;
    for (const double value : values)
        squares += (value - mean) * (value - mean);
    return {mean, std::sqrt(squares / count), std::ranges::min(values), std::ranges::max(values)};
}

Statistics statisticsOf(const std::vector<NamedLevel>& levels, Measure::Cost most, const Progress& progress) {
    Statistics statistics{levels.size()};
    const std::vector<double> zeros(levels.size());
    for (const Measure& measure : measureTable())
        if (measure.cost <= most)
            statistics.measures.push_back({std::string(measure.name), zeros});
    for (const BlockShape& shape : blockShapes())
        statistics.shapes.push_back({nameOf(shape), zeros});
    statistics.shapes.push_back({"other", zeros});
    const auto measure = [&](std::size_t i) {
        const std::vector<double> values = measureAll(Subject(levels[i].level, {}, progress.silent()), most);
        for (std::size_t column = 0; column < values.size(); ++column)
            statistics.measures[column].values[i] = values[column];
        for (const Piece& piece : levels[i].level.pieces)
            if (piece.kind() == PieceKind::Block)
                ++statistics.shapes[shapeIndexOf(piece).value_or(kBlockShapeCount)].values[i];
    };
    parallelFor(levels.size(), measure, progress);
    return statistics;
}

Json toJson(const Statistics& statistics) {
    Json json = Format{"cairn-statistics", 1}.header();
    json["levels"] = statistics.levels;
    for (const auto& [key, columns] : {std::pair{"measures", &statistics.measures}, {"shapes", &statistics.shapes}}) {
        for (const Column& column : *columns) {
            const Spread spread = Spread::of(column.values);
            json[key][column.name] = {{"mean", tidy(spread.mean)},
                                      {"sd", tidy(spread.deviation)},
                                      {"min", tidy(spread.least)},
                                      {"max", tidy(spread.most)}};
        }
    }
    return json;
}

std::string toCsv(const Statistics& statistics) {
    std::string csv = csvLine({"table", "name", "mean", "sd", "min", "max"});
    for (const auto& [key, columns] : {std::pair{"measures", &statistics.measures}, {"shapes", &statistics.shapes}}) {
        for (const Column& column : *columns) {
            const Spread spread = Spread::of(column.values);
            csv += csvLine({key, column.name, formatFixed(spread.mean, 4), formatFixed(spread.deviation, 4),
                            formatFixed(spread.least, 4), formatFixed(spread.most, 4)});
        }
    }
    return csv;
}

} // namespace cairn
