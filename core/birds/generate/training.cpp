#include "birds/generate/training.h"

#include "birds/dataset/specimens.h"
#include "birds/generate/structure_model.h"
#include "birds/raster/likeness.h"

namespace cairn {

Model newModel(NetworkSpec network, const TrainingSettings& settings, std::string_view encoding,
               const RasterOptions& raster) {
    Model model{kBirdsGame, {}, kPixelSize, std::move(network), {settings}};
    kindOf(model.network).shape(model, encoding, raster);
    return model;
}

TrainingData loadTrainingData(const std::vector<Path>& levels, Model& model, const Progress& progress) {
    TrainingData data = kindOf(model.network).loadExamples(levels, model, progress);
    data.examples.drawsAhead = true;
    if (const TrainingSettings& settings = model.training.settings;
        settings.twinsTogether && settings.heldOutShare > 0) {
        std::vector<Outline> outlines(data.examples.count);
        parallelFor(
            outlines.size(), [&](std::size_t i) { outlines[i] = data.examples.specimenOf(i).outline; }, progress);
        data.examples.groups = twinGroupsOf(outlines, progress);
    }
    data.examples.samplerOf = [](const Model& trained) {
        return [generator = std::make_shared<Generator>(trained)](std::size_t index) {
            const Sample sample = generator->sampleOf(generator->latentOf(0, index), {.stable = {.repair = false}});
            Specimen specimen = specimenOf(sample.level.pieces);
            specimen.good = sample.outcome.stands();
            if (generator->model().network.kind() == NetworkKind::Images)
                specimen.fidelity = likeness(inksOf(sample.image, generator->encoding()),
                                             silhouetteOf(sample.level.pieces, generator->model().pixelSize));
            return specimen;
        };
    };
    return data;
}

} // namespace cairn
