#include "birds/dataset/constructive.h"
#include "birds/level/xml.h"
#include "birds/study/contrast.h"
#include "common/table.h"
#include "doom/evaluation.h"
#include "doom/training.h"
#include "doom/wad.h"
#include "games/evolution.h"
#include "games/exploration.h"
#include "games/training_plan.h"
#include "support/suite.h"
#include "zelda/generator.h"

#include <numeric>
#include <set>

namespace cairn::test {

class ResearchTest : public QObject {
    Q_OBJECT

    using Shapes = std::vector<std::vector<std::int64_t>>;

    Scratch m_folder;

    /// The model after two steps on batches of two.
    Model briefly(const Game& game, const std::string& preset, const std::vector<Path>& files,
                  const Json& network = Json::object()) {
        const Path out = m_folder / preset;
        Model model = modelToTrain(
            {.game = &game,
             .preset = preset,
             .network = network,
             .settings =
                 {{"steps", 2}, {"batch_size", 2}, {"critic_steps", 1}, {"embedding_steps", 1}, {"check_every", 0}}},
            out);
        const TrainingData data = game.loadExamples(files, model, {});
        const std::unique_ptr<Learner> learner = backend().startLearning(model, "cpu", 1);
        for (const int step : {0, 1})
            if (!std::isfinite(learner->learn(data.examples, step).generator))
                return {};
        model.weights = learner->snapshot();
        return model;
    }

    /// Of the convolutions and dense layers, in the order of their numbers.
    static Shapes kernelsOf(const Model& model, const std::string& prefix) {
        std::vector<std::string> names;
        for (const auto& [name, weights] : model.weights)
            if (name.starts_with(prefix) && weights.shape.size() % 2 == 0 && !weights.shape.empty())
                names.push_back(name);
        std::ranges::stable_sort(names, {}, [](const std::string& name) { return name.size(); });
        Shapes shapes;
        for (const std::string& name : names)
            shapes.push_back(model.weights.at(name).shape);
        return shapes;
    }

    [[nodiscard]] std::vector<Path> structures() const { return listFiles(m_folder / "structures", {".xml"}); }
    [[nodiscard]] std::vector<Path> wads() const { return listFiles(m_folder / "wads", {".wad"}); }

private slots:
    void theGpuCheckHasEveryPresetsNetwork() {
        Json rows = Json::array();
        for (const Game* game : gameTable()) {
            for (const TrainingPreset& preset : game->presets()) {
                Model model = game->newModel(preset, {});
                // Its examples decide these.
                if (model.network.kind() == NetworkKind::Sentences)
                    std::tie(model.network.vocabulary, model.network.size) = std::pair(4000, 30);
                const auto isLike = [&](const Json& row) { return row["network"] == toJson(model.network); };
                if (!preset.name.starts_with("fine-tune") && std::none_of(rows.begin(), rows.end(), isLike))
                    rows.push_back({{"name", std::string(game == &birdsGame() ? "birds" : game->about.name) + "/" +
                                                 std::string(preset.name)},
                                    {"network", toJson(model.network)},
                                    {"settings", toJson(model.training.settings)}});
            }
        }
        std::vector<std::string> lines;
        std::ranges::transform(rows, std::back_inserter(lines), jsonLine);
        const Path file = Path(CAIRN_RESOURCES) / "../packaging/gpu-check/networks.json";
        if (qEnvironmentVariableIsSet("CAIRN_UPDATE"))
            writeFile(file, "[\n" + joined(lines, ",\n") + "\n]\n");
        QVERIFY2(readJson(file) == rows, "Run this test with CAIRN_UPDATE=1 to write the file anew.");
    }
    void initTestCase() {
        const doom::Generator maps(readModel(findModel(doom::kDefaultModel)));
        for (std::uint64_t i = 0; i < 4; ++i) {
            writeLevel(m_folder / "structures" / (std::to_string(i) + ".xml"),
                       constructStructure(1, i, {.dropGrid = true}));
            doom::writeWad(m_folder / "wads" / (std::to_string(i) + ".wad"), maps.generate(1, i, {{52}}));
        }
    }

    void theStructureGansHaveTheAuthorsLayers() {
        for (const char* preset : {"paper", "paper-relu"}) {
            const Model model = briefly(birdsGame(), preset, structures());
            QCOMPARE(kernelsOf(model, "generator."), (Shapes{{128, 512, 4, 4},
                                                             {512, 256, 4, 4},
                                                             {256, 128, 4, 4},
                                                             {128, 64, 4, 4},
                                                             {64, 32, 4, 4},
                                                             {32, 5, 4, 4}}));
            QCOMPARE(kernelsOf(model, "critic."), (Shapes{{64, 5, 4, 4},
                                                          {128, 64, 4, 4},
                                                          {256, 128, 4, 4},
                                                          {512, 256, 4, 4},
                                                          {512, 512, 4, 4},
                                                          {1, 512, 4, 4}}));
            QCOMPARE(model.weights.at("critic.layers.3.weight").shape, (std::vector<std::int64_t>{128, 1, 1}));
        }
        // An eighth as wide: its dense layer alone would take a gigabyte to train.
        const Model simple = briefly(birdsGame(), "thesis-simple", structures(), {{"channels", 8}});
        QCOMPARE(kernelsOf(simple, "generator."), (Shapes{{32768, 256}, {32, 16, 5, 5}, {16, 8, 5, 5}, {8, 1, 5, 5}}));
    }

    void theVaeHasTheAuthorsLayers() {
        const Model model = briefly(birdsGame(), "paper-vae", structures());
        const auto shapeOf = [&](const char* name) { return model.weights.at(name).shape; };
        QCOMPARE((Shapes{shapeOf("generator.reader.weight_ih_l0"), shapeOf("generator.reader.weight_hh_l0_reverse"),
                         shapeOf("generator.distribution.weight"), shapeOf("generator.writer.weight_ih_l0"),
                         shapeOf("generator.writer.weight_hh_l0")}),
                 (Shapes{{1600, 50}, {1600, 400}, {120, 1600}, {3200, 50}, {3200, 800}}));
        QVERIFY(model.weights.contains("training.vectors-mean.weight"));
        const TrainingSettings& settings = rowNamed(birdsGame().presets(), "paper-vae", "preset").settings;
        QCOMPARE(settings.klWeightAt(settings.steps / 2), 0);
        VERIFY_NEAR(settings.klWeightAt(settings.steps * 3 / 4), 0.0025, 1e-4);
    }

    void theDoomGansHaveTheAuthorsLayers() {
        const Model plain = briefly(doomGame(), "thesis-unconditional", wads(), {{"channels", 8}});
        QCOMPARE(kernelsOf(plain, "generator."),
                 (Shapes{{32768, 100}, {128, 64, 4, 4}, {64, 32, 4, 4}, {32, 4, 4, 4}}));
        const Model model = briefly(doomGame(), "thesis-conditional", wads());
        QCOMPARE(kernelsOf(model, "critic."),
                 (Shapes{{128, 11, 4, 4}, {256, 128, 4, 4}, {512, 263, 4, 4}, {1, 132864}}));
        QCOMPARE(kernelsOf(model, "generator."),
                 (Shapes{{263936, 107}, {1038, 519, 4, 4}, {526, 263, 4, 4}, {270, 4, 4, 4}}));
        const doom::Generator without(plain);
        const doom::Generator with(model);
        std::vector<doom::FeatureMaps> examples;
        for (const Path& wad : wads())
            if (const auto own = doom::examplesOf(doom::readWad(wad).maps[0], 128); !own.empty())
                examples.push_back(own.front());
        const doom::Evaluation evaluation = doom::evaluate({{"with", &with}, {"without", &without}}, examples, 1);
        QVERIFY(!evaluation.groups.empty() && 2 * evaluation.groups.size() == evaluation.features.size());
        // So few examples never let the test reject.
        QVERIFY(std::ranges::all_of(evaluation.groups, [](const Json& row) { return row["group"] == "F3"; }));
    }

    void theZeldaGansHaveThePapersLayers() {
        for (const char* preset : {"plain", "bootstrap", "method-1"}) {
            const Shapes shapes = kernelsOf(
                briefly(zeldaGame(), preset, listFiles(Path(CAIRN_RESOURCES) / "zelda", {".txt"})), "generator.");
            for (const std::vector<std::int64_t>& shape :
                 Shapes{{6144, 32}, {256, 512, 3, 3}, {128, 256, 3, 3}, {8, 128, 3, 3}})
                QVERIFY2(std::ranges::count(shapes, shape) == 1, preset);
        }
    }

    void doomHoldsOutWholeMapsAndKnowsWhich() {
        Model model = modelToTrain({.game = &doomGame(), .settings = {{"held_out_share", 0.25}}}, m_folder / "held");
        const TrainingData data = doomGame().loadExamples(wads(), model, {});
        const std::vector<std::size_t> heldOut = heldOutOf(data.examples, model.training.settings);
        const std::size_t map = data.examples.groups.at(heldOut.at(0));
        QCOMPARE(std::ranges::count(data.examples.groups, map), std::ssize(heldOut));
        for (std::size_t i = 0; i < wads().size(); ++i)
            QCOMPARE(doom::hasLearnt(model, doom::readWad(wads()[i]).maps[0]), i != map);
    }

    void anEvolvedDistributionIsSavedAndDrawnFrom() {
        const auto wallsOf = [](const std::string& model) {
            const zelda::Generator generator(readModel(findModel(model)));
            std::vector<zelda::Dungeon> levels;
            for (std::uint64_t i = 0; i < 40; ++i)
                levels.push_back(generator.generate(5, i));
            return zelda::measureSet(levels);
        };
        const EvolutionState state = evolve(
            *loadSampler("zelda-gan"), {.goals = {{"walls"}}, .search = {.form = "distribution", .evaluations = 840}});
        writeEvolvedModel(m_folder / "evolved.cairn-model", "zelda-gan", state.distribution.value_or(Prior()));
        const Json evolved = wallsOf((m_folder / "evolved.cairn-model").string());
        QVERIFY(evolved["walls"].get<double>() > wallsOf("zelda-gan")["walls"].get<double>() + 3);
        QCOMPARE(evolved["duplication_rate"], 0);
    }

    void elitesReachCornersThatSamplingDoesNot() {
        const std::array<MapAxis, 2> axes{{{-6, 6}, {-6, 6}}};
        const auto cellsFilled = [&](bool aimed) {
            MapElites elites(axes, 1);
            Random random{1};
            std::set<std::size_t> cells;
            for (int batch = 0; batch < 40; ++batch) {
                for (std::vector<float> latent :
                     aimed&& batch > 7 ? elites.ask(20) : std::vector<std::vector<float>>(20)) {
                    latent = latent.empty() ? random.normals(32) : latent;
                    const Finding finding{{std::accumulate(latent.begin(), latent.begin() + 9, 0.0) / 3,
                                           std::accumulate(latent.begin() + 9, latent.begin() + 18, 0.0) / 3}};
                    elites.tell(latent, finding);
                    cells.insert(elites.cellOf(finding.values));
                }
            }
            return cells.size();
        };
        QVERIFY(cellsFilled(true) > 2 * cellsFilled(false));
    }

    void eachCellOfAMapHoldsAGoodLevelOfItsMeasures() {
        const RangeMap map =
            explore(*loadSampler("zelda-gan"), {.measures = {"enemies", "path"},
                                                .evaluations = 240,
                                                .examples = ExampleMeasures{{"path", "enemies"}, {{0, 2}}}});
        QVERIFY(map.filled() > 10 && map.evaluations == 240 && map.cells[2].examples == 1);
        for (int i = 0; const RangeMap::Cell& cell : map.cells) {
            const auto [row, column] = std::div(i++, map.axes[0].cells);
            if (!cell.level)
                continue;
            const auto& level = std::get<zelda::Dungeon>(cell.level->content);
            QVERIFY(zelda::check(level).winnable() && zelda::countEnemies(level) == column);
            QCOMPARE(map.axes[1].cellOf(zelda::check(level).steps()), row);
        }
    }

    void theContrastIsOnTheImageThatTheParameterChanges() {
        const auto imageOf = [](const Level& level) {
            return EncodedImage{toImage(sketchOf(level), defaultEncoding())};
        };
        Level pigless = gate();
        pigless.pieces.pop_back();
        const Contrast found =
            contrastsOf({imageOf(gate()), imageOf(pigless), imageOf(gate())}, {}, parseAxis("add-pig=1,0"), "pigs", 1)
                .at(0);
        QVERIFY(found.image == 1 && found.sides[0].caption == "add-pig on: pigs 1" && found.sides[1].value == 0);
    }
};

const bool kResearchAdded = addSuite<ResearchTest>("research");

} // namespace cairn::test

#include "research_test.moc"
