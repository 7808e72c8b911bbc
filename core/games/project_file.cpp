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
/// One for each Ink, and one for TNT, which only strokes have.
constexpr std::string_view kInkLetters = ".wsipt";
/// One for each Hold.
constexpr std::string_view kHoldLetters = "pldi";
constexpr std::size_t kMostStrokePixels = 4096;

Json rowsOf(const Labels& sketch) {
    std::vector<std::string> rows(static_cast<std::size_t>(sketch.height));
    for (int y = 0; y < sketch.height; ++y)
        for (int x = 0; x < sketch.width; ++x)
            rows[static_cast<std::size_t>(y)] += kInkLetters[sketch.at(x, y)];
    return rows;
}

Labels sketchFromRows(const std::vector<std::string>& rows, std::size_t longest = kMaxImageSide,
                      std::string_view letters = kInkLetters.substr(0, InkCount)) {
    if (rows.empty() || rows.front().empty() || std::max(rows.size(), rows.front().size()) > longest)
        throw Error("is damaged: its sketch is empty or too large");
    Labels sketch(static_cast<int>(rows.front().size()), static_cast<int>(rows.size()));
    auto pixel = sketch.values.begin();
    for (const std::string& row : rows) {
        if (row.size() != rows.front().size() || row.find_first_not_of(letters) != std::string::npos)
            throw Error("is damaged: its sketch has a bad row");
        pixel = std::ranges::transform(row, pixel, [](char letter) {
                    return static_cast<std::uint8_t>(kInkLetters.find(letter));
                }).out;
    }
    return sketch;
}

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

void readVersion2(const Json& json, Project& project) {
    const std::string holds = json.at("holds");
    const auto groups = fieldOf<std::vector<int>>(json, "groups");
    std::vector<Piece>& pieces = project.level.pieces;
    if (holds.size() != pieces.size() || groups.size() != pieces.size() ||
        holds.find_first_not_of(kHoldLetters) != std::string::npos)
        throw Error("is damaged: its pins and groups do not fit its pieces");
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        pieces[i].hold = static_cast<Hold>(kHoldLetters.find(holds[i]));
        pieces[i].group = std::clamp(groups[i], 0, 1 << 30);
    }
    if (const auto strokes = json.find("strokes"); strokes != json.end()) {
        project.strokes = {sketchFromRows(strokes->at("rows"), kMostStrokePixels, kInkLetters),
                           {strokes->at("left"), strokes->at("bottom")}};
        if (!(std::abs(project.strokes.origin.x) <= kMaxMagnitude &&
              std::abs(project.strokes.origin.y) <= kMaxMagnitude))
            throw Error("is damaged: its strokes are outside the level");
    }
    project.wishes = json.value("wishes", project.wishes);
    project.provenance.weights = json.at("provenance").value("weights", "");
}

Project projectFrom(const Json& json, const Path& file) {
    const Json& from = json.at("provenance");
    Project project{parseLevel(json.at("level").get<std::string>(), file),
                    sketchFromRows(json.at("sketch").get<std::vector<std::string>>()),
                    nullptr,
                    decodeOptionsFrom(json.at("decoding")),
                    {from.value("label", ""), from.value("model", ""), fieldOr(from, "seed", std::uint64_t{0}),
                     fieldOr(from, "index", std::uint64_t{0}), fieldOr(from, "latent", Latent()),
                     from.value("file", "")}};
    if (const auto raw = json.find("raw"); raw != json.end()) {
        project.raw = std::make_shared<EncodedImage>(EncodedImage{
            parseNpy(fromBase64(raw->at("npy")), file), &encodingNamed(raw->at("encoding").get<std::string>())});
        requireLayers(project.raw->image, *project.raw->encoding);
    }
    if (json.contains("zelda"))
        project.dungeon = zelda::parseDungeon(json.at("zelda").get<std::string>(), file);
    else if (const auto wad = json.find("doom"); wad != json.end())
        project.map = std::make_shared<doom::Map>(wad->is_null() ? doom::Map()
                                                                 : doom::parseWad(fromBase64(*wad), file).maps.front());
    if (json.at("version") == 1)
        migrateFromVersion1(project);
    else
        readVersion2(json, project);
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
    const Provenance& from = project.provenance;
    json["provenance"] = {{"label", from.label},    {"model", from.model},   {"seed", from.seed},
                          {"index", from.index},    {"latent", from.latent}, {"file", from.file},
                          {"weights", from.weights}};
    json["decoding"] = toJson(project.decoding);
    json["level"] = toXml(project.level);
    json["sketch"] = rowsOf(project.sketch);
    std::string holds;
    std::vector<int> groups;
    for (const Piece& piece : project.level.pieces) {
        holds += kHoldLetters[static_cast<std::size_t>(piece.hold)];
        groups.push_back(piece.group);
    }
    json["holds"] = holds;
    json["groups"] = groups;
    if (const Drawing& strokes = project.strokes; !strokes.inks.values.empty())
        json["strokes"] = {{"left", strokes.origin.x}, {"bottom", strokes.origin.y}, {"rows", rowsOf(strokes.inks)}};
    json["wishes"] = project.wishes;
    if (project.raw)
        json["raw"] = {{"encoding", project.raw->encoding->name}, {"npy", toBase64(toNpy(project.raw->image))}};
    if (project.dungeon)
        json["zelda"] = zelda::toText(*project.dungeon);
    if (project.map)
        json["doom"] = project.map->lines.empty() ? Json() : Json(toBase64(doom::toWad(*project.map)));
    writeJson(file, json);
}

} // namespace cairn
