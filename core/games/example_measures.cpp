#include "games/example_measures.h"

namespace cairn {

ExampleMeasures ExampleMeasures::of(const Model& model) {
    if (!model.details.contains("example_measures"))
        return {};
    try {
        const Json& json = model.details.at("example_measures");
        ExampleMeasures measures{json.at("names"), json.at("rows")};
        std::erase_if(measures.rows,
                      [&](const std::vector<double>& row) { return row.size() != measures.names.size(); });
        return measures;
    } catch (const Json::exception& error) {
        throw Error("is damaged: " + causeOf(error));
    }
}

ExampleMeasures ExampleMeasures::measure(const std::vector<Path>& files, const Model& model, const Progress& progress) {
    constexpr std::size_t kMostMeasured = 400;
    const Game& game = gameOf(model);
    std::vector<Path> chosen;
    for (std::size_t i = 0; i < std::min(kMostMeasured, files.size()); ++i)
        chosen.push_back(files[i * files.size() / std::min(kMostMeasured, files.size())]);
    ExampleMeasures measures;
    for (const Scale& scale : game.scales())
        if (!scale.slow)
            measures.names.emplace_back(scale.name);
    const auto rowsOf = [&](const Path& file) {
        std::vector<std::vector<double>> rows;
        for (Content& level : game.examplesIn(file, model))
            for (double& value : rows.emplace_back(quickMeasuresOf(game.judge(std::move(level), progress.silent()))))
                value = std::round(100 * value) / 100;
        return rows;
    };
    TrainingData ignored;
    readExamples(
        chosen, rowsOf, [&](const auto& rows) { measures.rows.insert(measures.rows.end(), rows.begin(), rows.end()); },
        ignored, progress);
    Random{0}.shuffle(measures.rows);
    measures.rows.resize(std::min(kMostMeasured, measures.rows.size()));
    return measures;
}

void ExampleMeasures::storeIn(Model& model) const {
    model.details["example_measures"] = {{"names", names}, {"rows", rows}};
}

std::vector<std::array<double, 2>> ExampleMeasures::pairsOf(std::string_view x, std::string_view y) const {
    const auto columnOf = [&](std::string_view name) {
        return static_cast<std::size_t>(std::find(names.begin(), names.end(), name) - names.begin());
    };
    std::vector<std::array<double, 2>> pairs;
    if (std::max(columnOf(x), columnOf(y)) < names.size())
        for (const std::vector<double>& row : rows)
            pairs.push_back({row[columnOf(x)], row[columnOf(y)]});
    return pairs;
}

} // namespace cairn
