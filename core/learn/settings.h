#pragma once

#include "common/json.h"

#include <cstdint>
#include <string>
#include <vector>

namespace cairn {

/// A name that an option accepts, and what it means.
struct Choice {
    std::string_view name;
    std::string_view summary;
};

[[nodiscard]] const std::vector<Choice>& architectureTable();
[[nodiscard]] const std::vector<Choice>& outputTable();
[[nodiscard]] const std::vector<Choice>& lossTable();
[[nodiscard]] const std::vector<Choice>& partTable();
[[nodiscard]] const std::vector<Choice>& optimiserTable();

/// What a network makes, which decides how it learns and is sampled.
enum class NetworkKind : std::uint8_t { Images, Sentences, Placements };

struct Architecture {
    std::string_view name;
    std::string_view summary;
    NetworkKind kind = NetworkKind::Images;
    /// The presets for a new model, which is empty for the game's first, and for fine-tuning one.
    std::string_view preset;
    std::string_view fineTuningPreset = "fine-tune";
};

[[nodiscard]] const std::vector<Architecture>& architectures();

/// A network as model files describe it. A placer reads it through PlacerSpec.
struct NetworkSpec {
    /// A name from architectureTable().
    std::string architecture = "fast";
    /// The last activation, from outputTable(). Images are scaled to [-1, 1] after it.
    std::string output = "softmax";
    int latentSize = 128;
    /// An example is rows() x size x layers. A sentence is one row, of up to `size` words.
    int size = 32;
    int layers = 5;
    /// The width of the narrowest hidden layer. The cost of a step grows with its square.
    int channels = 32;
    /// Residual blocks at each resolution of the fast architecture.
    int depth = 0;
    /// Whether the first latent value blends the fast generator's image with its mirror image.
    bool mirrorGate = true;
    /// How often the polisher, a denoising network, redraws each image; 0 for a model without one.
    int polishPasses = 0;
    /// The width of the polisher's narrowest layer.
    int polishChannels = 48;
    /// How unreliable the first pass takes the image to be. More redraws more, and follows the generator less.
    double polishStrength = 0.85;

    /// 0 for square images. Only the attention architecture takes others.
    int height = 0;
    /// In the mixed output, how many first layers compete for each pixel. Only they are polished.
    int classLayers = 0;
    /// In the mixed output, how many last layers each mark exactly one pixel.
    int markLayers = 0;
    /// How many values that describe an image follow it in an example, and follow the latent in a generator's input.
    int conditions = 0;
    /// The words of a sequence VAE. Word 0 ends a sentence.
    int vocabulary = 1;
    int embeddingSize = 50;
    /// The width of the LSTMs. The published decoder has twice this.
    int hiddenSize = 400;
    /// At 0 a VAE writes its likeliest word, and at 1 it draws by its probabilities. More gives more variety and
    /// faults.
    double temperature = 0;
    /// Only for a placer.
    int features = 1;
    int places = 1;
    int traits = 1;
    int heads = 4;
    /// How much the first polishing pass holds against air. Without it, the thin and the doubtful wear away pass by
    /// pass.
    double polishGrowth = 0.6;

    /// That of the first architecture, if its own is unknown.
    [[nodiscard]] const Architecture& about() const;
    [[nodiscard]] NetworkKind kind() const { return about().kind; }
    [[deprecated("use kind()")]] bool isSequence() const { return kind() == NetworkKind::Sentences; }
    [[deprecated("use kind()")]] bool isPlacer() const { return kind() == NetworkKind::Placements; }
    [[deprecated("use kind()")]] bool drawsImages() const { return kind() == NetworkKind::Images; }
    [[nodiscard]] int rows() const { return kind() == NetworkKind::Sentences ? 1 : height > 0 ? height : size; }
    [[nodiscard]] int inputSize() const { return latentSize + conditions; }
    [[nodiscard]] int polishedLayers() const { return output == "mixed" ? classLayers : layers; }
    [[nodiscard]] std::size_t valuesPerImage() const { return static_cast<std::size_t>(size) * rows() * layers; }
    /// Throws a UsageError that names the setting at fault.
    void validate() const;
    bool operator==(const NetworkSpec&) const = default;
};

struct PlacerSpec {
    explicit PlacerSpec(const NetworkSpec& spec)
        : features(spec.features), traits(spec.traits), kinds(spec.vocabulary), places(spec.places),
          materials(spec.layers), mostSteps(spec.size), width(spec.hiddenSize), depth(spec.depth), heads(spec.heads) {}

    /// The values that it reads at each step, and those that it knows of a chosen place.
    int features, traits;
    /// What it chooses among.
    int kinds, places, materials;
    int mostSteps;
    /// Of its transformer.
    int width, depth, heads;
};

struct TrainingSettings {
    /// A name from lossTable().
    std::string loss = "relativistic";
    /// Which networks learn, from partTable(). The GAN and the polisher never affect each other.
    std::string parts = "all";
    /// Generator updates in the whole run.
    std::int64_t steps = 30000;
    int batchSize = 16;
    /// Critic updates for each generator update.
    int criticSteps = 1;
    double learningRate = 0.001;
    /// The rate falls to this share of itself over the second half of the run.
    double finalRateShare = 0.1;
    double beta1 = 0;
    double beta2 = 0.99;
    /// The weight of the gradient penalty: R1 in the relativistic and hinge losses, WGAN-GP's in that one.
    double penalty = 0.2;
    /// The decay of the moving average of the generator that is sampled; 0 samples the generator itself.
    double averaging = 0.997;
    std::uint64_t seed = 1;
    /// The weight of the mean difference between neighbours in a batch, which the generator is rewarded for.
    double diversity = 0;
    /// The share of words that a VAE's decoder does not see. More makes it follow the latent, and less the words.
    double wordDrop = 0.3;
    /// The KL loss is ignored for this share of a run, and then rises evenly to its weight.
    double klStart = 0.5;
    /// More makes every latent a known sentence, and fewer of them different.
    double klWeight = 1;
    /// The first steps of a VAE's run teach only the word embedding.
    std::int64_t embeddingSteps = 300;
    /// The rate rises from nothing over this many first steps.
    std::int64_t warmUpSteps = 0;
    /// A placer's weights shrink by this share of the rate at each step.
    double weightDecay = 0;
    /// The share of the examples that the run never learns from, but is judged on.
    double heldOutShare = 0;
    /// Steps between checkups; 0 for none. Each takes about as long as generating its samples does.
    std::int64_t checkEvery = 0;
    int checkSamples = 100;
    /// The run ends, with its best model, after this many checkups that are no better; 0 never ends it so.
    int patience = 0;
    /// It also ends so once more than this share of its samples are near copies of examples.
    double mostCopies = 1;
    /// Whether the generator's update draws latents of its own. Sharing the critic's last ones is quicker.
    bool freshNoise = false;
    /// Whether examples are also seen mirrored, in a game where that gives a level.
    bool mirrors = true;
    /// The share of a run at which the KL loss reaches its weight; 0 for halfway from its start.
    double klFull = 0;
    /// Whether a VAE's word vectors go on learning with the rest of it.
    bool embeddingLearns = false;
    /// A new VAE has words only for this many commonest rows, and leaves out examples with others; 0 for all rows.
    int mostWords = 0;
    /// The deviation of the noise on all that the critic sees. It then judges the plan, and not how crisp the pixels
    /// are.
    double criticNoise = 0;
    /// A name from optimiserTable(), for all but a polisher and a word embedding.
    std::string optimiser = "adam";
    /// Whether examples that are near copies of each other are held out together or not at all.
    bool twinsTogether = true;

    [[nodiscard]] double rateAt(std::int64_t step) const;
    [[nodiscard]] double klWeightAt(std::int64_t step) const;
    void validate() const;
    bool operator==(const TrainingSettings&) const = default;
};

[[nodiscard]] Json toJson(const NetworkSpec& spec);
[[nodiscard]] Json toJson(const TrainingSettings& settings);
[[nodiscard]] NetworkSpec networkSpecFrom(const Json& json);
[[nodiscard]] TrainingSettings trainingSettingsFrom(const Json& json);

} // namespace cairn
