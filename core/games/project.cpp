#include "games/project.h"

#include "birds/level/xml.h"
#include "birds/raster/rasterize.h"
#include "common/text.h"
#include "doom/wad.h"
#include "image/npy.h"

#include <QByteArray>

#include <ranges>

namespace cairn {
namespace {

constexpr Format kProjectFormat{"cairn-project", 1};
/// One for each Ink.
constexpr std::string_view kInkLetters = ".wsip";

Json rowsOf(const Labels& sketch) {
    std::vector<std::string> rows(static_cast<std::size_t>(sketch.height));
    for (int y = 0; y < sketch.height; ++y)
        for (int x = 0; x < sketch.width; ++x)
            rows[static_cast<std::size_t>(y)] += kInkLetters[sketch.at(x, y)];
    return rows;
}

Labels sketchFromRows(const std::vector<std::string>& rows) {
    if (rows.empty() || rows.front().empty() || std::max(rows.size(), rows.front().size()) > kMaxImageSide)
        throw Error("is damaged: its sketch is empty or too large");
    Labels sketch(static_cast<int>(rows.front().size()), static_cast<int>(rows.size()));
    auto pixel = sketch.values.begin();
    for (const std::string& row : rows) {
        if (row.size() != rows.front().size() || row.find_first_not_of(kInkLetters) != std::string::npos)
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

Project projectFrom(const Json& json, const Path& file) {
    const Json& from = json.at("provenance");
    Project project{parseLevel(json.at("level").get<std::string>(), file),
                    sketchFromRows(json.at("sketch").get<std::vector<std::string>>()),
                    nullptr,
                    decodeOptionsFrom(json.at("decoding")),
                    {from.value("label", ""), from.value("model", ""), from.value("seed", std::uint64_t{0}),
                     from.value("index", std::uint64_t{0}), from.value("latent", Latent()), from.value("file", "")}};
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
    return project;
}

/// A sketch has no ink for TNT, so each crate is dropped where it was, and stays if the level still stands.
void carryOverTnt(const Level& before, Level& level, const Progress& progress) {
    if (countOf(level.pieces, PieceKind::Block) == 0)
        return;
    // A level's first sketch is centred, which may move it.
    const double shift = structureBounds(level.pieces).centre().x - structureBounds(before.pieces).centre().x;
    for (const Piece& old :
         before.pieces | std::views::filter([](const Piece& p) { return p.kind() == PieceKind::Tnt; })) {
        for (const double dx : {0.0, shift}) {
            Piece crate = old;
            crate.x = tidy(crate.x + dx);
            const Box own = boundsOf(crate);
            double seat = kGroundY;
            for (const Piece& piece : level.pieces)
                if (const Box box = boundsOf(piece); box.overlapX(own) > kMaxOverlap && box.top < crate.y)
                    seat = std::max(seat, box.top);
            crate.y = tidy(crate.y + seat - own.bottom);
            level.pieces.push_back(crate);
            if (own.bottom - seat < own.height() &&
                simulate(level, {.stopAtFirstFall = true, .progress = progress}).standsClear())
                break;
            level.pieces.pop_back();
        }
    }
}

} // namespace

EncodedImage Project::image() const {
    return raw ? *raw : EncodedImage{toImage(sketch, defaultEncoding())};
}

Content Project::content() const {
    return dungeon ? Content(*dungeon) : map ? Content(*map) : Content(level);
}

Project blankProject(const Game& game) {
    return projectOf(game.blank());
}

Project projectOf(Content content) {
    constexpr int kOutlineSize = 64;
    if (auto* dungeon = std::get_if<zelda::Dungeon>(&content))
        return {.sketch = {1, 1}, .dungeon = std::move(*dungeon)};
    if (auto* map = std::get_if<doom::Map>(&content))
        return {.sketch = {kOutlineSize, kOutlineSize}, .map = std::make_shared<doom::Map>(std::move(*map))};
    Labels sketch = sketchOf(std::get<Level>(content));
    return {std::get<Level>(std::move(content)), std::move(sketch)};
}

Project projectOf(Level level, EncodedImage image, const DecodeOptions& options) {
    Labels sketch = inksOf(image.image, *image.encoding, options);
    return {std::move(level), std::move(sketch), std::make_shared<EncodedImage>(std::move(image)), options};
}

Level rebuiltLevel(const Project& project, const Progress& progress) {
    const EncodedImage source = project.image();
    const Level decoded = decode(source.image, *source.encoding, project.decoding, progress).level;
    Level level = project.level;
    std::erase_if(level.pieces, [](const Piece& piece) { return piece.type != PieceType::Platform; });
    level.pieces.insert(level.pieces.begin(), decoded.pieces.begin(), decoded.pieces.end());
    level.width = std::max(level.width, decoded.width);
    carryOverTnt(project.level, level, progress);
    return level;
}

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
    json["provenance"] = {{"label", from.label}, {"model", from.model},   {"seed", from.seed},
                          {"index", from.index}, {"latent", from.latent}, {"file", from.file}};
    json["decoding"] = toJson(project.decoding);
    json["level"] = toXml(project.level);
    json["sketch"] = rowsOf(project.sketch);
    if (project.raw)
        json["raw"] = {{"encoding", project.raw->encoding->name}, {"npy", toBase64(toNpy(project.raw->image))}};
    if (project.dungeon)
        json["zelda"] = zelda::toText(*project.dungeon);
    if (project.map)
        json["doom"] = project.map->lines.empty() ? Json() : Json(toBase64(doom::toWad(*project.map)));
    writeJson(file, json);
}

Project projectOf(Content content, const Sampler& sampler, const Latent& latent) {
    const auto* generator = generatorOf<Generator>(&sampler);
    if (generator == nullptr || !generator->model().network.drawsImages())
        return projectOf(std::move(content));
    return projectOf(std::get<Level>(std::move(content)),
                     {generator->exported(generator->imageOf(latent)), &generator->exportedEncoding()},
                     {.pixelSize = generator->model().pixelSize});
}

OpenedFile openFile(const Path& file, const SketchOptions& sketch, const Progress& progress) {
    return namingFile(file, [&]() -> OpenedFile {
        if (extensionOf(file) == kProjectExtension)
            return {readProject(file), file};
        if (std::ranges::count(imageExtensions(), extensionOf(file)) > 0) {
            DecodedFile decoded = decodeFile(file, {.pixelSize = sketch.pixelSize}, sketch.width, nullptr, progress);
            Project project = projectOf(std::move(decoded.decoded.level), std::move(decoded.source), {});
            project.provenance.label = file.stem().string();
            return {std::move(project)};
        }
        const Game& game = gameOfFile(file);
        Game::Contents contents = game.read(file);
        Project project = projectOf(contents.levels.front());
        if (game.about.readsPartly)
            project.provenance.label = file.stem().string() + " " + game.nameOf(contents.levels.front());
        return {std::move(project), game.about.readsPartly ? Path() : file, std::move(contents)};
    });
}

Project openAsProject(const Path& file, const SketchOptions& sketch, const Progress& progress) {
    return openFile(file, sketch, progress).project;
}

} // namespace cairn
