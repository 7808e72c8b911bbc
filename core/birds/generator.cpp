#include "birds/generator.h"

#include "birds/level/workmanship.h"
#include "birds/repair/repair.h"
#include "birds/training.h"
#include "common/table.h"
#include "image/npy.h"

namespace cairn {
namespace {

const Encoding& encodingOf(const Model& model) {
    if (model.network.isSequence())
        return defaultEncoding();
    const Encoding* encoding = findRow(encodingTable(), model.encoding);
    if (encoding == nullptr || encoding->layerCount() != model.network.layers ||
        model.network.rows() != model.network.size || model.network.conditions != 0)
        throw Error("has an encoding, \"" + model.encoding + "\", that is unknown or does not fit its network");
    return *encoding;
}

Image imageOf(const Level& level) {
    return toImage(sketchOf(level), defaultEncoding());
}

} // namespace

Generator::Generator(const Path& modelFile, const std::string& device)
    : Generator(namingFile(modelFile, [&] { return Generator(readModelFor(kBirdsGame, modelFile), device); })) {}

Generator::Generator(Model model, const std::string& device)
    : LoadedNetwork(std::move(model), device), m_encoding(&encodingOf(this->model())),
      m_vocabulary(vocabularyOf(this->model())) {}

LevelMatrix Generator::matrixOf(const Latent& latent) const {
    if (!model().network.isSequence())
        throw UsageError("only a sequence VAE writes level matrices");
    LevelMatrix matrix;
    for (const float word : outputOf(latent))
        matrix.push_back(m_vocabulary.at(static_cast<std::size_t>(word) - 1));
    return matrix;
}

Image Generator::imageOf(const Latent& latent) const {
    const NetworkSpec& network = model().network;
    if (network.isSequence())
        return cairn::imageOf(levelOf(piecesOf(matrixOf(latent))));
    return {network.size, network.size, network.layers, outputOf(latent)};
}

Sample Generator::sampleOf(Latent latent, DecodeOptions options, const Progress& progress) const {
    if (model().network.isSequence()) {
        const Level dropped = levelOf(piecesOf(matrixOf(latent)));
        Repaired result = options.stable.repair ? repair(dropped, {.beamWidth = 4, .progress = progress.silent()})
                                                : Repaired{dropped, {}, judgeFully(dropped, progress)};
        return {std::move(latent), cairn::imageOf(dropped), std::move(result.level), std::move(result.outcome)};
    }
    options.pixelSize = model().pixelSize;
    Image image = imageOf(latent);
    Decoded decoded = decode(image, *m_encoding, options, progress);
    Outcome outcome = decoded.judge(progress);
    return {std::move(latent), std::move(image), std::move(decoded.level), std::move(outcome)};
}

Sample Generator::generate(std::uint64_t seed, std::uint64_t index, const GenerateOptions& options) const {
    return retryUntilGood(
        index,
        [&](std::uint64_t attempt) {
            return sampleOf(noiseOf(seed, index, attempt), options.decoding, options.progress);
        },
        [&](const Sample& sample) {
            // A decoder that is not asked to repair may give nothing firm at all.
            const bool wellMade = sample.outcome.firm() && workmanshipOf(sample.level.pieces).clean();
            const bool careful = options.decoding.stable.repair && options.decoding.decoder == "stable";
            return !options.retry || (sample.outcome.sound() && (wellMade || !careful));
        });
}

Image Generator::exported(const Image& image) const {
    return m_encoding->placement == Placement::Cells ? enlargeCells(image) : image;
}

const Encoding& Generator::exportedEncoding() const {
    return m_encoding->placement == Placement::Cells ? defaultEncoding() : *m_encoding;
}

Labels sketchOf(const Level& level, double pixelSize) {
    Box bounds = structureBounds(level.pieces);
    bounds.include(Point{bounds.empty() ? 0 : bounds.left, kGroundY});
    const int side = pixelsOf(std::max(bounds.width(), bounds.height()), pixelSize) + 2 * pixelsOf(kPigSize, pixelSize);
    if (side > kMaxImageSide)
        return {kImageSize, kImageSize};
    return rasterize(level.pieces, defaultEncoding(), {pixelSize, std::max(kImageSize, side + side % 2)}).labels;
}

} // namespace cairn
