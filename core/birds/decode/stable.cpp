#include "birds/decode/stable.h"

#include "birds/decode/ground_up_search.h"
#include "birds/repair/repair.h"
#include "birds/repair/seats.h"
#include "birds/statics/contact.h"
#include "birds/statics/workmanship.h"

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
/// TNT and the larger pigs look lost further away.
constexpr double kLargeOccupantReach = 0.45;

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

/// The pigs, and then any TNT.
std::vector<Piece> occupantsOf(const Confidences& picture, const Elevation& elevation, const DecodeOptions& options) {
    std::vector<Piece> occupants = picture.stamped ? *picture.stamped : decodePigs(picture.inks, options);
    std::erase_if(occupants, [](const Piece& piece) { return piece.kind() == PieceKind::Block; });
    translate(occupants, 0, -elevation.drop());
    std::ranges::stable_sort(occupants, {}, [](const Piece& piece) { return std::pair(piece.kind(), piece.y); });
    return occupants;
}

std::vector<Piece> withOccupants(Construction site, const std::vector<Piece>& occupants, bool addPig,
                                 const Progress& progress) {
    const bool built = site.size() > 0;
    bool hasPig = false;
    for (const Piece& occupant : occupants) {
        progress.throwIfCancelled();
        const Box box = boundsOf(occupant);
        const bool pig = occupant.kind() == PieceKind::Pig;
        const Piece smaller = makePig({occupant.x, box.bottom - infoOf(PieceType::BasicSmall).bounds.bottom});
        const bool seated = seatNear(site, Solid::of(occupant),
                                     occupant.type == PieceType::BasicSmall ? kPigReach : kLargeOccupantReach) ||
                            (pig && occupant.type != smaller.type && seatNear(site, Solid::of(smaller), kPigReach));
        hasPig = hasPig || (pig && seated);
    }
    if (!hasPig && built && (addPig || countOf(occupants, PieceKind::Pig) > 0))
        seatNewPig(site);
    return setOnSupports(site.pieces());
}

Level finished(const std::vector<Piece>& pieces, double layerGap) {
    return levelOf(withoutIdleSlips(layerGap > 0 ? spacedBy(layerGap, pieces) : pieces));
}

} // namespace

Level firstStableBuild(const Confidences& picture, const DecodeOptions& options, const Progress& progress) {
    const Elevation elevation(picture, options.pixelSize);
    const Build build = bestBuild(elevation, options.stable, staticRuleLadder().front(), progress);
    return finished(
        withOccupants(build.site, occupantsOf(picture, elevation, options), options.stable.addPig, progress),
        picture.layerGap);
}

Decoded decodeStable(const Confidences& picture, const DecodeOptions& options, const Progress& progress) {
    const Elevation elevation(picture, options.pixelSize);
    const std::vector<Piece> occupants = occupantsOf(picture, elevation, options);
    Level level;
    double firstScore = 0;
    for (const StaticRules& rules : staticRuleLadder()) {
        const Build build = bestBuild(elevation, options.stable, rules, progress);
        // Where stricter rules lose much of the picture, repairing the last build keeps more.
        if (build.score < kLeastShareOfFirstScore * firstScore && !level.pieces.empty())
            break;
        firstScore = std::max(firstScore, build.score);
        level = finished(withOccupants(build.site, occupants, options.stable.addPig, progress), picture.layerGap);
        if (Outcome outcome = judgeQuickly(level, progress); outcome.firmAndClear())
            return {std::move(level), std::move(outcome)};
        // Only now, since it lifts the top away from the picture.
        Level eased = levelOf(withRoomForSkin(level.pieces));
        if (eased.pieces == level.pieces)
            continue;
        if (Outcome outcome = judgeQuickly(eased, progress); outcome.firmAndClear())
            return {std::move(eased), std::move(outcome)};
    }
    if (!options.stable.repair)
        return {std::move(level)};
    Repaired repaired = repair(level, {.allowProps = options.stable.addProps,
                                       .beamWidth = 4,
                                       .progress = progress.silent(),
                                       .effort = Effort::Quick,
                                       .keep = Keep::Silhouette});
    return {std::move(repaired.level), std::move(repaired.outcome)};
}

} // namespace cairn
