#pragma once

#include "birds/generate/generator.h"
#include "birds/generate/training.h"

namespace cairn {

/// All that differs between the kinds of network behind a Generator. Its members mean what the Generator's do.
class StructureModel {
public:
    virtual ~StructureModel() = default;

    [[nodiscard]] virtual const Encoding& encoding() const { return defaultEncoding(); }
    [[nodiscard]] virtual const ConditionPool* conditionPool() const { return nullptr; }
    [[nodiscard]] virtual LevelMatrix matrixOf(const LoadedNetwork& /*network*/, const Latent& /*latent*/) const {
        throw UsageError("only a sequence VAE writes level matrices");
    }
    [[nodiscard]] virtual Image imageOf(const LoadedNetwork& network, const Latent& latent) const = 0;

    /// With the options' `retry`, a result that is not firm is thrown away, so it need not be worked on for long.
    [[nodiscard]] virtual Sample sample(const LoadedNetwork& network, Latent latent, const GenerateOptions& options,
                                        std::uint64_t attempt) const = 0;
};

/// For the models that choose pieces themselves: their sample, judged, and with `repairs` made to stand.
[[nodiscard]] Sample sampleOfPieces(Latent latent, std::vector<Piece> pieces, const GenerateOptions& options,
                                    bool repairs, bool hasMargins = false);

struct KindOfModel {
    /// Gives a new model its encoding and the sizes that follow from that.
    void (*shape)(Model& model, std::string_view encoding, const RasterOptions& raster);
    TrainingData (*loadExamples)(const std::vector<Path>& levels, Model& model, const Progress& progress);
    /// Throws an Error if the model does not fit this release.
    std::shared_ptr<const StructureModel> (*load)(const Model& model);
};

extern const KindOfModel kGanModels;
extern const KindOfModel kVaeModels;
extern const KindOfModel kBuilderModels;

[[nodiscard]] inline const KindOfModel& kindOf(const NetworkSpec& network) {
    return *std::array{&kGanModels, &kVaeModels, &kBuilderModels}.at(static_cast<std::size_t>(network.kind()));
}

} // namespace cairn
