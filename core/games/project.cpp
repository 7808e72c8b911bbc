#include "games/project.h"

#include "birds/drawing/strokes.h"
#include "birds/level/drop_text.h"
#include "birds/raster/rasterize.h"
#include "common/text.h"

#include <ranges>

namespace cairn {
namespace {

void setHold(std::vector<Piece>& pieces, Hold hold) {
    for (Piece& piece : pieces)
        piece.hold = hold;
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

bool Project::holdsMoreThanItsLevel() const {
    return !strokes.bounds().empty() ||
           std::ranges::any_of(level.pieces, [](const Piece& piece) { return piece.group != 0; });
}

bool Project::operator==(const Project& other) const {
    const auto partsOf = [](const Project& one) {
        return std::tie(one.sketch, one.raw, one.decoding, one.provenance, one.dungeon, one.map, one.strokes,
                        one.wishes);
    };
    return partsOf(*this) == partsOf(other) && sameInTheEditor(level, other.level);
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

Project projectOf(Level level, const LevelSource& source, Provenance provenance) {
    Labels sketch = source.raw ? inksOf(source.raw->image, *source.raw->encoding, source.decoding) : sketchOf(level);
    return {.level = std::move(level),
            .sketch = std::move(sketch),
            .raw = source.raw,
            .decoding = source.decoding,
            .provenance = std::move(provenance),
            .strokes = source.strokes};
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

Project projectOf(Content content, const Sampler& sampler, const Latent& latent) {
    const auto* generator = generatorOf<Generator>(&sampler);
    if (generator == nullptr || !generator->model().network.drawsImages())
        return projectOf(std::move(content));
    Project project =
        projectOf(std::get<Level>(std::move(content)), {generator->imageOf(latent), &generator->encoding()},
                  {.pixelSize = generator->model().pixelSize});
    // Rich cells hold more than their picture does.
    if (generator->encoding().layout != Layout::Rich)
        project.raw = std::make_shared<EncodedImage>(
            EncodedImage{generator->exported(project.raw->image), &generator->exportedEncoding()});
    setHold(project.level.pieces, Hold::Decoded);
    return project;
}

OpenedFile openFile(const Path& file, const SketchOptions& sketch, const Progress& progress) {
    return namingFile(file, [&]() -> OpenedFile {
        if (extensionOf(file) == kProjectExtension)
            return {readProject(file), file};
        if (std::ranges::count(imageExtensions(), extensionOf(file)) > 0) {
            DecodedFile decoded = decodeFile(file, {.pixelSize = sketch.pixelSize}, sketch.width, nullptr, progress);
            Project project = projectOf(std::move(decoded.decoded.level), std::move(decoded.source), {});
            project.provenance.label = file.stem().string();
            setHold(project.level.pieces, decoded.drawing ? Hold::Painted : Hold::Decoded);
            if (decoded.drawing) {
                overlay(project.strokes, *decoded.drawing);
                overlay(project.strokes, strokesOf(decoded.drawing->guests));
            }
            if (decoded.decoded.fidelity)
                project.lost = decoded.decoded.fidelity->lost;
            return {
                std::move(project),
                {},
                {{}, decoded.decoded.fidelity ? warningsOf(*decoded.decoded.fidelity) : std::vector<std::string>()}};
        }
        const Game& game = gameOfFile(file);
        Game::Contents contents = game.read(file);
        Project project = projectOf(contents.levels.front());
        if (game.about.readsPartly)
            project.provenance.label = file.stem().string() + " " + game.nameOf(contents.levels.front());
        for (const std::string& note : game.notesOn(contents.levels.front()))
            contents.problems.push_back(file.string() + ": " + note);
        // A chat answer is no file to save a level over.
        return {std::move(project),
                game.about.readsPartly || (&game == &birdsGame() && holdsDrops(file)) ? Path() : file,
                std::move(contents)};
    });
}

Project openAsProject(const Path& file, const SketchOptions& sketch, const Progress& progress) {
    return openFile(file, sketch, progress).project;
}

} // namespace cairn
