#include "birds/generate/generator.h"

#include "birds/builder/conditions.h"
#include "birds/generate/structure_model.h"
#include "birds/raster/cells.h"
#include "birds/repair/repair.h"
#include "image/npy.h"
#include "learn/shipped.h"

namespace cairn {

Sample sampleOfPieces(Latent latent, std::vector<Piece> pieces, const GenerateOptions& options, bool repairs,
                      bool hasMargins) {
    Repaired result{levelOf(std::move(pieces))};
    Image image = toImage(sketchOf(result.level), defaultEncoding());
    const bool reportsFalls = !repairs && !options.retry;
    result.outcome = judge(result.level, {.watch = reportsFalls ? Watch::ToTheEnd : Watch::UntilCalm,
                                          .shakes = kUsualShakes,
                                          .progress = options.progress,
                                          .hasMargins = hasMargins});
    // A repair may bring in pieces that are not allowed.
    if (repairs && !result.outcome.firmAndClear() && !options.allows)
        result = repair(
            result.level,
            {.beamWidth = 4, .progress = options.progress.silent(), .effort = Effort::Quick, .keep = Keep::Silhouette});
    return {std::move(latent), std::move(image), std::move(result.level), std::move(result.outcome)};
}

Generator::Generator(const Path& modelFile, const std::string& device)
    : Generator(namingFile(modelFile, [&] { return Generator(readModelFor(kBirdsGame, modelFile), device); })) {}

Generator::Generator(Model model, const std::string& device)
    : LoadedNetwork(std::move(model), device), m_own(kindOf(this->model().network).load(this->model())) {}

const Encoding& Generator::encoding() const {
    return m_own->encoding();
}

const ConditionPool* Generator::conditionPool() const {
    return m_own->conditionPool();
}

LevelMatrix Generator::matrixOf(const Latent& latent) const {
    return m_own->matrixOf(*this, latent);
}

Latent Generator::latentOf(std::uint64_t seed, std::uint64_t index, std::uint64_t attempt, const Wishes& wishes) const {
    if (conditionPool() == nullptr && wishes != Wishes())
        throw UsageError("only a builder takes targets; use the model builder, or steer this one with evolve");
    Latent latent = noiseOf(seed, index, attempt);
    Random random{seed, index, attempt, 1};
    std::vector<float> conditions = evolvedConditions(seed, index, attempt);
    if (conditionPool() != nullptr && (conditions.empty() || wishes != Wishes())) {
        const auto chosen = conditionPool()->choose(wishes, random).values();
        conditions.assign(chosen.begin(), chosen.end());
    }
    latent.insert(latent.end(), conditions.begin(), conditions.end());
    return latent;
}

Image Generator::imageOf(const Latent& latent) const {
    return m_own->imageOf(*this, latent);
}

Sample Generator::sampleOf(Latent latent, DecodeOptions options, const Progress& progress) const {
    return m_own->sample(*this, std::move(latent),
                         {.decoding = std::move(options), .retry = false, .progress = progress}, 0);
}

Sample Generator::generate(std::uint64_t seed, std::uint64_t index, const GenerateOptions& options) const {
    constexpr std::uint64_t kTriesAtWishes = 60;
    // A decoder that is not asked to repair may give nothing firm at all.
    const bool careful = options.decoding.stable.repair && options.decoding.decoder == "stable";
    const auto missesOf = [&](const Sample& sample) { return options.wishes.missedBy(sample.level.pieces).size(); };
    std::optional<Sample> nearest;
    retryUntilGood(
        index,
        [&](std::uint64_t attempt) {
            Sample sample = m_own->sample(*this, latentOf(seed, index, attempt, options.wishes), options, attempt);
            const bool good = sample.outcome.sound() &&
                              std::cmp_greater_equal(sample.outcome.blocks, options.wishes.fewestBlocks()) &&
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
    return encoding().placement == Placement::Cells ? toVisual(image, encoding()) : image;
}

const Encoding& Generator::exportedEncoding() const {
    return encoding().placement == Placement::Cells ? defaultEncoding() : encoding();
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
