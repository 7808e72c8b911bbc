#pragma once

#include "birds/decode/level_source.h"
#include "birds/level/level_files.h"
#include "games/game.h"
#include "learn/provenance.h"

namespace cairn {

/// A Science Birds level, with what it was built from.
struct BirdsWork : LevelSource {
    Level level = levelOf({});
    /// What could not be built of the picture that it was opened from. It is not saved.
    std::vector<LostPart> lost;

    /// The level's pins and groups count too.
    [[nodiscard]] bool operator==(const BirdsWork& other) const {
        return LevelSource::operator==(other) && sameInTheEditor(level, other.level);
    }
};

/// A map is large and is never edited, so the steps of a history share it.
using SharedMap = std::shared_ptr<const doom::Map>;

/// One level of any game as it is being worked on. It is also the form of autosaves and kept outputs.
struct GameProject {
    /// In the order of gameTable().
    std::variant<BirdsWork, zelda::Dungeon, SharedMap> work;
    Provenance provenance;
    /// What is asked of the game's model: a shape, and values by the names of measures.
    Labels sketch{kImageSize, kImageSize};
    std::map<std::string, double> wishes;

    [[nodiscard]] static GameProject of(Content content);
    [[nodiscard]] static GameProject of(Level level, const LevelSource& source, Provenance provenance = {});
    /// With the image that the sampler's network draws for `latent`, if it draws one.
    [[nodiscard]] static GameProject of(Content content, const Sampler& sampler, const Latent& latent);
    /// `file` is only used in messages.
    [[nodiscard]] static GameProject parse(std::string_view bytes, const Path& file);
    [[nodiscard]] static GameProject read(const Path& file);
    void write(const Path& file) const;

    [[nodiscard]] const Game& game() const { return *gameTable().at(work.index()); }
    [[nodiscard]] Content content() const;
    /// These throw for another game's project.
    [[nodiscard]] BirdsWork& birds() { return std::get<BirdsWork>(work); }
    [[nodiscard]] const BirdsWork& birds() const { return std::get<BirdsWork>(work); }
    /// Strokes or groups, which a level file cannot keep.
    [[nodiscard]] bool holdsMoreThanItsLevel() const;
    [[nodiscard]] bool operator==(const GameProject&) const = default;
};

/// The one level of a project. Throws a FileError if it is another game's.
[[nodiscard]] Game::Contents readProjectFor(const Game& game, const Path& file);

struct OpenedProject {
    GameProject project;
    /// Where saving may write. Empty for a picture or a WAD, which a project only starts from.
    Path file;
    /// Every level of a level file, and what could not be read.
    Game::Contents contents;
};

/// A project, a level, a WAD's first map, or an image or picture, which is decoded.
[[nodiscard]] OpenedProject openProject(const Path& file, const SketchOptions& sketch = {},
                                        const Progress& progress = {});

} // namespace cairn
