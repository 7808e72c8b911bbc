#include "birds/decode/stable.h"

#include "birds/decode/ground_up_search.h"
#include "birds/level/contact.h"
#include "birds/repair/repair.h"
#include "birds/repair/seats.h"

namespace cairn {
namespace {

/// From this likeness to its mirror image, a picture is tried as a symmetric structure.
constexpr double kNearlySymmetric = 0.85;
/// A build that scores this share of the picture's pixels needs no rival.
constexpr double kGoodEnough = 0.55;
/// How much better a lopsided build must score to win over a symmetric one.
constexpr double kSymmetryBonus = 1.08;
constexpr double kLeastShareOfFirstScore = 0.7;
/// How far a pig may move from where it is drawn.
constexpr double kPigReach = 0.9;

Build bestBuild(const Elevation& elevation, StableOptions options, const StaticRules& rules, const Progress& progress) {
    const double scale = elevation.pixelSize() / kPixelSize;
    const double goodEnough = kGoodEnough * elevation.solidPixels().count() * scale * scale;
    const bool symmetric = options.keepSymmetry && elevation.symmetry() >= kNearlySymmetric;
    Build best = buildFromTheGroundUp(elevation, options, rules, symmetric, progress);
    if (best.score > goodEnough)
        return best;
    // Something low down probably left the rest without support, which a wider search may see in time.
    options.beamWidth *= 3;
    if (Build wider = buildFromTheGroundUp(elevation, options, rules, symmetric, progress); wider.score > best.score)
        best = std::move(wider);
    if (!symmetric || best.score > goodEnough)
        return best;
    Build lopsided = buildFromTheGroundUp(elevation, options, rules, false, progress);
    return lopsided.score > best.score * kSymmetryBonus ? lopsided : best;
}

Level withPigs(Construction site, const std::vector<Piece>& pigs, bool addPig, const Progress& progress) {
    const std::size_t blocks = site.size();
    for (const Piece& pig : pigs) {
        progress.throwIfCancelled();
        static_cast<void>(seatNear(site, Solid::of(pig), kPigReach));
    }
    if (site.size() == blocks && blocks > 0 && (addPig || !pigs.empty()))
        seatNewPig(site);
    std::vector<Piece> pieces;
    for (std::size_t i = 0; i < site.size(); ++i)
        pieces.push_back(site[i].piece());
    return levelOf(setOnSupports(std::move(pieces)));
}

} // namespace

Decoded decodeStable(const Confidences& picture, const DecodeOptions& options, const Progress& progress) {
    const Elevation elevation(picture, options.pixelSize);
    std::vector<Piece> pigs = decodePigs(picture.inks, options);
    translate(pigs, 0, -elevation.drop());
    std::ranges::stable_sort(pigs, {}, &Piece::y);
    Level level;
    double firstScore = 0;
    for (const StaticRules& rules : staticRuleLadder()) {
        const Build build = bestBuild(elevation, options.stable, rules, progress);
        // Where stricter rules lose much of the picture, repairing the last build keeps more.
        if (build.score < kLeastShareOfFirstScore * firstScore && !level.pieces.empty())
            break;
        firstScore = std::max(firstScore, build.score);
        level = withPigs(build.site, pigs, options.stable.addPig, progress);
        if (Outcome outcome = judgeQuickly(level, progress); outcome.firmAndClear())
            return {std::move(level), std::move(outcome)};
    }
    if (!options.stable.repair)
        return {std::move(level)};
    Repaired repaired =
        repair(level, {.allowProps = options.stable.addProps, .beamWidth = 4, .progress = progress.silent()});
    return {std::move(repaired.level), std::move(repaired.outcome)};
}

} // namespace cairn
