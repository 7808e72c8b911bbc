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

constexpr Format kPackFormat{"cairn-pack", 1};

PackLevel packLevelFrom(const Json& json, const Path& file) {
    PackLevel entry{json.at("name"), parseLevel(json.at("level").get<std::string>(), file), json.at("idea"),
                    shotsFrom(json.at("solution"))};
    if (!json.at("rating").is_null())
        requireRange(entry.rating.emplace(json.at("rating").get<double>()), 0, 1, "a rating");
    return entry;
}

void requireRoomFor(std::size_t levels, const Path& file) {
    if (levels > kMostPackLevels)
        throw FileError(file, "has more levels than the limit of " + std::to_string(kMostPackLevels));
}

} // namespace

PackLevel packLevelOf(WholeLevel whole) {
    return {whole.idea + ", " + whole.landscape, std::move(whole.level), whole.idea, std::move(whole.solution),
            whole.rating};
}

PackLevel rated(PackLevel entry, const Progress& progress) {
    const Level& level = entry.level;
    if (entry.solution.size() > level.birds.size() || !replay(level, entry.solution, progress).end.won()) {
        const Playthrough game = playPlanned(level, {.effort = 2, .progress = progress});
        entry.solution = game.end.won() ? game.shots : std::vector<Shot>();
    }
    entry.rating = ratingOf(level, entry.solution, {.progress = progress}).difficultyWith(level.birds.size());
    return entry;
}

Pack parsePack(std::string_view bytes, const Path& file) {
    return kPackFormat.read(parseJson(decodeText(bytes, file), file), file, [&](const Json& json) {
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
    Json json = kPackFormat.header();
    Json& levels = json["levels"] = Json::array();
    for (const PackLevel& entry : pack)
        levels.push_back({{"name", entry.name},
                          {"idea", entry.idea},
                          {"rating", entry.rating ? Json(*entry.rating) : Json()},
                          {"solution", toJson(entry.solution)},
                          {"level", toXml(entry.level)}});
    writeJson(file, json);
}

Path campaignFileOf(const Path& folder, std::size_t index, std::size_t count) {
    const std::size_t digits = std::max<std::size_t>(2, std::to_string(kFirstCustomLevel + count - 1).size());
    return folder / ("level-" + zeroPadded(kFirstCustomLevel + index, digits) + ".xml");
}

void exportPack(const Path& folder, const Pack& pack, const Progress& progress, bool keepForeign) {
    constexpr QSize kPicture(440, 220);
    std::vector<SheetEntry> pictures;
    for (const PackLevel& entry : pack) {
        progress.throwIfCancelled();
        const Path file = campaignFileOf(folder, pictures.size(), pack.size());
        writeLevel(file, keepForeign ? entry.level : forTheStockGame(entry.level));
        if (!entry.solution.empty())
            writeSolution(solutionFileOf(file), entry.solution, {{"idea", entry.idea}});
        pictures.push_back({[&entry, kPicture] { return renderLevel(entry.level, {kPicture, true}); },
                            file.stem().string() + ": " + entry.name +
                                (entry.rating ? "; difficulty " + formatFixed(*entry.rating, 2) : "")});
    }
    if (!pictures.empty())
        writePng(folder / "overview.png", renderContactSheet(pictures, kPicture, 4, progress));
}

} // namespace cairn
