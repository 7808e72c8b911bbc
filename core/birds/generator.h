#pragma once

#include "decode/decoder.h"
#include "learn/backend.h"

/// From a latent to a level.
namespace cairn {

constexpr const char* kDefaultModel = "structure-gan";

using Latent = std::vector<float>;

struct ShippedModel {
    std::string name;
    Path file;
};

/// The models beside the running program, the default first.
[[nodiscard]] std::vector<ShippedModel> shippedModels();
/// A shipped model's name, a model file, or the folder of a training run. Throws an Error that lists the names.
[[nodiscard]] Path findModel(const std::string& nameOrFile);

struct Sample {
    Latent latent;
    /// As the network drew it, in the model's encoding.
    Image image;
    Level level;
    Outcome outcome;
};

struct GenerateOptions {
    DecodeOptions decoding;
    /// Whether a result that is not sound gives way to the next latent.
    bool retry = true;
    Progress progress;
};

/// A model, ready to sample. Any number of threads may share one.
class Generator {
public:
    explicit Generator(const Path& modelFile, const std::string& device = "cpu");
    explicit Generator(Model model, const std::string& device = "cpu");

    /// Without its weights.
    [[nodiscard]] const Model& model() const { return m_model; }
    [[nodiscard]] const Encoding& encoding() const { return *m_encoding; }

    [[nodiscard]] Latent latentOf(std::uint64_t seed, std::uint64_t index, std::uint64_t attempt = 0) const;
    [[nodiscard]] Image imageOf(const Latent& latent) const;
    [[nodiscard]] float criticScore(const Image& image) const;
    /// One image, decoded and simulated.
    [[nodiscard]] Sample sampleOf(Latent latent, DecodeOptions options = {}, const Progress& progress = {}) const;
    /// Level `index` of a seed. It depends on nothing else. Throws an Error if no retry gives a sound level.
    [[nodiscard]] Sample generate(std::uint64_t seed, std::uint64_t index, const GenerateOptions& options = {}) const;

    /// The image as it is saved: cells become pixels of the default encoding, and any other stays as it is.
    [[nodiscard]] Image exported(const Image& image) const;
    [[nodiscard]] const Encoding& exportedEncoding() const;

private:
    Model m_model;
    const Encoding* m_encoding;
    std::unique_ptr<Network> m_network;
};

/// Along the arc from `from` (0) to `to` (1), so that latents in between are as long as the ones that a model knows.
[[nodiscard]] Latent blend(const Latent& from, const Latent& to, double share);

} // namespace cairn
