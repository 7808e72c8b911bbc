#pragma once

#include "birds/decode/image_file.h"
#include "birds/decode/level_source.h"
#include "games/game.h"
#include "learn/provenance.h"

namespace cairn {

constexpr const char* kProjectExtension = ".cairn";

/// A level with the strokes over it, the image that it came from, and its settings. It is also the form of autosaves
/// and kept outputs.
struct Project {
    Level level = levelOf({});
    Labels sketch{kImageSize, kImageSize};
    /// The image with its confidences, if the level came from one.
    std::shared_ptr<const EncodedImage> raw;
    DecodeOptions decoding;
    Provenance provenance;
    /// With one of these, it is a Zelda or a DOOM project, and `level` is empty. DOOM's sketch is an outline.
    std::optional<zelda::Dungeon> dungeon;
    std::shared_ptr<const doom::Map> map;
    /// What is painted over a Science Birds level, as birds/drawing/strokes.h keeps it.
    Drawing strokes;
    /// What is asked of the game's model, by the names of measures.
    std::map<std::string, double> wishes;
    /// What could not be built of the picture that it was opened from. It is not saved.
    std::vector<LostPart> lost;

    [[nodiscard]] const Game& game() const { return dungeon ? zeldaGame() : map ? doomGame() : birdsGame(); }
    [[nodiscard]] Content content() const;
    [[nodiscard]] LevelSource source() const { return {strokes, raw, decoding}; }

    /// Strokes or groups, which a level file cannot keep.
    [[nodiscard]] bool holdsMoreThanItsLevel() const;
    /// What the decoders read: the raw image, or else the sketch.
    [[nodiscard]] EncodedImage image() const;
    [[nodiscard]] bool operator==(const Project& other) const;
};

[[nodiscard]] Project blankProject(const Game& game);
[[nodiscard]] Project projectOf(Content content);
[[nodiscard]] Project projectOf(Level level, EncodedImage image, const DecodeOptions& options);
[[nodiscard]] Project projectOf(Level level, const LevelSource& source, Provenance provenance);

/// With the image that the sampler's network draws for `latent`, if it draws one.
[[nodiscard]] Project projectOf(Content content, const Sampler& sampler, const Latent& latent);

/// The project's level with its blocks and pigs decoded afresh from image(), pinned or not. Platforms, birds and the
/// rest stay, as does TNT that still has a seat. repaint() keeps hand work.
[[nodiscard]] Level rebuiltLevel(const Project& project, const Progress& progress = {});

/// `file` is only used in messages.
[[nodiscard]] Project parseProject(std::string_view bytes, const Path& file);
[[nodiscard]] Project readProject(const Path& file);
void writeProject(const Path& file, const Project& project);

struct OpenedFile {
    Project project;
    /// Where saving may write. Empty for a picture or a WAD, which a project only starts from.
    Path file;
    /// Every level of a level file, and what could not be read.
    Game::Contents contents;
};

/// A project, a level, a WAD's first map, or an image or picture, which is decoded.
[[nodiscard]] OpenedFile openFile(const Path& file, const SketchOptions& sketch = {}, const Progress& progress = {});
/// Its project alone.
[[nodiscard]] Project openAsProject(const Path& file, const SketchOptions& sketch = {}, const Progress& progress = {});

} // namespace cairn
