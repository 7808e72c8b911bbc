#include "games/game_project.h"

#include "birds/drawing/strokes.h"
#include "birds/level/xml.h"
#include "birds/raster/rasterize.h"
#include "common/json_fields.h"
#include "common/text.h"
#include "doom/wad.h"
#include "image/npy.h"

#include <QByteArray>

namespace cairn {
namespace {

std::string fromBase64(const Json& text) {
    return QByteArray::fromBase64(QByteArray::fromStdString(text.get<std::string>())).toStdString();
}

std::string toBase64(const std::string& bytes) {
    return QByteArray::fromStdString(bytes).toBase64().toStdString();
}

/// Version 1 did not know hand work from decoded blocks, so all its pieces are pinned. Its sketch becomes the strokes,
/// unless that is only a picture of the pieces or of the image.
void migrateFromVersion1(GameProject& project) {
    project.provenance.model = firstWeightsOf(project.provenance.model);
    auto* work = std::get_if<BirdsWork>(&project.work);
    if (work == nullptr || work->raw || project.sketch == sketchOf(work->level, work->decoding.pixelSize))
        return;
    const double pixel = work->decoding.pixelSize;
    overlay(work->strokes, {project.sketch, decodingOrigin(project.sketch.width, pixel), pixel});
}

GameProject projectFrom(const Json& json, const Path& file) {
    GameProject project{BirdsWork{levelSourceFrom(json, file), levelFrom(json, file)},
                        provenanceFrom(json.at("provenance")), inksFromRows(json.at("sketch"))};
    project.wishes = json.value("wishes", project.wishes);
    if (json.contains("zelda"))
        project.work = zelda::parseDungeon(json.at("zelda").get<std::string>(), file);
    else if (const auto wad = json.find("doom"); wad != json.end())
        project.work = std::make_shared<const doom::Map>(
            wad->is_null() ? doom::Map() : doom::parseWad(fromBase64(*wad), file).maps.front());
    if (json.at("version") == 1)
        migrateFromVersion1(project);
    return project;
}

} // namespace

GameProject GameProject::parse(std::string_view bytes, const Path& file) {
    return namingFile(file, [&] {
        return kProjectFormat.read(parseJson(decodeText(bytes, file), file), file,
                                   [&](const Json& json) { return projectFrom(json, file); });
    });
}

GameProject GameProject::read(const Path& file) {
    return parse(readFile(file, 256 * kMegabyte), file);
}

Game::Contents readProjectFor(const Game& game, const Path& file) {
    const GameProject project = GameProject::read(file);
    if (&project.game() != &game)
        throw FileError(file, "is a project for " + std::string(project.game().about.title));
    return {{project.content()}};
}

void GameProject::write(const Path& file) const {
    Json json = kProjectFormat.header();
    json["provenance"] = toJson(provenance);
    // The format has a Science Birds level in every project, and an empty one in those of other games.
    const BirdsWork own = std::holds_alternative<BirdsWork>(work) ? birds() : BirdsWork();
    json.update(toJson(own.level, own));
    json["sketch"] = inkRowsOf(sketch);
    json["wishes"] = wishes;
    static_assert(std::variant_size_v<decltype(work)> == 3, "each game needs its key here and in projectFrom()");
    if (const auto* dungeon = std::get_if<zelda::Dungeon>(&work))
        json["zelda"] = zelda::toText(*dungeon);
    if (const auto* map = std::get_if<SharedMap>(&work))
        json["doom"] = (*map)->lines.empty() ? Json() : Json(toBase64(doom::toWad(**map)));
    writeJson(file, json);
}

} // namespace cairn
