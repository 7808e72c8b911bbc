#pragma once

#include "games/game_project.h"

/// GameProject, as releases up to 0.2.0 spelled it.
namespace cairn {

struct Project {
    Level level = levelOf({});
    Labels sketch{kImageSize, kImageSize};
    std::shared_ptr<const EncodedImage> raw;
    DecodeOptions decoding;
    Provenance provenance;
    /// With one of these, it is a Zelda or a DOOM project, and `level` is empty.
    std::optional<zelda::Dungeon> dungeon;
    std::shared_ptr<const doom::Map> map;
    Drawing strokes;
    std::map<std::string, double> wishes;
    std::vector<LostPart> lost;

    [[nodiscard]] static Project from(GameProject project);
    [[nodiscard]] GameProject converted() const;

    [[nodiscard]] const Game& game() const { return dungeon ? zeldaGame() : map ? doomGame() : birdsGame(); }
    [[nodiscard]] Content content() const { return converted().content(); }
    [[nodiscard]] bool holdsMoreThanItsLevel() const { return converted().holdsMoreThanItsLevel(); }
    /// The raw image, or else the sketch.
    [[nodiscard]] EncodedImage image() const { return raw ? *raw : EncodedImage{toImage(sketch, defaultEncoding())}; }
    [[nodiscard]] bool operator==(const Project& other) const { return converted() == other.converted(); }
};

struct OpenedFile {
    Project project;
    Path file;
    Game::Contents contents;
};

[[deprecated("use GameProject::of()")]] inline Project blankProject(const Game& game) {
    return Project::from(GameProject::of(game.blank()));
}

[[deprecated("use GameProject::of()")]] inline Project projectOf(Content content) {
    return Project::from(GameProject::of(std::move(content)));
}

[[deprecated("use GameProject::of()")]] inline Project projectOf(Level level, EncodedImage image,
                                                                 const DecodeOptions& options) {
    return Project::from(
        GameProject::of(std::move(level), {{}, std::make_shared<EncodedImage>(std::move(image)), options}));
}

[[deprecated("use GameProject::of()")]] inline Project projectOf(Content content, const Sampler& sampler,
                                                                 const Latent& latent) {
    return Project::from(GameProject::of(std::move(content), sampler, latent));
}

[[deprecated("use GameProject::parse()")]] inline Project parseProject(std::string_view bytes, const Path& file) {
    return Project::from(GameProject::parse(bytes, file));
}

[[deprecated("use GameProject::read()")]] inline Project readProject(const Path& file) {
    return Project::from(GameProject::read(file));
}

[[deprecated("use GameProject::write()")]] inline void writeProject(const Path& file, const Project& project) {
    project.converted().write(file);
}

[[deprecated("use openProject()")]] inline OpenedFile openFile(const Path& file, const SketchOptions& sketch = {},
                                                               const Progress& progress = {}) {
    OpenedProject opened = openProject(file, sketch, progress);
    return {Project::from(std::move(opened.project)), std::move(opened.file), std::move(opened.contents)};
}

[[deprecated("use openProject()")]] inline Project openAsProject(const Path& file, const SketchOptions& sketch = {},
                                                                 const Progress& progress = {}) {
    return Project::from(openProject(file, sketch, progress).project);
}

/// The project's level with its blocks and pigs decoded afresh from image(), pinned or not. Platforms, birds and the
/// rest stay, as does TNT that still has a seat.
[[deprecated("use decode(), or repaint() to keep hand work")]] Level rebuiltLevel(const Project& project,
                                                                                  const Progress& progress = {});

} // namespace cairn
