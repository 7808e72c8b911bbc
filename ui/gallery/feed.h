#pragma once

#include "games/game_project.h"

/// Where the gallery's items come from.
namespace cairn::ui {

struct GalleryItem {
    Provenance provenance;
    Content content;
    /// In the order of its game's scales(), without the slow ones.
    std::vector<double> measures;
    Grade grade = Grade::Fails;
    std::string word;
    float critic = 0;
    /// The project or level that it was read from; empty for a generated one.
    Path file;
    std::shared_ptr<const Sampler> sampler;
    /// A phrase for each wish that it misses.
    std::vector<std::string> misses;
    /// What it is, where its label only says where it is from.
    QString caption;

    [[nodiscard]] static GalleryItem of(Judged level, Provenance provenance,
                                        std::shared_ptr<const Sampler> sampler = nullptr);
    [[nodiscard]] const Game& game() const { return gameOf(content); }
    /// With its image and sketch. It reads the file or runs the network, so it belongs in a Task.
    [[nodiscard]] GameProject project() const;
};

struct Feed {
    /// Nothing for an endless one.
    std::optional<std::size_t> count = 0;
    /// Called on any thread. An Error leaves that item out.
    std::function<GalleryItem(std::size_t index, const Progress& progress)> make;
    /// Whether an item takes seconds, so that each is shown as soon as it is made.
    bool slow = false;
};

struct LoadedModel {
    /// As findModel() takes it.
    std::string name;
    std::shared_ptr<const Sampler> sampler;
    /// Its weightsIdOf().
    std::string weights;

    /// It reads the file, so it belongs in a Task.
    [[nodiscard]] static LoadedModel named(const std::string& name);

    [[nodiscard]] bool isFor(const Game& game) const { return sampler && &gameOf(sampler->network().model()) == &game; }
};

/// The same levels as cairn generate gives: with --no-retry, or with those wishes as targets.
[[nodiscard]] Feed feedOfSeed(const LoadedModel& model, std::uint64_t seed,
                              const std::vector<std::string>& wishes = {});
/// Levels that are ready to play.
[[nodiscard]] Feed feedOfWholeLevels(const LoadedModel& model, std::uint64_t seed,
                                     const std::vector<std::string>& wishes);
/// Endless, of the latents that `latentOf(index)` gives, labelled "`label` 1" and so on.
[[nodiscard]] Feed feedOfLatents(const LoadedModel& model, const std::string& label,
                                 std::function<Latent(std::size_t)> latentOf);
[[nodiscard]] Feed feedAround(const LoadedModel& model, const Latent& latent, std::uint64_t seed);
[[nodiscard]] Feed feedBetween(const LoadedModel& model, const Latent& from, const Latent& to);
/// Levels and projects.
[[nodiscard]] Feed feedOfFiles(std::vector<Path> files);
[[nodiscard]] Feed feedOfContents(std::vector<Content> levels);
[[nodiscard]] Feed feedOfItems(std::vector<GalleryItem> items);

} // namespace cairn::ui
