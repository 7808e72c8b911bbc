#pragma once

#include "birds/builder/wishes.h"
#include "birds/dataset/level_matrix.h"
#include "birds/decode/decoder.h"
#include "learn/loaded_network.h"
#include "learn/shipped.h"

/// From a latent to a level.
namespace cairn {

constexpr const char* kDefaultModel = "structure-gan";
constexpr const char* kDefaultBuilder = "builder";

struct Sample {
    Latent latent;
    /// As the network drew it, in the model's encoding.
    Image image;
    Level level;
    Outcome outcome;
};

struct GenerateOptions {
    DecodeOptions decoding;
    /// Whether a result that is not sound, firm and clean gives way to the next latent.
    bool retry = true;
    Progress progress;
    /// Only for a builder. With `retry`, a result that misses them gives way too, and the nearest of many is kept if
    /// all do.
    Wishes wishes;
    /// If set, a builder uses only the pieces that it allows.
    std::function<bool(PieceType, Material)> allows;
};

class ConditionPool;
class StructureModel;
using BriefBook [[deprecated("use ConditionPool")]] = ConditionPool;

/// A GAN, a sequence VAE or a builder.
class Generator : public LoadedNetwork {
public:
    explicit Generator(const Path& modelFile, const std::string& device = "cpu");
    explicit Generator(Model model, const std::string& device = "cpu");

    [[nodiscard]] const Encoding& encoding() const;

    /// Null unless it is a builder.
    [[nodiscard]] const ConditionPool* conditionPool() const;
    [[deprecated("use conditionPool()")]] const ConditionPool* briefs() const { return conditionPool(); }
    /// The latent that a try at level `index` of a seed starts from. Throws a UsageError for wishes, unless it is a
    /// builder.
    [[nodiscard]] Latent latentOf(std::uint64_t seed, std::uint64_t index, std::uint64_t attempt = 0,
                                  const Wishes& wishes = {}) const;

    /// Only for a sequence VAE.
    [[nodiscard]] LevelMatrix matrixOf(const Latent& latent) const;
    /// A sequence VAE's or a builder's image is a picture of the pieces that it drops.
    [[nodiscard]] Image imageOf(const Latent& latent) const;
    /// One image, decoded and simulated.
    [[nodiscard]] Sample sampleOf(Latent latent, DecodeOptions options = {}, const Progress& progress = {}) const;
    /// Level `index` of a seed. It depends on nothing else. Throws an Error if no retry gives a sound level.
    [[nodiscard]] Sample generate(std::uint64_t seed, std::uint64_t index, const GenerateOptions& options = {}) const;

    /// The image as it is saved: cells become pixels of the default encoding, and any other stays as it is.
    [[nodiscard]] Image exported(const Image& image) const;
    [[nodiscard]] const Encoding& exportedEncoding() const;

private:
    std::shared_ptr<const StructureModel> m_own;
};

/// The sketch of a level's blocks and pigs, on a raster that is large enough; blank if none is.
[[nodiscard]] Labels sketchOf(const Level& level, double pixelSize = kPixelSize);

} // namespace cairn
