#include "birds/dataset/level_set.h"
#include "birds/dataset/specimens.h"
#include "birds/decode/stable.h"
#include "birds/generate/structure_model.h"
#include "birds/level/xml.h"
#include "birds/raster/cells.h"
#include "birds/raster/likeness.h"
#include "birds/statics/workmanship.h"
#include "common/table.h"

namespace cairn {
namespace {

struct Drawn {
    Rasterized image;
    Specimen specimen;
    std::size_t pieces = 0;
};

/// The level as one image, or if it is too large, each of its structures that fits.
std::vector<Drawn> imagesOf(const Level& level, const Encoding& encoding, const RasterOptions& raster) {
    std::vector<Level> parts{level};
    const double side =
        encoding.placement == Placement::Cells ? kCellCount * kCellSize : raster.size * raster.pixelSize;
    if (structureBounds(level.pieces).width() > side || countOf(level.pieces, PieceKind::Platform) > 0)
        parts = splitIntoStructures(level);
    std::vector<Drawn> images;
    std::string cause = "has no blocks";
    for (const Level& part : parts) {
        try {
            if (countOf(part.pieces, PieceKind::Block) > 0)
                images.push_back(
                    {rasterize(part.pieces, encoding, raster), specimenOf(part.pieces), part.pieces.size()});
        } catch (const Error& error) {
            cause = error.what();
        }
    }
    if (images.empty())
        throw Error(cause);
    return images;
}

TrainingData loadImages(const std::vector<Path>& levels, Model& model, const Progress& progress) {
    const Encoding& encoding = encodingNamed(model.encoding);
    const RasterOptions raster{model.pixelSize, model.network.size};
    const auto all = std::make_shared<std::vector<Labels>>();
    const auto specimens = std::make_shared<std::vector<Specimen>>();
    TrainingData data;
    std::uint64_t fingerprint = fingerprintOf(std::string_view());
    readExamples(
        levels, [&](const Path& file) { return imagesOf(readLevel(file), encoding, raster); },
        [&](const std::vector<Drawn>& images) {
            for (const auto& [drawn, specimen, pieces] : images) {
                specimens->push_back(specimen);
                all->push_back(drawn.labels);
                fingerprint = fingerprintOf(drawn.labels.values, fingerprint);
                data.countPieces(pieces, drawn.alteredPieces);
            }
        },
        data, progress);
    data.examples = {all->size(), fingerprint,
                     [all, &encoding, mirrors = model.training.settings.mirrors](std::size_t index, Random& random,
                                                                                 std::span<float> out) {
                         const Labels& labels = (*all)[index];
                         std::ranges::copy(
                             toImage(mirrors && random.chance(0.5) ? mirrored(labels) : labels, encoding).values,
                             out.begin());
                     }};
    data.examples.specimenOf = [specimens](std::size_t index) { return (*specimens)[index]; };
    return data;
}

void shapeGan(Model& model, std::string_view encodingName, const RasterOptions& raster) {
    const Encoding& encoding = encodingNamed(encodingName);
    const bool cells = encoding.placement == Placement::Cells;
    NetworkSpec& network = model.network;
    model.encoding = encoding.name;
    model.pixelSize = cells ? kPixelSize : raster.pixelSize;
    network.size = cells ? kCellCount : raster.size;
    network.layers = encoding.layerCount();
    if (network.output == "softmax" && !encoding.categorical())
        network.output = "tanh";
    if (network.output != "softmax")
        network.polishPasses = 0;
    network.validate();
    model.training.settings.validate();
}

class GanModel : public StructureModel {
public:
    explicit GanModel(const Model& model) : m_encoding(findRow(encodingTable(), model.encoding)) {
        if (m_encoding == nullptr || m_encoding->layerCount() != model.network.layers ||
            model.network.rows() != model.network.size || model.network.conditions != 0)
            throw Error("has an encoding, \"" + model.encoding + "\", that is unknown or does not fit its network");
    }

    [[nodiscard]] const Encoding& encoding() const override { return *m_encoding; }

    [[nodiscard]] Image imageOf(const LoadedNetwork& network, const Latent& latent) const override {
        const NetworkSpec& spec = network.model().network;
        return {spec.size, spec.size, spec.layers, network.outputOf(latent)};
    }

    [[nodiscard]] Sample sample(const LoadedNetwork& network, Latent latent, const GenerateOptions& options,
                                std::uint64_t attempt) const override {
        // The next image is quicker than stricter rules and a repair, unless the images seldom stand as they are.
        constexpr std::uint64_t kHastyTries = 6;
        DecodeOptions decoding = options.decoding;
        decoding.pixelSize = network.model().pixelSize;
        decoding.validate();
        Image image = imageOf(network, latent);
        if (options.retry && attempt < kHastyTries && decoding.stable.repair && decoding.decoder == "stable" &&
            m_encoding->layout == Layout::Rich) {
            Level level = firstStableBuild(confidencesOf(image, *m_encoding, decoding), decoding, options.progress);
            Outcome outcome =
                workmanshipOf(level.pieces).clean() ? judgeWithMargin(level, options.progress) : Outcome();
            return {std::move(latent), std::move(image), std::move(level), std::move(outcome)};
        }
        Decoded decoded = decode(ImageOrigin::Network, image, *m_encoding, decoding, options.progress);
        Outcome outcome = decoded.judge(options.progress);
        return {std::move(latent), std::move(image), std::move(decoded.level), std::move(outcome)};
    }

private:
    const Encoding* m_encoding;
};

} // namespace

const KindOfModel kGanModels{shapeGan, loadImages, [](const Model& model) -> std::shared_ptr<const StructureModel> {
                                 return std::make_shared<GanModel>(model);
                             }};

} // namespace cairn
