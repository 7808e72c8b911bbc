#include "games/game.h"

#include "birds/dataset/measures.h"
#include "birds/level/xml.h"
#include "birds/raster/likeness.h"
#include "birds/render/level_picture.h"
#include "birds/training.h"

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
};

class BirdsGame : public Game {
public:
    BirdsGame()
        : Game({kBirdsGame, "Science Birds", kDefaultModel, ".xml", "sound", /*readsPartly=*/false,
                /*choosesNetwork=*/true}) {}

    [[nodiscard]] Contents read(const Path& file) const override { return {{readLevel(file)}}; }
    void write(const Path& file, const Content& content) const override { writeLevel(file, std::get<Level>(content)); }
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

const Game& birdsGame() {
    static const BirdsGame game;
    return game;
}

} // namespace cairn
