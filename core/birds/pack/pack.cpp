#include "birds/pack/pack.h"

#include "birds/level/xml.h"
#include "birds/link/level_pack.h"
#include "birds/play/rating.h"
#include "birds/render/level_picture.h"
#include "common/table.h"
#include "image/contact_sheet.h"
#include "image/picture_file.h"

namespace cairn {
namespace {

PackLevel packLevelFrom(const Json& json, const Path& file) {
    PackLevel entry{.name = json.at("name"),
                    .level = levelFrom(json, file),
                    .idea = json.at("idea"),
                    .solution = shotsFrom(json.at("solution")),
                    .outdated = json.value("outdated", false),
                    .landscape = json.value("landscape", ""),
                    .source = levelSourceFrom(json, file),
                    .provenance = provenanceFrom(json.value("provenance", Json::object()))};
    if (!json.at("rating").is_null())
        requireRange(entry.rating.emplace(json.at("rating").get<double>()), 0, 1, "a rating");
    return entry;
}

bool solutionWins(const PackLevel& entry, const Progress& progress) {
    return entry.solution.size() <= entry.level.birds.size() && replay(entry.level, entry.solution, progress).end.won();
}

void requireRoomFor(std::size_t levels, const Path& file) {
    if (levels > kMostPackLevels)
        throw FileError(file, "has more levels than the limit of " + std::to_string(kMostPackLevels));
}

} // namespace

PackLevel packLevelOf(WholeLevel whole) {
    return {.name = titleOf(whole),
            .level = std::move(whole.level),
            .idea = whole.idea,
            .solution = std::move(whole.solution),
            .rating = whole.rating,
            .landscape = whole.landscape};
}

PackLevel rated(PackLevel entry, const Progress& progress) {
    const Level& level = entry.level;
    if (!solutionWins(entry, progress)) {
        const Playthrough game = playPlanned(level, {.effort = 2, .progress = progress.silent()});
        entry.solution = game.end.won() ? game.shots : std::vector<Shot>();
    }
    entry.rating = ratingOf(level, entry.solution, {.progress = progress}).difficultyWith(level.birds.size());
    entry.outdated = false;
    return entry;
}

bool solutionFails(const PackLevel& entry, const Progress& progress) {
    return !entry.solution.empty() && !solutionWins(entry, progress);
}

Pack parsePack(std::string_view bytes, const Path& file) {
    return packFrom(parseJson(decodeText(bytes, file), file), file);
}

Pack packFrom(const Json& content, const Path& file) {
    return kPackFormat.read(content, file, [&](const Json& json) {
        requireRoomFor(json.at("levels").size(), file);
        Pack pack;
        for (const Json& entry : json.at("levels").get<std::vector<Json>>())
            pack.push_back(packLevelFrom(entry, file));
        return pack;
    });
}

Pack readPack(const Path& file) {
    return parsePack(readFile(file, 256 * kMegabyte), file);
}

void writePack(const Path& file, const Pack& pack) {
    requireRoomFor(pack.size(), file);
    writeJson(file, toJson(pack));
}

Json toJson(const Pack& pack) {
    Json json = kPackFormat.header();
    Json& levels = json["levels"] = Json::array();
    for (const PackLevel& entry : pack) {
        levels.push_back({{"name", entry.name},
                          {"idea", entry.idea},
                          {"landscape", entry.landscape},
                          {"rating", entry.rating ? Json(*entry.rating) : Json()},
                          {"solution", toJson(entry.solution)},
                          {"outdated", entry.outdated},
                          {"provenance", toJson(entry.provenance)}});
        levels.back().update(toJson(entry.level, entry.source));
    }
    return json;
}

Path campaignFileOf(const Path& folder, std::size_t index, std::size_t count) {
    const std::string last = std::to_string(kFirstCustomLevel + count - 1);
    const std::size_t digits = std::max<std::size_t>(2, last.size() + (last.front() < '4' ? 0 : 1));
    return folder / ("level-" + zeroPadded(kFirstCustomLevel + index, digits) + ".xml");
}

void exportPack(const Path& folder, const Pack& pack, const Progress& progress, bool keepForeign) {
    constexpr QSize kPicture(440, 220);
    std::vector<SheetEntry> pictures;
    for (const PackLevel& entry : pack) {
        progress.throwIfCancelled();
        const Path file = campaignFileOf(folder, pictures.size(), pack.size());
        writeLevel(file, keepForeign ? entry.level : forTheStockGame(entry.level));
        if (!entry.solution.empty() && solutionWins(entry, progress.silent()))
            writeSolution(solutionFileOf(file), entry.solution, {{"idea", entry.idea}});
        pictures.push_back(
            {[&entry, kPicture] {
                 return renderLevel(entry.level, {.size = kPicture, .wholeLevel = true, .asInGame = true});
             },
             utf8Of(file.stem()) + ": " + entry.name +
                 (entry.rating && !entry.outdated ? "; difficulty " + formatFixed(*entry.rating, 2) : "")});
    }
    if (!pictures.empty())
        writePng(folder / "overview.png", renderContactSheet(pictures, kPicture, 4, progress));
}

} // namespace cairn
