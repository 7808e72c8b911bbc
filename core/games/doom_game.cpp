#include "games/game.h"

#include "doom/builder.h"
#include "doom/catalogue.h"
#include "doom/generator.h"
#include "doom/pictures.h"
#include "doom/training.h"
#include "doom/wad.h"
#include "doom/walk.h"
#include "games/direct_sampler.h"
#include "games/game_project.h"

#include <ranges>

namespace cairn {
namespace {

using doom::Map;

class DoomSampler : public DirectSampler<doom::Generator, &doom::Generator::mapOf> {
public:
    using DirectSampler::DirectSampler;

    [[nodiscard]] Latent latentOf(std::uint64_t seed, std::uint64_t index) const override {
        return generator.latentOf(generator.noiseOf(seed, index), generator.conditionsFor(seed, index));
    }
};

class DoomGame : public Game {
public:
    DoomGame() : Game({doom::kGame, "DOOM", doom::kDefaultModel, ".wad", "playable", /*readsPartly=*/true}) {}

    [[nodiscard]] Contents read(const Path& file) const override {
        if (extensionOf(file) == kProjectExtension)
            return readProjectFor(*this, file);
        const doom::Wad wad = doom::readWad(file);
        return {{wad.maps.begin(), wad.maps.end()}, wad.problems};
    }
    void write(const Path& file, const Content& content) const override {
        doom::writeWad(file, std::get<Map>(content));
    }
    [[nodiscard]] QImage picture(const Content& content, QSize size) const override {
        return doom::planOf(std::get<Map>(content), size);
    }
    [[nodiscard]] Labels outline(const Content& content) const override {
        return doom::featureMapsOf(std::get<Map>(content)).walkable();
    }

    [[nodiscard]] Judged judge(Content content, const Progress& /*progress*/) const override {
        const doom::Walk walk = doom::walkThrough(std::get<Map>(content));
        return Judged::walked(std::move(content), walk.playable(), walk.lengthToExit);
    }

    [[nodiscard]] std::vector<Content> examplesIn(const Path& file, const Model& model) const override {
        constexpr std::size_t kFromEachMap = 4;
        std::vector<Content> levels;
        for (const Map& map : doom::readWad(file).maps) {
            const std::vector<doom::FeatureMaps> all = doom::examplesOf(map, model.network.size);
            std::ranges::transform(all | std::views::take(kFromEachMap), std::back_inserter(levels),
                                   [](const doom::FeatureMaps& maps) { return doom::buildMap(maps); });
        }
        return levels;
    }

    [[nodiscard]] std::vector<std::string> extensions() const override { return {".wad", ".pk3"}; }
    [[nodiscard]] Content blank() const override { return Map(); }
    [[nodiscard]] std::string nameOf(const Content& content) const override { return std::get<Map>(content).name; }

    [[nodiscard]] const std::vector<Scale>& scales() const override {
        static const std::vector<Scale> table = [] {
            std::vector<Scale> rows(doom::conditionTable().begin(), doom::conditionTable().end());
            rows.push_back({"monsters", "Of any kind", 40, true});
            rows.push_back({"walk", "Map units from the start to the exit", 6000});
            return rows;
        }();
        return table;
    }

    [[nodiscard]] std::vector<double> measure(const Judged& level, const std::vector<std::size_t>& rows,
                                              const Progress& /*progress*/) const override {
        const auto& map = std::get<Map>(level.content);
        const doom::Conditions conditions = doom::conditionsOf(doom::featureMapsOf(map));
        std::vector<double> all(conditions.begin(), conditions.end());
        all.push_back(static_cast<double>(std::ranges::count_if(map.things, [](const doom::Thing& thing) {
            return doom::groupOf(thing.type).kind == doom::ThingKind::Monster;
        })));
        all.push_back(std::max(0, level.wayOut ? *level.wayOut : doom::walkThrough(map).lengthToExit));
        std::vector<double> values;
        std::ranges::transform(rows, std::back_inserter(values), [&](std::size_t row) { return all.at(row); });
        return values;
    }

    [[nodiscard]] std::shared_ptr<const Sampler> load(Model model, const std::string& device) const override {
        return std::make_shared<DoomSampler>(std::move(model), device);
    }
    [[nodiscard]] const std::vector<TrainingPreset>& presets() const override { return doom::trainingPresets(); }
    [[nodiscard]] TrainingData loadExamples(const std::vector<Path>& files, Model& model,
                                            const Progress& progress) const override {
        return doom::loadTrainingData(files, model, progress);
    }
};

} // namespace

const Game& doomGame() {
    static const DoomGame game;
    return game;
}

} // namespace cairn
