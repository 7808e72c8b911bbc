#include "birds/generator.h"

#include "birds/builder/building.h"
#include "birds/builder/lessons.h"
#include "birds/decode/stable.h"
#include "birds/level/workmanship.h"
#include "birds/repair/repair.h"
#include "birds/repair/seats.h"
#include "birds/training.h"
#include "common/table.h"
#include "image/npy.h"

namespace cairn {
namespace {

const Encoding& encodingOf(const Model& model) {
    NetworkSpec fitted = model.network;
    fitToBuilding(fitted);
    if (model.network.isPlacer() && fitted != model.network)
        throw Error("is a builder that sees or chooses other things than this release's");
    if (!model.network.drawsImages())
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
      m_briefs(this->model().network.isPlacer() ? std::make_shared<BriefBook>(BriefBook::from(this->model().details))
                                                : nullptr),
      m_vocabulary(vocabularyOf(this->model())) {}

LevelMatrix Generator::matrixOf(const Latent& latent) const {
    if (!model().network.isSequence())
        throw UsageError("only a sequence VAE writes level matrices");
    LevelMatrix matrix;
    for (const float word : outputOf(latent))
        matrix.push_back(m_vocabulary.at(static_cast<std::size_t>(word) - 1));
    return matrix;
}

Latent Generator::latentOf(std::uint64_t seed, std::uint64_t index, std::uint64_t attempt, const Wishes& wishes) const {
    if (!m_briefs && wishes != Wishes())
        throw UsageError("only a builder takes targets; use the model builder, or steer this one with evolve");
    Latent latent = noiseOf(seed, index, attempt);
    Random random{seed, index, attempt, 1};
    std::vector<float> conditions = evolvedConditions(seed, index, attempt);
    if (m_briefs && (conditions.empty() || wishes != Wishes())) {
        const auto chosen = m_briefs->choose(wishes, random).conditions();
        conditions.assign(chosen.begin(), chosen.end());
    }
    latent.insert(latent.end(), conditions.begin(), conditions.end());
    return latent;
}

std::vector<Piece> Generator::droppedBy(const Latent& latent, const GenerateOptions& options) const {
    if (!m_briefs)
        return withRoomForSkin(piecesOf(matrixOf(latent)));
    if (std::ssize(latent) != model().network.inputSize())
        throw Error("the latent is from another model");
    Site site(kStructureX);
    const Brief brief = m_briefs->read(std::span(latent).last(kBriefSize));
    buildOn(site, placer(), brief, std::span(latent).first(latent.size() - kBriefSize),
            {.temperature = model().network.temperature, .allows = options.allows, .progress = options.progress});
    Construction built = site.construction();
    for (int pigs = Brief::of(site).pigs; pigs < std::max(1, options.wishes.pigs.value_or(1)); ++pigs)
        seatNewPig(built);
    return withRoomForSkin(built.pieces());
}

Image Generator::imageOf(const Latent& latent) const {
    const NetworkSpec& network = model().network;
    if (!network.drawsImages())
        return cairn::imageOf(levelOf(droppedBy(latent, {})));
    return {network.size, network.size, network.layers, outputOf(latent)};
}

Sample Generator::sampleOf(Latent latent, DecodeOptions options, const Progress& progress) const {
    return sampleWith(std::move(latent), {.decoding = std::move(options), .retry = false, .progress = progress});
}

Sample Generator::sampleWith(Latent latent, const GenerateOptions& options) const {
    const Progress& progress = options.progress;
    if (!model().network.drawsImages()) {
        Repaired result{levelOf(droppedBy(latent, options))};
        Image image = cairn::imageOf(result.level);
        const bool reportsFalls = !options.decoding.stable.repair && !options.retry;
        result.outcome = reportsFalls ? judgeFully(result.level, progress) : judgeQuickly(result.level, progress);

        // A repair may bring in pieces that are not allowed.
        if (options.decoding.stable.repair && !result.outcome.firmAndClear() && !options.allows)
            result = repair(result.level, {.beamWidth = 4, .progress = progress.silent()});
        return {std::move(latent), std::move(image), std::move(result.level), std::move(result.outcome)};
    }
    DecodeOptions decoding = options.decoding;
    decoding.pixelSize = model().pixelSize;
    Image image = imageOf(latent);
    Decoded decoded = decode(image, *m_encoding, decoding, progress);
    Outcome outcome = decoded.judge(progress);
    return {std::move(latent), std::move(image), std::move(decoded.level), std::move(outcome)};
}

Sample Generator::hastySample(Latent latent, const GenerateOptions& options) const {
    DecodeOptions decoding = options.decoding;
    decoding.pixelSize = model().pixelSize;
    decoding.validate();
    Image image = imageOf(latent);
    Level level = firstStableBuild(confidencesOf(image, *m_encoding, decoding), decoding, options.progress);
    Outcome outcome = workmanshipOf(level.pieces).clean() ? judgeWithMargin(level, options.progress) : Outcome();
    return {std::move(latent), std::move(image), std::move(level), std::move(outcome)};
}

Sample Generator::generate(std::uint64_t seed, std::uint64_t index, const GenerateOptions& options) const {
    constexpr std::uint64_t kTriesAtWishes = 60;
    // A decoder that is not asked to repair may give nothing firm at all.
    const bool careful = options.decoding.stable.repair && options.decoding.decoder == "stable";
    // A GAN's next image is quicker than stricter rules and a repair, unless its images seldom stand as they are.
    constexpr std::uint64_t kHastyTries = 6;
    const bool hasty = careful && options.retry && m_encoding->layout == Layout::Rich;
    GenerateOptions each = options;
    // A builder's next try is quicker than a repair, and looks better.
    each.decoding.stable.repair = options.decoding.stable.repair && !(m_briefs && options.retry);
    const auto missesOf = [&](const Sample& sample) { return options.wishes.missedBy(sample.level.pieces).size(); };
    std::optional<Sample> nearest;
    retryUntilGood(
        index,
        [&](std::uint64_t attempt) {
            Latent latent = latentOf(seed, index, attempt, options.wishes);
            Sample sample = hasty && attempt < kHastyTries ? hastySample(std::move(latent), options)
                                                           : sampleWith(std::move(latent), each);
            const bool good = sample.outcome.sound() &&
                              (!careful || (sample.outcome.firm() && workmanshipOf(sample.level.pieces).clean()));
            if (!options.retry || (good && (!nearest || missesOf(sample) < missesOf(*nearest))))
                nearest = std::move(sample);
            return attempt;
        },
        [&](std::uint64_t attempt) {
            return nearest && (!options.retry || attempt >= kTriesAtWishes || missesOf(*nearest) == 0);
        });
    return std::move(*nearest);
}

Image Generator::exported(const Image& image) const {
    return m_encoding->placement == Placement::Cells ? toVisual(image, *m_encoding) : image;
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
