#include "birds/play/agents.h"

#include "birds/level/level_files.h"
#include "common/table.h"

namespace cairn {
namespace {

constexpr Format kSolutionFormat{"cairn-solution", 1};

} // namespace

Json toJson(const std::vector<Shot>& shots) {
    Json json = Json::array();
    for (const Shot& shot : shots)
        json.push_back({{"angle", shot.angle}, {"pull", shot.pull}, {"tap", shot.tap ? Json(*shot.tap) : Json()}});
    return json;
}

std::vector<Shot> shotsFrom(const Json& json) {
    std::vector<Shot> shots;
    for (const Json& entry : json) {
        Shot& shot = shots.emplace_back(Shot{entry.at("angle").get<double>(), entry.at("pull").get<double>()});
        requireRange(shot.angle, -360, 360, "the angle");
        requireRange(shot.pull, 0, 1, "the pull");
        if (!entry.value("tap", Json()).is_null())
            shot.tap = entry.at("tap").get<double>();
    }
    return shots;
}

Path solutionFileOf(const Path& levelFile) {
    return Path(levelFile).replace_extension(".solution.json");
}

void writeSolution(const Path& file, const std::vector<Shot>& shots) {
    writeSolution(file, shots, Json::object());
}

void writeSolution(const Path& file, const std::vector<Shot>& shots, const Json& remarks) {
    Json json = kSolutionFormat.header();
    json["shots"] = toJson(shots);
    json.update(remarks);
    writeJson(file, json);
}

bool hasSolution(const Path& levelFile) {
    const std::optional<Json> entry = packEntryAt(levelFile);
    return entry ? !entry->value("solution", Json()).empty() : std::filesystem::exists(solutionFileOf(levelFile));
}

std::vector<Shot> readSolution(const Path& file) {
    if (const std::optional<Json> entry = packEntryAt(file)) {
        Json solution = kSolutionFormat.header();
        solution["shots"] = entry->value("solution", Json::array());
        return kSolutionFormat.read(solution, file, [](const Json& json) { return shotsFrom(json.at("shots")); });
    }
    return kSolutionFormat.read(readJson(file), file, [](const Json& json) { return shotsFrom(json.at("shots")); });
}

} // namespace cairn
