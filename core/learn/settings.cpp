#include "learn/settings.h"

#include "common/json_fields.h"
#include "common/table.h"

#include <bit>

namespace cairn {
namespace {

constexpr auto kSpecFields = [](auto& spec, auto&& field) {
    field("architecture", spec.architecture);
    field("output", spec.output);
    field("latent_size", spec.latentSize);
    field("size", spec.size);
    field("layers", spec.layers);
    field("channels", spec.channels);
    field("depth", spec.depth);
    field("mirror_gate", spec.mirrorGate);
    field("polish_passes", spec.polishPasses);
    field("polish_channels", spec.polishChannels);
    field("polish_strength", spec.polishStrength);
    field("height", spec.height);
    field("class_layers", spec.classLayers);
    field("mark_layers", spec.markLayers);
    field("conditions", spec.conditions);
    field("vocabulary", spec.vocabulary);
    field("embedding_size", spec.embeddingSize);
    field("hidden_size", spec.hiddenSize);
    field("temperature", spec.temperature);
    field("features", spec.features);
    field("places", spec.places);
    field("traits", spec.traits);
    field("heads", spec.heads);
    field("polish_growth", spec.polishGrowth);
};

constexpr auto kTrainingFields = [](auto& settings, auto&& field) {
    field("loss", settings.loss);
    field("parts", settings.parts);
    field("steps", settings.steps);
    field("batch_size", settings.batchSize);
    field("critic_steps", settings.criticSteps);
    field("learning_rate", settings.learningRate);
    field("final_rate_share", settings.finalRateShare);
    field("beta1", settings.beta1);
    field("beta2", settings.beta2);
    field("penalty", settings.penalty);
    field("averaging", settings.averaging);
    field("seed", settings.seed);
    field("diversity", settings.diversity);
    field("word_drop", settings.wordDrop);
    field("kl_start", settings.klStart);
    field("kl_weight", settings.klWeight);
    field("embedding_steps", settings.embeddingSteps);
    field("warm_up_steps", settings.warmUpSteps);
    field("weight_decay", settings.weightDecay);
    field("held_out_share", settings.heldOutShare);
    field("check_every", settings.checkEvery);
    field("check_samples", settings.checkSamples);
    field("patience", settings.patience);
    field("most_copies", settings.mostCopies);
    field("fresh_noise", settings.freshNoise);
    field("mirrors", settings.mirrors);
    field("kl_full", settings.klFull);
    field("embedding_learns", settings.embeddingLearns);
    field("most_words", settings.mostWords);
    field("critic_noise", settings.criticNoise);
    field("optimiser", settings.optimiser);
    field("twins_together", settings.twinsTogether);
};

} // namespace

const std::vector<Architecture>& architectures() {
    using enum NetworkKind;
    static const std::vector<Architecture> table = {
        {"fast", "Cairn's residual network, which works on folded pixels and trains on a laptop"},
        {"simple", "A dense layer and two transposed convolutions"},
        {"convolutional", "Transposed convolutions of 5, with layer normalisation over whole images"},
        {"attention", "Takata et al.'s GAN for tile maps: convolutions with self-attention"},
        {"sequence", "Cairn's small VAE: LSTMs that read and write a level row by row", Sentences, "sequence-vae",
         "fine-tune-vae"},
        {"placer", "Cairn's builder: a transformer that places one piece at a time", Placements, "builder",
         "fine-tune-builder"},
        {"abraham", "Abraham and Stephenson's GAN: convolutions of 4, normalised at each pixel"},
        {"abraham-simple", "The first GAN of Abraham's thesis: a dense layer and three transposed convolutions"},
        {"giacomello", "Giacomello's GAN: four layers, with the conditions at each"},
        {"tanabe", "Tanabe et al.'s VAE: an encoder that reads both ways, and a decoder of twice its width", Sentences,
         "paper-vae", "fine-tune-vae"}};
    return table;
}

const std::vector<Choice>& architectureTable() {
    static const std::vector<Choice> table = [] {
        std::vector<Choice> choices;
        for (const Architecture& row : architectures())
            choices.push_back({row.name, row.summary});
        return choices;
    }();
    return table;
}

const Architecture& NetworkSpec::about() const {
    const Architecture* row = findRow(architectures(), architecture);
    return row != nullptr ? *row : architectures().front();
}

const std::vector<Choice>& outputTable() {
    static const std::vector<Choice> table = {
        {"softmax", "One layer wins in each pixel; needs an air layer"},
        {"tanh", "Each layer by itself, bounded on both sides"},
        {"relu", "Each layer by itself, bounded below"},
        {"mixed", "Some layers compete, some stand by themselves, and some mark one pixel"},
        {"sigmoid", "As tanh, and half as steep"}};
    return table;
}

const std::vector<Choice>& lossTable() {
    static const std::vector<Choice> table = {
        {"relativistic", "Real and fake images compared in pairs, with an R1 penalty"},
        {"original", "Goodfellow's cross-entropy, in its non-saturating form"},
        {"wgan-gp", "Wasserstein distance with a gradient penalty"},
        {"hinge", "The hinge loss of Lim and Ye, with an optional R1 penalty"}};
    return table;
}

const std::vector<Choice>& optimiserTable() {
    static const std::vector<Choice> table = {{"adam", "Adam"}, {"sgd", "Plain stochastic gradient descent"}};
    return table;
}

const std::vector<Choice>& partTable() {
    static const std::vector<Choice> table = {{"all", "The GAN, and the polisher if the model has one"},
                                              {"gan", "The generator and the critic"},
                                              {"polisher", "The polisher alone"}};
    return table;
}

void NetworkSpec::validate() const {
    requireChoice(architectureTable(), architecture, "architecture");
    requireChoice(outputTable(), output, "output");
    requireRange(latentSize, 1, 1024, "the latent size");
    requireRange(size, 4, 256, "the image size");
    requireRange(height, 0, architecture == "attention" ? 256 : 0, "the image height");
    requireRange(layers, 1, 64, "the number of layers");
    requireRange(channels, 2, 128, "the number of channels");
    requireRange(depth, 0, 8, "the depth");
    requireRange(polishPasses, 0, 32, "the number of polishing passes");
    requireRange(polishChannels, 2, 128, "the number of the polisher's channels");
    requireRange(polishStrength, 0.1, 2, "the strength of polishing");
    requireRange(polishGrowth, 0, 5, "the growth in polishing");
    requireRange(classLayers, output == "mixed" ? 1 : 0, layers, "the number of class layers");
    requireRange(markLayers, 0, layers - classLayers, "the number of mark layers");
    requireRange(conditions, 0, kind() == NetworkKind::Sentences ? 0 : 64, "the number of conditions");
    requireRange(vocabulary, 1, 200000, "the number of different rows");
    requireRange(embeddingSize, 1, 1024, "the size of the embedding");
    requireRange(hiddenSize, 1, 2048, "the hidden size");
    requireRange(temperature, 0, 10, "the temperature");
    if (polishPasses > 0 && (kind() != NetworkKind::Images || (output != "softmax" && output != "mixed")))
        throw UsageError("polishing needs images with the softmax or the mixed output");
    requireRange(features, 1, 4096, "the number of features");
    requireRange(places, 1, 4096, "the number of places");
    requireRange(traits, 1, 4096, "the number of traits");
    requireRange(heads, 1, 64, "the number of heads");
    if (kind() == NetworkKind::Placements && (hiddenSize % heads != 0 || places % 2 == 0))
        throw UsageError("a placer needs a hidden size that its " + std::to_string(heads) +
                         " heads divide, and an odd number of places");
    if (kind() != NetworkKind::Images)
        return;
    if (architecture == "attention") {
        // Attention costs the square of the area.
        constexpr int kMostPixels = 64 * 64;
        if (size % 4 != 0 || rows() % 4 != 0 || size * rows() > kMostPixels)
            throw UsageError("the attention network takes sides that are multiples of 4, and 4,096 pixels at most");
    } else if (size % 16 != 0 || ((architecture == "convolutional" || architecture == "abraham") &&
                                  !std::has_single_bit(static_cast<unsigned>(size))))
        throw UsageError("the image size must be a multiple of 16, and a power of two for the convolutional network");
}

void TrainingSettings::validate() const {
    requireChoice(lossTable(), loss, "loss");
    requireChoice(partTable(), parts, "part");
    requireRange(static_cast<double>(steps), 1, 1e12, "the number of steps");
    requireRange(batchSize, 2, 4096, "the batch size");
    requireRange(criticSteps, 1, 100, "the number of critic steps");
    requireRange(learningRate, 1e-9, 1e30, "the learning rate");
    requireRange(finalRateShare, 0, 1, "the final share of the rate");
    requireRange(beta1, 0, 0.9999, "beta 1");
    requireRange(beta2, 0, 0.9999, "beta 2");
    requireRange(penalty, 0, 1e6, "the penalty");
    requireRange(averaging, 0, 0.99999, "the averaging");
    requireRange(diversity, 0, 1e6, "the weight of diversity");
    requireRange(wordDrop, 0, 1, "the word drop");
    requireRange(klStart, 0, 0.99, "the start of the KL loss");
    requireRange(klWeight, 0, 1e3, "the weight of the KL loss");
    requireRange(static_cast<double>(embeddingSteps), 0, 1e12, "the number of embedding steps");
    requireRange(static_cast<double>(warmUpSteps), 0, 1e12, "the number of warm-up steps");
    requireRange(weightDecay, 0, 10, "the weight decay");
    requireRange(heldOutShare, 0, 0.5, "the held-out share");
    requireRange(static_cast<double>(checkEvery), 0, 1e12, "the steps between checkups");
    requireRange(checkSamples, 2, 10000, "the number of samples in a checkup");
    requireRange(patience, 0, 1e6, "the patience");
    requireRange(mostCopies, 0, 1, "the largest share of copies");
    requireRange(klFull, 0, 1, "the end of the KL loss's rise");
    requireRange(mostWords, 0, 200000, "the number of words");
    requireRange(criticNoise, 0, 10, "the critic's noise");
    requireChoice(optimiserTable(), optimiser, "optimiser");
}

double TrainingSettings::klWeightAt(std::int64_t step) const {
    const double done = static_cast<double>(step) / static_cast<double>(steps);
    const double rise = klFull > klStart ? klFull - klStart : (1 - klStart) / 2;
    return klWeight * std::clamp((done - klStart) / rise, 0.0, 1.0);
}

double TrainingSettings::rateAt(std::int64_t step) const {
    const double late = std::clamp(2 * static_cast<double>(step) / static_cast<double>(steps) - 1, 0.0, 1.0);
    const double early = step < warmUpSteps ? static_cast<double>(step + 1) / static_cast<double>(warmUpSteps) : 1;
    return learningRate * early * (1 - late * (1 - finalRateShare));
}

Json toJson(const NetworkSpec& spec) {
    return writeFields(spec, kSpecFields);
}

Json toJson(const TrainingSettings& settings) {
    return writeFields(settings, kTrainingFields);
}

NetworkSpec networkSpecFrom(const Json& json) {
    return readFields<NetworkSpec>(json, kSpecFields);
}

TrainingSettings trainingSettingsFrom(const Json& json) {
    auto settings = readFields<TrainingSettings>(json, kTrainingFields);
    // A run from before this setting must go on with the examples that it held out.
    settings.twinsTogether = settings.twinsTogether && json.contains("twins_together");
    return settings;
}

} // namespace cairn
