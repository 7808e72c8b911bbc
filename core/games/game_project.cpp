#include "games/game_project.h"

#include "birds/drawing/strokes.h"
#include "birds/level/drop_text.h"
#include "birds/raster/rasterize.h"
#include "common/members.h"
#include "common/text.h"

namespace cairn {

namespace {

void setHold(std::vector<Piece>& pieces, Hold hold) {
    for (Piece& piece : pieces)
        piece.hold = hold;
}

OpenedProject openPicture(const Path& file, const SketchOptions& sketch, const Progress& progress) {
    DecodedFile decoded = decodeFile(file, {.pixelSize = sketch.pixelSize}, sketch.width, nullptr, progress);
    OpenedProject opened{GameProject::of(std::move(decoded.decoded.level),
                                         {.raw = std::make_shared<EncodedImage>(std::move(decoded.source))},
                                         {utf8Of(file.stem())})};
    BirdsWork& work = opened.project.birds();
    // A building does not follow its drawing's strokes, so they are not kept.
    const bool painted = decoded.drawing && decoded.style != DrawingStyle::Building;
    setHold(work.level.pieces, painted ? Hold::Painted : decoded.drawing ? Hold::Loose : Hold::Decoded);
    if (painted) {
        overlay(work.strokes, *decoded.drawing);
        overlay(work.strokes, strokesOf(decoded.drawing->guests));
    }
    if (decoded.decoded.fidelity) {
        work.lost = decoded.decoded.fidelity->lost;
        opened.contents.problems = warningsOf(*decoded.decoded.fidelity);
    }
    opened.contents.problems.insert(opened.contents.problems.end(), decoded.warnings.begin(), decoded.warnings.end());
    return opened;
}

OpenedProject openLevel(const Path& file) {
    const Game& game = gameOfFile(file);
    Game::Contents contents = game.read(file);
    GameProject project = GameProject::of(contents.levels.front());
    if (game.about.readsPartly)
        project.provenance.label = utf8Of(file.stem()) + " " + game.nameOf(contents.levels.front());
    for (const std::string& note : game.notesOn(contents.levels.front()))
        contents.problems.push_back(utf8Of(file) + ": " + note);
    // A chat answer or JSON is no file to save a level over.
    const bool startsOnly =
        game.about.readsPartly ||
        (&game == &birdsGame() && (holdsDrops(file) || extensionOf(file) == ".json" || memberNumberOf(file)));
    return {std::move(project), startsOnly ? Path() : file, std::move(contents)};
}

} // namespace

GameProject GameProject::of(Content content) {
    static_assert(std::variant_size_v<Content> == 3, "each game needs its case here and in content()");
    constexpr int kOutlineSize = 64;
    if (auto* dungeon = std::get_if<zelda::Dungeon>(&content))
        return {.work = std::move(*dungeon), .sketch = {1, 1}};
    if (auto* map = std::get_if<doom::Map>(&content))
        return {.work = std::make_shared<const doom::Map>(std::move(*map)), .sketch = {kOutlineSize, kOutlineSize}};
    return of(std::get<Level>(std::move(content)), LevelSource());
}

GameProject GameProject::of(Level level, const LevelSource& source, Provenance provenance) {
    Labels sketch = source.raw ? inksOf(source.raw->image, *source.raw->encoding, source.decoding) : sketchOf(level);
    return {BirdsWork{source, std::move(level)}, std::move(provenance), std::move(sketch)};
}

GameProject GameProject::of(Content content, const Sampler& sampler, const Latent& latent) {
    const auto* generator = generatorOf<Generator>(&sampler);
    if (generator == nullptr || generator->model().network.kind() != NetworkKind::Images)
        return of(std::move(content));
    GameProject project =
        of(std::get<Level>(std::move(content)),
           {.raw = std::make_shared<EncodedImage>(EncodedImage{generator->imageOf(latent), &generator->encoding()}),
            .decoding = {.pixelSize = generator->model().pixelSize}});
    BirdsWork& work = project.birds();
    // Rich cells hold more than their picture does.
    if (generator->encoding().layout != Layout::Rich)
        work.raw = std::make_shared<EncodedImage>(
            EncodedImage{generator->exported(work.raw->image), &generator->exportedEncoding()});
    setHold(work.level.pieces, Hold::Decoded);
    return project;
}

Content GameProject::content() const {
    if (const auto* map = std::get_if<SharedMap>(&work))
        return **map;
    if (const auto* dungeon = std::get_if<zelda::Dungeon>(&work))
        return *dungeon;
    return birds().level;
}

bool GameProject::holdsMoreThanItsLevel() const {
    const auto* own = std::get_if<BirdsWork>(&work);
    return own != nullptr &&
           (!own->strokes.bounds().empty() ||
            std::ranges::any_of(own->level.pieces, [](const Piece& piece) { return piece.group != 0; }));
}

OpenedProject openProject(const Path& file, const SketchOptions& sketch, const Progress& progress) {
    return namingFile(file, [&]() -> OpenedProject {
        if (extensionOf(file) == kProjectExtension)
            return {GameProject::read(file), file};
        return std::ranges::count(imageExtensions(), extensionOf(file)) > 0 ? openPicture(file, sketch, progress)
                                                                            : openLevel(file);
    });
}

} // namespace cairn
