#include "games/project.h"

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

constexpr Format kProjectFormat{"cairn-project", 2};

std::string fromBase64(const Json& text) {
    return QByteArray::fromBase64(QByteArray::fromStdString(text.get<std::string>())).toStdString();
}

std::string toBase64(const std::string& bytes) {
    return QByteArray::fromStdString(bytes).toBase64().toStdString();
}

/// Version 1 did not know hand work from decoded blocks, so all its pieces are pinned. Its sketch becomes the strokes,
/// unless that is only a picture of the pieces or of the image.
void migrateFromVersion1(Project& project) {
    project.provenance.model = firstWeightsOf(project.provenance.model);
    if (&project.game() != &birdsGame() || project.raw ||
        project.sketch == sketchOf(project.level, project.decoding.pixelSize))
        return;
    const double pixel = project.decoding.pixelSize;
    overlay(project.strokes, {project.sketch, decodingOrigin(project.sketch.width, pixel), pixel});
}

Project projectFrom(const Json& json, const Path& file) {
    LevelSource source = levelSourceFrom(json, file);
    Project project{.level = levelFrom(json, file),
                    .sketch = inksFromRows(json.at("sketch")),
                    .raw = source.raw,
                    .decoding = source.decoding,
                    .provenance = provenanceFrom(json.at("provenance")),
                    .strokes = std::move(source.strokes)};
    project.wishes = json.value("wishes", project.wishes);
    if (json.contains("zelda"))
        project.dungeon = zelda::parseDungeon(json.at("zelda").get<std::string>(), file);
    else if (const auto wad = json.find("doom"); wad != json.end())
        project.map = std::make_shared<doom::Map>(wad->is_null() ? doom::Map()
                                                                 : doom::parseWad(fromBase64(*wad), file).maps.front());
    if (json.at("version") == 1)
        migrateFromVersion1(project);
    return project;
}

} // namespace

Project parseProject(std::string_view bytes, const Path& file) {
    return namingFile(file, [&] {
        return kProjectFormat.read(parseJson(decodeText(bytes, file), file), file,
                                   [&](const Json& json) { return projectFrom(json, file); });
    });
}

Project readProject(const Path& file) {
    return parseProject(readFile(file, 256 * kMegabyte), file);
}

void writeProject(const Path& file, const Project& project) {
    Json json = kProjectFormat.header();
    json["provenance"] = toJson(project.provenance);
    json.update(toJson(project.level, project.source()));
    json["sketch"] = inkRowsOf(project.sketch);
    json["wishes"] = project.wishes;
    if (project.dungeon)
        json["zelda"] = zelda::toText(*project.dungeon);
    if (project.map)
        json["doom"] = project.map->lines.empty() ? Json() : Json(toBase64(doom::toWad(*project.map)));
    writeJson(file, json);
}

} // namespace cairn
