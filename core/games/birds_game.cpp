#include "games/game.h"

#include "birds/analysis/wording.h"
#include "birds/builder/conditions.h"
#include "birds/dataset/measures.h"
#include "birds/generate/training.h"
#include "birds/level/chrome.h"
#include "birds/level/drop_text.h"
#include "birds/level/xml.h"
#include "birds/play/pitfalls.h"
#include "birds/puzzle/ideas.h"
#include "birds/puzzle/whole_level.h"
#include "birds/raster/likeness.h"
#include "birds/render/level_picture.h"
#include "common/table.h"
#include "common/text.h"
#include "learn/script.h"

namespace cairn {
namespace {

class BirdsSampler : public SamplerOf<Generator> {
public:
    using SamplerOf::SamplerOf;

    [[nodiscard]] Latent latentOf(std::uint64_t seed, std::uint64_t index) const override {
        return generator.latentOf(seed, index);
    }

    [[nodiscard]] Judged make(const Latent& latent, const DecodeOptions& decoding,
                              const Progress& progress) const override {
        Sample sample = generator.sampleOf(latent, decoding, progress);
        return {std::move(sample.level), sample.outcome.verdict(), sample.outcome, latent,
                generator.criticScore(sample.image.values, latent)};
    }

    [[nodiscard]] std::vector<WishField> wishFields() const override {
        if (generator.conditionPool() == nullptr)
            return {};
        WishField family{"family"};
        for (const std::string& name : generator.conditionPool()->families())
            family.choices.emplace_back(name, name);
        return {family,
                {"width", 2, 8, 0.5},
                {"height", 1.5, 8, 0.5},
                {"pigs", 1, 8},
                {"tnt", 0, 5},
                {.name = "material", .choices = {{"wood", "wood"}, {"stone", "stone"}, {"ice", "ice"}}},
                {.name = "symmetry", .choices = {{"symmetric", "1"}, {"lopsided", "0"}}}};
    }

    [[nodiscard]] Judged makeWished(std::uint64_t seed, std::uint64_t index, const std::vector<std::string>& wishes,
                                    const Progress& progress) const override {
        GenerateOptions options{.progress = progress};
        for (const std::string& wish : wishes)
            options.wishes.parse(wish);
        const Sample sample = generator.generate(seed, index, options);
        return {sample.level,
                sample.outcome.verdict(),
                sample.outcome,
                sample.latent,
                0,
                {},
                options.wishes.missedBy(sample.level.pieces)};
    }

    [[nodiscard]] std::vector<WishField> wholeLevelFields() const override {
        const auto choiceOf = [](const std::string& name, const std::vector<std::string>& choices) {
            WishField field{name};
            for (const std::string& choice : choices)
                field.choices.emplace_back(choice, choice);
            return field;
        };
        WishField birds{"birds"};
        for (const BirdInfo& bird : birdTable())
            birds.choices.emplace_back(bird.type == BirdType::Red ? "only red" : "with " + colourOf(bird.type),
                                       bird.name);
        return {choiceOf("idea", ideaNames()), choiceOf("landscape", landscapeNames()), birds,
                choiceOf("difficulty", namesOf(difficultyTable()))};
    }

    [[nodiscard]] Whole makeWhole(std::uint64_t seed, std::uint64_t index, const std::vector<std::string>& wishes,
                                  const Progress& progress) const override {
        /// The first few are small, and have the ideas that are quickest to prove, so that the gallery soon shows
        /// something.
        constexpr std::array kQuickIdeas{"tnt-chain", "blast"};
        constexpr double kQuickSize = 0.2;
        WholeLevelOptions options{.structures = 1, .solvable = true, .progress = progress.silent(), .hurried = true};
        for (const std::string& wish : wishes) {
            const std::string value = wish.substr(wish.find('=') + 1);
            if (wish.starts_with("birds="))
                options.birds = {BirdType::Red, rowNamed(birdTable(), value, "bird").type};
            else
                (wish.starts_with("idea=")        ? options.idea
                 : wish.starts_with("landscape=") ? options.landscape
                                                  : options.difficulty) = value;
        }
        if (options.idea.empty() && !options.birds.empty() && options.birds.back() != BirdType::Red)
            options.idea = ideasFor({}, {options.birds.back()}).front()->name;
        if (index < kQuickIdeas.size()) {
            options.size = kQuickSize;
            options.idea = options.idea.empty() && options.birds.empty() ? kQuickIdeas.at(index) : options.idea;
        }
        const WholeLevel whole = generateWholeLevel(generator, seed, index, options);
        Judged level = birdsGame().judge(whole.level, progress);
        level.misses = whole.warnings;
        if (std::ranges::none_of(wishes, [](const std::string& wish) { return wish.starts_with("difficulty="); }))
            std::erase_if(level.misses, [](const std::string& miss) { return miss.starts_with(kMissedDifficulty); });
        return {std::move(level), titleOf(whole) + "; rating " + formatFixed(whole.rating.value_or(1), 2)};
    }
};

class BirdsGame : public Game {
public:
    BirdsGame()
        : Game({kBirdsGame, "Science Birds", kDefaultModel, ".xml", "sound", /*readsPartly=*/false,
                /*choosesNetwork=*/true, kDefaultBuilder}) {}

    [[nodiscard]] Contents read(const Path& file) const override { return {{readLevel(file)}}; }
    void write(const Path& file, const Content& content) const override { writeLevel(file, std::get<Level>(content)); }
    [[nodiscard]] std::vector<std::string> extensions() const override { return {".xml", ".txt", ".md"}; }
    [[nodiscard]] bool isLevelFile(const Path& file) const override {
        return extensionOf(file) == ".xml" || holdsDrops(file);
    }
    [[nodiscard]] bool recognises(const Path& file) const override { return holdsChromeLevel(file); }
    [[nodiscard]] std::vector<std::string> notesOn(const Content& content) const override {
        return foreignNotesOn(std::get<Level>(content));
    }
    std::vector<std::string> makeStock(Content& content) const override {
        std::vector<std::string> notes = leftOutOf(std::get<Level>(content));
        content = forTheStockGame(std::get<Level>(content));
        return notes;
    }
    [[nodiscard]] QImage picture(const Content& content, QSize size) const override {
        return renderLevel(std::get<Level>(content), {size});
    }
    [[nodiscard]] Labels outline(const Content& content) const override {
        return silhouetteOf(std::get<Level>(content).pieces);
    }

    [[nodiscard]] Judged judge(Content content, const Progress& progress) const override {
        const Outcome outcome = judgeFully(std::get<Level>(content), progress);
        return {std::move(content), outcome.verdict(), outcome};
    }

    [[nodiscard]] std::vector<std::string> warningsFor(const Content& content,
                                                       const Progress& progress) const override {
        const auto& level = std::get<Level>(content);
        std::vector<std::string> warnings = messagesOf(pitfallsOf(level, progress));
        if (const Outcome outcome = judgeFully(level, progress); !outcome.sound() || outcome.isShaky())
            warnings.insert(warnings.begin(), explain(outcome));
        if (level.birds.empty())
            warnings.emplace_back("It has no birds");
        return warnings;
    }

    [[nodiscard]] const std::vector<Scale>& scales() const override {
        static const std::vector<Scale> table = [] {
            std::vector<Scale> rows;
            for (const Measure& row : measureTable())
                rows.push_back({row.name, row.summary, row.usualMost, row.whole, row.cost == Measure::Cost::Playing, 0,
                                row.cost != Measure::Cost::Simulation});
            return rows;
        }();
        return table;
    }

    [[nodiscard]] std::vector<double> measure(const Judged& level, const std::vector<std::size_t>& rows,
                                              const Progress& progress) const override {
        const Subject subject(std::get<Level>(level.content), level.outcome, progress);
        std::vector<double> values;
        std::ranges::transform(rows, std::back_inserter(values),
                               [&](std::size_t row) { return measureTable().at(row).of(subject); });
        return values;
    }

    [[nodiscard]] std::shared_ptr<const Sampler> load(Model model, const std::string& device) const override {
        return std::make_shared<BirdsSampler>(std::move(model), device);
    }
    [[nodiscard]] const std::vector<TrainingPreset>& presets() const override { return trainingPresets(); }
    [[nodiscard]] Model newModel(const TrainingPreset& preset, const RasterOptions& raster) const override {
        return cairn::newModel(preset.network, preset.settings, preset.encoding, raster);
    }
    [[nodiscard]] TrainingData loadExamples(const std::vector<Path>& files, Model& model,
                                            const Progress& progress) const override {
        return loadTrainingData(files, model, progress);
    }
};

} // namespace

void allowScriptedGenerator(const Path& file, std::string_view encodingName, int latentSize) {
    const Encoding& encoding = encodingNamed(encodingName);
    allowScript(file, {kBirdsGame, std::string(encoding.name), kPixelSize, latentSize});
    if (const int layers = readScript(file).network.layers; layers != encoding.layerCount())
        throw FileError(file, "draws " + counted(static_cast<std::size_t>(layers), "layer") + ", and the encoding " +
                                  std::string(encoding.name) + " has " + std::to_string(encoding.layerCount()));
}

const Game& birdsGame() {
    static const BirdsGame game;
    return game;
}

} // namespace cairn
