#include "gallery/feed.h"

#include "common/text.h"
#include "document/game_kit.h"
#include "learn/shipped.h"
#include "widgets/tr.h"

namespace cairn::ui {
namespace {

GalleryItem itemOf(const LoadedModel& model, Judged level, Provenance provenance) {
    provenance.model = model.name;
    provenance.weights = model.weights;
    return GalleryItem::of(std::move(level), std::move(provenance), model.sampler);
}

GalleryItem generated(const LoadedModel& model, const Latent& latent, Provenance provenance, const Progress& progress) {
    return itemOf(model, model.sampler->sample(latent, progress), std::move(provenance));
}

} // namespace

GalleryItem GalleryItem::of(Judged level, Provenance provenance, std::shared_ptr<const Sampler> sampler) {
    std::vector<double> measures = quickMeasuresOf(level);
    if (sampler)
        provenance.latent = std::move(level.latent);
    QString caption = toQt(provenance.label);
    return {std::move(provenance),
            std::move(level.content),
            std::move(measures),
            level.grade(),
            level.word(),
            level.critic,
            {},
            std::move(sampler),
            std::move(level.misses),
            std::move(caption)};
}

GameProject GalleryItem::project() const {
    if (!file.empty())
        return openProject(file).project;
    GameProject project = sampler ? GameProject::of(content, *sampler, provenance.latent) : GameProject::of(content);
    project.provenance = provenance;
    return project;
}

LoadedModel LoadedModel::named(const std::string& name) {
    const std::shared_ptr<const Sampler> sampler = loadSampler(name);
    return {name, sampler, weightsIdOf(sampler->network().model())};
}

Feed feedOfSeed(const LoadedModel& model, std::uint64_t seed, const std::vector<std::string>& wishes) {
    return {std::nullopt, [=](std::size_t index, const Progress& progress) {
                const Provenance from{
                    Tr::tr("Level %1 of seed %2").arg(index).arg(seed).toStdString(), {}, seed, index};
                GalleryItem item = wishes.empty()
                                       ? generated(model, model.sampler->latentOf(seed, index), from, progress)
                                       : itemOf(model, model.sampler->makeWished(seed, index, wishes, progress), from);
                item.caption = kitOf(item.game()).describe(item.content);
                return item;
            }};
}

Feed feedOfWholeLevels(const LoadedModel& model, std::uint64_t seed, const std::vector<std::string>& wishes) {
    return {std::nullopt,
            [=](std::size_t index, const Progress& progress) {
                auto [level, title] = model.sampler->makeWhole(seed, index, wishes, progress);
                return GalleryItem::of(std::move(level), {capitalised(title), {}, seed, index});
            },
            true};
}

Feed feedOfLatents(const LoadedModel& model, const std::string& label, std::function<Latent(std::size_t)> latentOf) {
    return {std::nullopt, [=, latentOf = std::move(latentOf)](std::size_t index, const Progress& progress) {
                return generated(model, latentOf(index), {label + " " + std::to_string(index + 1)}, progress);
            }};
}

Feed feedAround(const LoadedModel& model, const Latent& latent, std::uint64_t seed) {
    constexpr double kDistance = 0.22;
    return {std::nullopt, [=](std::size_t index, const Progress& progress) {
                return generated(
                    model, blend(latent, model.sampler->latentOf(seed, index), index == 0 ? 0 : kDistance),
                    {index == 0 ? Tr::tr("Original").toStdString() : Tr::tr("Variation %1").arg(index).toStdString()},
                    progress);
            }};
}

Feed feedBetween(const LoadedModel& model, const Latent& from, const Latent& to) {
    constexpr std::size_t kSteps = 20;
    return {kSteps + 1, [=](std::size_t index, const Progress& progress) {
                return generated(model, blend(from, to, static_cast<double>(index) / kSteps),
                                 {Tr::tr("Blend %1%").arg(100 * index / kSteps).toStdString()}, progress);
            }};
}

Feed feedOfFiles(std::vector<Path> files) {
    const auto all = std::make_shared<const std::vector<Path>>(std::move(files));
    return {all->size(), [all](std::size_t index, const Progress& progress) {
                const Path& file = (*all)[index];
                const bool isProject = extensionOf(file) == kProjectExtension;
                const GameProject project = isProject ? GameProject::read(file) : GameProject();
                const Content content = isProject ? project.content() : gameOfFile(file).read(file).levels.front();
                GalleryItem item = GalleryItem::of(gameOf(content).judge(content, progress), project.provenance);
                if (item.provenance.label.empty())
                    item.provenance.label = utf8Of(file.stem());
                item.caption = toQt(item.provenance.label);
                item.file = file;
                return item;
            }};
}

Feed feedOfContents(std::vector<Content> levels) {
    const auto all = std::make_shared<const std::vector<Content>>(std::move(levels));
    return {all->size(), [all](std::size_t index, const Progress& progress) {
                const Game& game = gameOf((*all)[index]);
                return GalleryItem::of(game.judge((*all)[index], progress), {game.nameOf((*all)[index])});
            }};
}

Feed feedOfItems(std::vector<GalleryItem> items) {
    const auto all = std::make_shared<const std::vector<GalleryItem>>(std::move(items));
    return {all->size(), [all](std::size_t index, const Progress&) { return (*all)[index]; }};
}

} // namespace cairn::ui
