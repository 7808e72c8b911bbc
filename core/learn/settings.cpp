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
};

} // namespace

const std::vector<Choice>& architectureTable() {
    static const std::vector<Choice> table = {
        {"fast", "Cairn's residual network, which works on folded pixels and trains on a laptop"},
        {"simple", "The thesis's first GAN: a dense layer and two transposed convolutions"},
        {"convolutional", "The paper's GAN: transposed convolutions with layer normalisation"}};
    return table;
}

const std::vector<Choice>& outputTable() {
    static const std::vector<Choice> table = {{"softmax", "One layer wins in each pixel; needs an air layer"},
                                              {"tanh", "Each layer by itself, bounded on both sides"},
                                              {"relu", "Each layer by itself, bounded below"}};
    return table;
}

const std::vector<Choice>& lossTable() {
    static const std::vector<Choice> table = {
        {"relativistic", "Real and fake images compared in pairs, with an R1 penalty"},
        {"original", "Goodfellow's cross-entropy, in its non-saturating form"},
        {"wgan-gp", "Wasserstein distance with a gradient penalty"}};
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
    requireRange(size, 16, 256, "the image size");
    requireRange(layers, 1, 64, "the number of layers");
    requireRange(channels, 2, 128, "the number of channels");
    requireRange(depth, 0, 8, "the depth");
    requireRange(polishPasses, 0, 32, "the number of polishing passes");
    requireRange(polishChannels, 2, 128, "the number of the polisher's channels");
    requireRange(polishStrength, 0.1, 2, "the strength of polishing");
    if (polishPasses > 0 && output != "softmax")
        throw UsageError("polishing needs the softmax output");
    if (architecture == "convolutional" ? !std::has_single_bit(static_cast<unsigned>(size)) : size % 16 != 0)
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
}

double TrainingSettings::rateAt(std::int64_t step) const {
    const double late = std::clamp(2 * static_cast<double>(step) / static_cast<double>(steps) - 1, 0.0, 1.0);
    return learningRate * (1 - late * (1 - finalRateShare));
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
    return readFields<TrainingSettings>(json, kTrainingFields);
}

} // namespace cairn
