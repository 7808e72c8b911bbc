#include "birds/builder/building.h"
#include "birds/builder/examples.h"
#include "birds/generate/structure_model.h"
#include "birds/repair/seats.h"

namespace cairn {

namespace {

class BuilderModel : public StructureModel {
public:
    explicit BuilderModel(const Model& model) : m_pool(ConditionPool::from(model.details)) {
        NetworkSpec fitted = model.network;
        fitToBuilding(fitted);
        if (fitted != model.network)
            throw Error("is a builder that sees or chooses other things than this release's");
    }

    [[nodiscard]] const ConditionPool* conditionPool() const override { return &m_pool; }

    [[nodiscard]] Image imageOf(const LoadedNetwork& network, const Latent& latent) const override {
        return toImage(sketchOf(levelOf(build(network, latent, {}))), defaultEncoding());
    }

    [[nodiscard]] Sample sample(const LoadedNetwork& network, Latent latent, const GenerateOptions& options,
                                std::uint64_t /*attempt*/) const override {
        std::vector<Piece> pieces = build(network, latent, options);
        // The next try is quicker than a repair, and looks better.
        return sampleOfPieces(std::move(latent), std::move(pieces), options,
                              options.decoding.stable.repair && !options.retry, true);
    }

private:
    [[nodiscard]] std::vector<Piece> build(const LoadedNetwork& network, const Latent& latent,
                                           const GenerateOptions& options) const {
        if (std::ssize(latent) != network.model().network.inputSize())
            throw Error("the latent is from another model");
        Site site(kStructureX);
        buildOn(site, network.placer(), m_pool.read(std::span(latent).last(kConditionValues)),
                std::span(latent).first(latent.size() - kConditionValues),
                {.temperature = network.model().network.temperature,
                 .allows = options.allows,
                 .progress = options.progress,
                 .leastBlocks = options.wishes.fewestBlocks()});
        Construction built = site.construction();
        for (int pigs = Conditions::of(site).pigs; pigs < std::max(1, options.wishes.pigs.value_or(1)); ++pigs)
            seatNewPig(built);
        return withRoomForSkin(built.pieces());
    }

    ConditionPool m_pool;
};

} // namespace

const KindOfModel kBuilderModels{
    [](Model& model, std::string_view, const RasterOptions&) {
        model.encoding = kMovesEncoding;
        fitToBuilding(model.network);
        model.network.validate();
    },
    loadExamples,
    [](const Model& model) -> std::shared_ptr<const StructureModel> { return std::make_shared<BuilderModel>(model); }};

} // namespace cairn
