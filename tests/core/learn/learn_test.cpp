#include "learn/trainer.h"
#include "support/suite.h"

#include <atomic>
#include <thread>

namespace cairn::test {

class LearnTest : public QObject {
    Q_OBJECT

    static Model tiny(const TrainingSettings& settings, const std::string& architecture = "fast") {
        return {"test",
                "none",
                1,
                {.architecture = architecture,
                 .output = "tanh",
                 .latentSize = 8,
                 .size = 16,
                 .layers = 1,
                 .channels = 4,
                 .mirrorGate = false},
                {settings}};
    }

    /// The upper half is dark, and the lower one light.
    static Examples halves() {
        return {8, 1, [](std::size_t, Random& random, std::span<float> image) {
                    for (std::size_t i = 0; i < image.size(); ++i)
                        image[i] = static_cast<float>((i < image.size() / 2 ? -0.6 : 0.6) + 0.1 * random.normal());
                }};
    }

    static double contrastOf(const Model& model) {
        const std::unique_ptr<Network> network = backend().load(model, "cpu");
        double sum = 0;
        for (std::uint64_t draw = 0; draw < 8; ++draw) {
            const std::vector<float> image = network->generate(Random{draw}.normals(8));
            sum += std::accumulate(image.begin() + 128, image.end(), 0.0) -
                   std::accumulate(image.begin(), image.begin() + 128, 0.0);
        }
        return sum / 8 / 128;
    }

    static RunOptions in(const Path& folder, const std::string& device = "cpu") { return {folder, device, 1}; }

private slots:
    void eachLossLearnsASmallDistribution() {
        for (const Choice& loss : lossTable()) {
            const Scratch folder;
            const TrainingSettings settings{.loss = std::string(loss.name),
                                            .steps = 400,
                                            .batchSize = 8,
                                            .learningRate = 0.002,
                                            .penalty = 1,
                                            .averaging = 0.9};
            VERIFY_NEAR(contrastOf(train(tiny(settings), halves(), in(folder / ""))), 1.2, 0.4);
        }
    }

    void aResumedRunEqualsAnUnbrokenOne() {
        for (const Choice& architecture : architectureTable()) {
            if (NetworkSpec{std::string(architecture.name)}.kind() != NetworkKind::Images)
                continue;
            const Scratch folder;
            const Model fresh = tiny({.steps = 6, .batchSize = 4}, std::string(architecture.name));
            int asked = 0;
            QCOMPARE(
                train(fresh, halves(), in(folder / "a"), {.keepGoing = [&] { return ++asked <= 3; }}).training.step, 3);
            const Model resumed = train(readModel(checkpointFileOf(folder / "a")), halves(), in(folder / "a"));
            QVERIFY2(resumed.weights == train(fresh, halves(), in(folder / "b")).weights, architecture.name.data());
        }
    }

    void batchesThatArePreparedAheadChangeNoResult() {
        const Scratch folder;
        const Model fresh = tiny({.steps = 6, .batchSize = 4, .criticSteps = 2, .freshNoise = true});
        Examples ahead = halves();
        std::atomic<int> elsewhere = 0;
        ahead.drawsAhead = true;
        ahead.draw = [&, here = std::this_thread::get_id()](std::size_t index, Random& random, std::span<float> image) {
            elsewhere += std::this_thread::get_id() == here ? 0 : 1;
            halves().draw(index, random, image);
        };
        QVERIFY(train(fresh, ahead, in(folder / "a")).weights == train(fresh, halves(), in(folder / "b")).weights);
        QVERIFY(elsewhere >= 5 * 2 * 4);
    }

    void trainingGoesOnDuringACheckupAndReturnsToOneThatEndsIt() {
        const Scratch folder;
        const Model fresh = tiny({.steps = 40, .batchSize = 4, .checkEvery = 5, .checkSamples = 10, .mostCopies = 0.5});
        const Specimen square{Outline(4, 4, [](int, int) { return true; }), {1}};
        std::atomic<int> steps = 0;
        int awaitedSteps = 0;
        Examples examples = halves();
        examples.specimenOf = [&](std::size_t) { return square; };
        examples.samplerOf = [&](const Model&) {
            // It would never end if the run stood still meanwhile.
            while (steps < awaitedSteps)
                std::this_thread::yield();
            return examples.specimenOf;
        };
        const Model plain = train(fresh, examples, in(folder / "a"));
        awaitedSteps = 12;
        RunOptions options = in(folder / "b");
        options.checksAside = true;
        const Model aside = train(fresh, examples, options, {.keepGoing = [&] { return ++steps > 0; }});
        QVERIFY(aside.training.step == 5 && aside.training.settings.steps == 5 && aside.weights == plain.weights);
        QVERIFY(readModel(checkpointFileOf(folder / "b")).weights == plain.weights);
        QCOMPARE(readCheckups(folder / "b").size(), 1U);
    }

    void aConditionalGanDrawsWhatItIsAsked() {
        const Examples shades{8, 1, [](std::size_t, Random& random, std::span<float> values) {
                                  const double shade = random.uniform(-0.8, 0.8);
                                  std::ranges::generate(
                                      values, [&] { return static_cast<float>(shade + 0.05 * random.normal()); });
                                  values.back() = static_cast<float>(2 * shade);
                              }};
        Model model = tiny({.loss = "wgan-gp",
                            .steps = 500,
                            .batchSize = 8,
                            .criticSteps = 2,
                            .learningRate = 0.002,
                            .penalty = 10,
                            .averaging = 0.9});
        model.network.conditions = 1;
        const Scratch folder;
        const std::unique_ptr<Network> network = backend().load(train(model, shades, in(folder / "")), "cpu");
        for (const float shade : {-0.5F, 0.5F}) {
            std::vector<float> latent = Random{1}.normals(8);
            latent.push_back(2 * shade);
            const std::vector<float> image = network->generate(latent);
            VERIFY_NEAR(std::accumulate(image.begin(), image.end(), 0.0F) / 256, shade, 0.25F);
        }
    }

    void divergenceKeepsTheLastGoodCheckpoint() {
        const Scratch folder;
        VERIFY_ERROR(train(tiny({.steps = 50, .learningRate = 1e20}), halves(), in(folder / "")), "diverged");
        QVERIFY(std::isfinite(contrastOf(readModel(checkpointFileOf(folder / "")))));
    }

    void damagedModelsAreNamed() {
        const Scratch folder;
        train(tiny({.steps = 1}), halves(), in(folder / ""));
        writeFile(folder / "cut", contentsOf(modelFileOf(folder / "")).substr(0, 9000));
        VERIFY_ERROR(readModel(folder / "cut"), "/cut: ");
        writeFile(folder / "text", "not a model at all");
        VERIFY_ERROR(readModel(folder / "text"), "/text: ");
    }

    void anAbsentGpuSaysWhy() {
        VERIFY_ERROR(backend().resolveDevice("cuda:99"), "CUDA");
        VERIFY_ERROR(backend().resolveDevice("abacus"), "unknown device");
    }

    void aModelMovesBetweenGpuAndCpu() {
        if (backend().devices().size() < 2)
            QSKIP("There is no GPU.");
        const Scratch folder;
        const Model model = train(tiny({.steps = 20}), halves(), in(folder / "", "cuda"));
        const std::vector<float> latent = Random{1}.normals(8);
        VERIFY_NEAR(backend().load(model, "cuda")->generate(latent)[7],
                    backend().load(model, "cpu")->generate(latent)[7], 0.01F);
    }
};

const bool kLearnAdded = addSuite<LearnTest>("learn");

} // namespace cairn::test

#include "learn_test.moc"
