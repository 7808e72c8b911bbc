#include "games/game.h"

#include "games/direct_sampler.h"
#include "games/game_project.h"
#include "zelda/generator.h"
#include "zelda/picture.h"
#include "zelda/training.h"

namespace cairn {
namespace {

using zelda::Dungeon;

using ZeldaSampler = DirectSampler<zelda::Generator, &zelda::Generator::dungeonOf>;

class ZeldaGame : public Game {
public:
    ZeldaGame() : Game({zelda::kGame, "Zelda", zelda::kDefaultModel, ".txt", "playable"}) {}

    [[nodiscard]] Contents read(const Path& file) const override {
        return extensionOf(file) == kProjectExtension ? readProjectFor(*this, file)
                                                      : Contents{{zelda::readDungeon(file)}};
    }
    void write(const Path& file, const Content& content) const override {
        zelda::writeDungeon(file, std::get<Dungeon>(content));
    }
    [[nodiscard]] QImage picture(const Content& content, QSize size) const override {
        return zelda::pictureOf(std::get<Dungeon>(content), size);
    }
    [[nodiscard]] Labels outline(const Content& content) const override {
        const auto& level = std::get<Dungeon>(content);
        // The outer wall is the same in all.
        return gridLike<std::uint8_t>(Labels(std::max(0, level.width - 2), std::max(0, level.height - 2)),
                                      [&](int x, int y) { return level.at(x + 1, y + 1) == zelda::Wall; });
    }

    [[nodiscard]] Judged judge(Content content, const Progress& /*progress*/) const override {
        const zelda::Playability result = zelda::check(std::get<Dungeon>(content));
        return Judged::walked(std::move(content), result.winnable(), result.steps());
    }

    [[nodiscard]] bool isLevelFile(const Path& file) const override { return !zelda::isRulesFile(file); }
    /// The Zelda paper's own levels have no extension.
    [[nodiscard]] bool recognises(const Path& file) const override {
        try {
            return extensionOf(file).empty() && std::filesystem::is_regular_file(file) && isLevelFile(file) &&
                   zelda::readDungeon(file).height > 2;
        } catch (const Error&) {
            return false;
        }
    }
    [[nodiscard]] Content blank() const override { return zelda::emptyDungeon(); }

    [[nodiscard]] const std::vector<Scale>& scales() const override {
        static const std::vector<Scale> table = {
            {"walls", "With the outer wall", 140, true},
            {"enemies", "Of any speed", 12, true},
            {"path", "Steps from the player by the key to the goal", 80, true},
            {"paper-f1", "Takata et al.'s F1: lower has more walls and enemies", 200, true},
            {"paper-f2", "Takata et al.'s F2: lower has fewer walls and enemies", 200, true}};
        return table;
    }

    [[nodiscard]] std::vector<double> measure(const Judged& level, const std::vector<std::size_t>& rows,
                                              const Progress& /*progress*/) const override {
        const auto& dungeon = std::get<Dungeon>(level.content);
        const auto walls = static_cast<double>(zelda::placesOf(dungeon, zelda::Wall).size());
        const double enemies = zelda::countEnemies(dungeon);
        const double penalty = level.playable() ? 0 : 100;
        const std::array all = {walls, enemies, 1.0 * (level.wayOut ? *level.wayOut : zelda::check(dungeon).steps()),
                                penalty - walls - 5 * enemies, penalty + walls + 5 * enemies};
        std::vector<double> values;
        std::ranges::transform(rows, std::back_inserter(values), [&](std::size_t row) { return all.at(row); });
        return values;
    }

    [[nodiscard]] std::shared_ptr<const Sampler> load(Model model, const std::string& device) const override {
        return std::make_shared<ZeldaSampler>(std::move(model), device);
    }
    [[nodiscard]] const std::vector<TrainingPreset>& presets() const override { return zelda::trainingPresets(); }
    [[nodiscard]] TrainingData loadExamples(const std::vector<Path>& files, Model& model,
                                            const Progress& progress) const override {
        return zelda::loadTrainingData(files, model, progress);
    }
};

} // namespace

const Game& zeldaGame() {
    static const ZeldaGame game;
    return game;
}

} // namespace cairn
