#include "birds/builder/features.h"
#include "birds/dataset/constructive.h"
#include "birds/generate/generator.h"
#include "birds/generate/training.h"
#include "birds/level/xml.h"
#include "common/table.h"
#include "learn/placer.h"
#include "learn/trainer.h"
#include "support/suite.h"

namespace cairn::test {

class BuilderTest : public QObject {
    Q_OBJECT

    Scratch m_folder;
    std::vector<Path> m_levels;
    Model m_trained;

    Model trainIn(const Path& run, const TrainingHooks& hooks = {}) {
        TrainingPreset preset = rowNamed(trainingPresets(), "builder", "preset");
        preset.network.depth = 2;
        preset.network.hiddenSize = 32;
        Model model = newModel(preset.network,
                               {.steps = 80,
                                .batchSize = 4,
                                .learningRate = 0.005,
                                .beta1 = 0.9,
                                .heldOutShare = 0.2,
                                .checkEvery = 20,
                                .checkSamples = 4},
                               preset.encoding);
        if (std::filesystem::exists(checkpointFileOf(m_folder / run)))
            model = readModel(checkpointFileOf(m_folder / run));
        const TrainingData data = loadTrainingData(m_levels, model);
        return train(model, data.examples, {m_folder / run, "cpu", 1}, hooks);
    }

private slots:
    void initTestCase() {
        for (std::uint64_t i = 0; i < 40; ++i)
            writeLevel(m_levels.emplace_back(m_folder / (std::to_string(i) + ".xml")),
                       constructStructure(1, i, {{"house"}}));
        m_trained = trainIn("whole");
    }

    void itsHeldOutLossFallsAndIsLogged() {
        const std::vector<Checkup> checkups = readCheckups(m_folder / "whole");
        QCOMPARE(checkups.size(), 4U);
        QVERIFY(checkups.back().heldOutLoss < checkups.front().heldOutLoss);
        QVERIFY(contentsOf(m_folder / "whole" / "checks.svg").find("Held-out loss") != std::string::npos);
        QVERIFY(readModel(bestModelFileOf(m_folder / "whole")).network.kind() == NetworkKind::Placements);
    }

    void aResumedRunEqualsAnUnbrokenOne() {
        int asked = 0;
        QCOMPARE(trainIn("broken", {.keepGoing = [&] { return ++asked <= 30; }}).training.step, 30);
        QVERIFY(trainIn("broken").weights == m_trained.weights);
    }

    void libTorchAndThePlainCodeAgree() {
        const std::unique_ptr<Network> trunk = backend().load(m_trained, "cpu");
        const Placer plain(m_trained);
        const Placer throughTorch(m_trained, trunk.get());
        Placer::Reader first(plain);
        Placer::Reader second(throughTorch);
        for (std::uint64_t step = 0; step < 5; ++step) {
            const std::vector<float> features = Random{step}.normals(kFeatureCount);
            first.read(features);
            second.read(features);
        }
        for (std::size_t kind = 0; kind < kKindCount; ++kind)
            VERIFY_NEAR(first.kindScores()[kind], second.kindScores()[kind], 0.001F);
    }

    void theirPlaceAndMaterialHeadsAgreeToo() {
        const NetworkSpec& spec = m_trained.network;
        const PlacerRow layout(spec);
        const Placer plain(m_trained);
        const std::unique_ptr<Learner> learner = backend().startLearning(m_trained, "cpu", 1);
        const auto surpriseAt = [](const std::vector<float>& scores, int chosen) {
            double sum = 0;
            for (const float score : scores)
                sum += std::exp(score - scores.at(static_cast<std::size_t>(chosen)));
            return std::log(sum);
        };
        for (std::uint64_t seed = 0; seed < 6; ++seed) {
            Random random{seed};
            const int kind = random.between(1, spec.vocabulary - 1);
            const int place = random.between(0, spec.places - 1);
            const int lastPlace = random.between(0, spec.places - 1);
            const int material = random.between(-1, 2);
            std::vector<std::uint16_t> cues(static_cast<std::size_t>(spec.places));
            std::ranges::generate(cues, [&] { return static_cast<std::uint16_t>(random.next()); });
            cues[static_cast<std::size_t>(place)] |= 1U;
            std::vector<float> row = random.normals(static_cast<std::size_t>(layout.kind));
            for (const int choice : {kind, place, material, lastPlace})
                row.push_back(static_cast<float>(choice));
            row.insert(row.end(), cues.begin(), cues.end());

            Placer::Reader reader(plain);
            reader.read(std::span(row).first(static_cast<std::size_t>(spec.features)));
            double expected =
                surpriseAt(reader.kindScores(), kind) + surpriseAt(reader.placeScores(kind, cues, lastPlace), place);
            if (material >= 0)
                expected +=
                    surpriseAt(reader.materialScores(std::span(row).subspan(spec.features, spec.traits)), material);
            const Examples oneStep{1, 0, [&](std::size_t, Random&, std::span<float> values) {
                                       values.front() = 1;
                                       std::ranges::copy(row, values.begin() + 1);
                                   }};
            // The plain network holds its weights in half precision.
            VERIFY_NEAR(learner->lossOn(oneStep).value(), expected, expected / 2000);
        }
    }

    void aStructureHasSixBlocksUnlessFewerAreWished() {
        const Generator builder(findModel("builder"));
        std::size_t fewest = 6;
        for (std::uint64_t index = 0; index < 8; ++index) {
            const Wishes tiny{.width = 1.2, .height = 0.7};
            QVERIFY(builder.generate(1, index, {.retry = false, .wishes = tiny}).outcome.blocks >= 6);
            fewest = std::min<std::size_t>(
                fewest, builder.generate(1, index, {.retry = false, .wishes = {.blocks = 3}}).outcome.blocks);
        }
        QVERIFY(fewest < 6);
    }

    void wishesAreReadAndJudged() {
        Wishes wishes;
        wishes.parse("pigs=1");
        wishes.parse("material = wood");
        QVERIFY(wishes.missedBy(gate().pieces).empty());
        wishes.parse("tnt=2");
        QCOMPARE(wishes.missedBy(gate().pieces), std::vector<std::string>{"tnt is 0, not 2"});
        VERIFY_ERROR(wishes.parse("charm=3"), "choose from");
        VERIFY_ERROR(wishes.parse("pigs=1.5"), "whole number");
        VERIFY_ERROR(Generator(m_trained).latentOf(1, 0, 0, {.family = "igloo"}), "unknown family");
    }
};

const bool kBuilderAdded = addSuite<BuilderTest>("builder");

} // namespace cairn::test

#include "builder_test.moc"
