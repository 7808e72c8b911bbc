#include "gallery/feed.h"

#include "dataset/measures.h"
#include "level/xml.h"

namespace cairn::ui {
namespace {

GalleryItem generated(const LoadedModel& model, Latent latent, Provenance provenance, const Progress& progress) {
    provenance.model = model.name;
    return GalleryItem::of(model.generator->sampleOf(std::move(latent), {}, progress), std::move(provenance),
                           model.generator);
}

} // namespace

GalleryItem GalleryItem::of(Level level, const Outcome& outcome, Provenance provenance) {
    std::vector<double> measures = measureAll(Subject(level, outcome), Measure::Cost::Simulation);
    return {std::move(provenance), std::move(level), std::move(measures), outcome.verdict()};
}

GalleryItem GalleryItem::of(Sample sample, Provenance provenance, std::shared_ptr<const Generator> generator) {
    provenance.latent = std::move(sample.latent);
    GalleryItem item = GalleryItem::of(std::move(sample.level), sample.outcome, std::move(provenance));
    item.critic = generator->criticScore(sample.image);
    item.generator = std::move(generator);
    return item;
}

Project GalleryItem::project() const {
    if (!file.empty())
        return openAsProject(file);
    Project project =
        !generator
            ? projectOf(level)
            : projectOf(level,
                        {generator->exported(generator->imageOf(provenance.latent)), &generator->exportedEncoding()},
                        {.pixelSize = generator->model().pixelSize});
    project.provenance = provenance;
    return project;
}

Feed feedOfSeed(const LoadedModel& model, std::uint64_t seed) {
    return {std::nullopt, [=](std::size_t index, const Progress& progress) {
                return generated(model, model.generator->latentOf(seed, index),
                                 {"Seed " + std::to_string(seed) + ", " + std::to_string(index), {}, seed, index},
                                 progress);
            }};
}

Feed feedAround(const LoadedModel& model, const Latent& latent, std::uint64_t seed) {
    constexpr double kDistance = 0.22;
    return {std::nullopt, [=](std::size_t index, const Progress& progress) {
                return generated(model,
                                 blend(latent, model.generator->latentOf(seed, index), index == 0 ? 0 : kDistance),
                                 {index == 0 ? "Original" : "Variation " + std::to_string(index)}, progress);
            }};
}

Feed feedBetween(const LoadedModel& model, const Latent& from, const Latent& to) {
    constexpr std::size_t kSteps = 20;
    return {kSteps + 1, [=](std::size_t index, const Progress& progress) {
                return generated(model, blend(from, to, static_cast<double>(index) / kSteps),
                                 {"Blend " + std::to_string(100 * index / kSteps) + "%"}, progress);
            }};
}

Feed feedOfFiles(std::vector<Path> files) {
    const auto all = std::make_shared<const std::vector<Path>>(std::move(files));
    return {
        all->size(), [all](std::size_t index, const Progress& progress) {
            const Path& file = (*all)[index];
            Project project = extensionOf(file) == kProjectExtension ? readProject(file) : Project{readLevel(file), {}};
            if (project.provenance.label.empty())
                project.provenance.label = file.stem().string();
            GalleryItem item =
                GalleryItem::of(project.level, simulate(project.level, {.progress = progress}), project.provenance);
            item.file = file;
            return item;
        }};
}

Feed feedOfItems(std::vector<GalleryItem> items) {
    const auto all = std::make_shared<const std::vector<GalleryItem>>(std::move(items));
    return {all->size(), [all](std::size_t index, const Progress&) { return (*all)[index]; }};
}

} // namespace cairn::ui
