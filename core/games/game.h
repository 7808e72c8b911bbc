#pragma once

#include "birds/generate/generator.h"
#include "birds/raster/rasterize.h"
#include "common/scale.h"
#include "doom/map.h"
#include "learn/preset.h"
#include "zelda/dungeon.h"

#include <QImage>

#include <variant>

/// What the gallery, evolution and training need of a game, so that each is written once.
namespace cairn {

/// A level of any game, in the order of gameTable().
using Content = std::variant<Level, zelda::Dungeon, doom::Map>;

/// How ready a level of any game is.
enum class Grade : std::uint8_t { Fails, Flawed, Good };

struct Judged {
    Content content;
    /// For programs written against earlier releases. Ask playable() or grade().
    Verdict verdict = Verdict::Collapses;
    /// Only in Science Birds.
    std::optional<Outcome> outcome;
    /// Only if a network made it.
    Latent latent;
    float critic = 0;
    /// In Zelda and DOOM, the length of the way to the exit, if judge() has found it already.
    std::optional<int> wayOut;
    /// A phrase for each wish that it misses.
    std::vector<std::string> misses;

    /// For a game whose levels are judged by a walk to the exit.
    [[nodiscard]] static Judged walked(Content content, bool playable, int wayOut) {
        return {
            .content = std::move(content), .verdict = playable ? Verdict::Sound : Verdict::Collapses, .wayOut = wayOut};
    }
    [[nodiscard]] bool playable() const { return verdict == Verdict::Sound; }
    [[nodiscard]] Grade grade() const;
    /// What people are shown, such as "Firm" or "Not playable".
    [[nodiscard]] std::string word() const;
};

/// Something that a model can be asked for: a number in a range, or one of some choices.
struct WishField {
    std::string name;
    double least = 0;
    double most = 0;
    double step = 1;
    /// Each with the value that it stands for.
    std::vector<std::pair<std::string, std::string>> choices;
};

/// Any game's model. Any number of threads may share one.
class Sampler {
public:
    virtual ~Sampler() = default;
    [[nodiscard]] virtual const LoadedNetwork& network() const = 0;
    /// The first one that level `index` of a seed tries.
    [[nodiscard]] virtual Latent latentOf(std::uint64_t seed, std::uint64_t index) const {
        return network().noiseOf(seed, index);
    }
    /// A game's sampler overrides this, or make() if its model draws images that are then decoded.
    [[nodiscard]] virtual Judged sample(const Latent& latent, const Progress& progress) const {
        return make(latent, {}, progress);
    }
    [[nodiscard]] virtual Judged make(const Latent& latent, const DecodeOptions& /*decoding*/,
                                      const Progress& progress) const {
        return sample(latent, progress);
    }
    [[nodiscard]] virtual std::vector<WishField> wishFields() const { return {}; }
    /// Level `index` of a seed, for wishes such as "height=4".
    [[nodiscard]] virtual Judged makeWished(std::uint64_t seed, std::uint64_t index,
                                            const std::vector<std::string>& /*wishes*/,
                                            const Progress& progress) const {
        return sample(latentOf(seed, index), progress);
    }

    /// A level that is ready to play, where the model's own are only structures.
    struct Whole {
        Judged level;
        /// What it is about.
        std::string title;
    };
    /// Empty if it makes none.
    [[nodiscard]] virtual std::vector<WishField> wholeLevelFields() const { return {}; }
    [[nodiscard]] virtual Whole makeWhole(std::uint64_t seed, std::uint64_t index,
                                          const std::vector<std::string>& wishes, const Progress& progress) const {
        return {makeWished(seed, index, wishes, progress)};
    }
};

/// The sampler of one game's generator.
template <class Generator>
class SamplerOf : public Sampler {
public:
    SamplerOf(Model model, const std::string& device) : generator(std::move(model), device) {}
    [[nodiscard]] const LoadedNetwork& network() const override { return generator; }

    const Generator generator;
};

/// Null if the sampler is another game's.
template <class Generator>
[[nodiscard]] const Generator* generatorOf(const Sampler* sampler) {
    const auto* own = dynamic_cast<const SamplerOf<Generator>*>(sampler);
    return own == nullptr ? nullptr : &own->generator;
}

class Game {
public:
    struct Names {
        /// As model files spell it.
        std::string_view name;
        std::string_view title;
        std::string_view defaultModel;
        /// Of its level files, with the dot.
        std::string extension;
        /// What a playable level is called in reports.
        std::string_view good;
        /// Whether its files hold more than Cairn reads of them, so that one must never be saved over.
        bool readsPartly = false;
        /// Whether a new model's network, output and encoding can be chosen apart from its preset.
        bool choosesNetwork = false;
        /// The shipped model whose sampler makes whole levels; empty if there is none.
        std::string_view wholeLevelModel;
    };

    explicit Game(Names names) : about(std::move(names)) {}
    virtual ~Game() = default;

    struct Contents {
        /// One, or several in a WAD.
        std::vector<Content> levels;
        /// A message for each other one, which could not be read.
        std::vector<std::string> problems;
    };

    /// Throws a FileError if no level can be read.
    [[nodiscard]] virtual Contents read(const Path& file) const = 0;
    virtual void write(const Path& file, const Content& content) const = 0;
    [[nodiscard]] virtual QImage picture(const Content& content, QSize size) const = 0;
    /// The shape by which levels are told apart, and compared with a sketch.
    [[nodiscard]] virtual Labels outline(const Content& content) const = 0;
    [[nodiscard]] virtual Judged judge(Content content, const Progress& progress) const = 0;

    /// The slow ones come last.
    [[nodiscard]] virtual const std::vector<Scale>& scales() const = 0;
    /// The values of those rows of scales().
    [[nodiscard]] virtual std::vector<double> measure(const Judged& level, const std::vector<std::size_t>& rows,
                                                      const Progress& progress) const = 0;

    [[nodiscard]] virtual std::shared_ptr<const Sampler> load(Model model, const std::string& device) const = 0;
    /// The first is the default.
    [[nodiscard]] virtual const std::vector<TrainingPreset>& presets() const = 0;
    [[nodiscard]] virtual Model newModel(const TrainingPreset& preset, const RasterOptions& /*raster*/) const {
        return {std::string(about.name), std::string(preset.encoding), 0, preset.network, {preset.settings}, {},
                preset.details};
    }
    /// A model without weights may take its shape from the files.
    [[nodiscard]] virtual TrainingData loadExamples(const std::vector<Path>& files, Model& model,
                                                    const Progress& progress) const = 0;

    /// Its own, and those of other files that it reads.
    [[nodiscard]] virtual std::vector<std::string> extensions() const { return {about.extension}; }
    /// Sentences on what a level holds that Cairn only keeps.
    [[nodiscard]] virtual std::vector<std::string> notesOn(const Content& /*content*/) const { return {}; }
    /// Takes out what only another version of the game could load, and returns a sentence that names it.
    virtual std::vector<std::string> makeStock(Content& /*content*/) const { return {}; }
    /// Whether a file with one of its extensions is a level, and not something that is kept beside levels.
    [[nodiscard]] virtual bool isLevelFile(const Path& /*file*/) const { return true; }
    /// Whether a file without one of its extensions is one of its levels all the same.
    [[nodiscard]] virtual bool recognises(const Path& /*file*/) const { return false; }
    /// What a model learns from a file, as levels.
    [[nodiscard]] virtual std::vector<Content> examplesIn(const Path& file, const Model& /*model*/) const {
        return read(file).levels;
    }
    /// An empty level to start from.
    [[nodiscard]] virtual Content blank() const { return levelOf({}); }
    /// What tells a level from the others in its file; empty where a file holds one.
    [[nodiscard]] virtual std::string nameOf(const Content& /*content*/) const { return {}; }

    /// A sentence for each reason why the game would spoil the level.
    [[nodiscard]] virtual std::vector<std::string> warningsFor(const Content& content, const Progress& progress) const {
        if (judge(content, progress).playable())
            return {};
        return {"it is not " + std::string(about.good)};
    }

    const Names about;
};

[[nodiscard]] const Game& birdsGame();
[[nodiscard]] const Game& zeldaGame();
[[nodiscard]] const Game& doomGame();
[[nodiscard]] const std::array<const Game*, 3>& gameTable();

[[nodiscard]] const Game& gameOf(const Content& content);
/// Throws an Error for a game that this release does not know.
[[nodiscard]] const Game& gameOf(const Model& model);
/// By its extension; Science Birds for any that no game has.
[[nodiscard]] const Game& gameOfFile(const Path& file);
/// The game's level files in a folder, and the others.
[[nodiscard]] Listing levelsIn(const Path& folder, const Game& game);

/// The index into the game's scales(). Throws a UsageError that lists them.
[[nodiscard]] std::size_t scaleNamed(const Game& game, std::string_view name);
/// All that are not slow.
[[nodiscard]] std::vector<double> quickMeasuresOf(const Judged& level);

/// Lets this process run a TorchScript file as a Science Birds generator. Only call it at the user's word.
void allowScriptedGenerator(const Path& file, std::string_view encoding, int latentSize);

/// A name or a file, as findModel() takes it.
[[nodiscard]] std::shared_ptr<const Sampler> loadSampler(const std::string& model, const std::string& device = "cpu");

} // namespace cairn
