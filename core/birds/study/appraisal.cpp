#include "birds/study/appraisal.h"

#include "birds/dataset/specimens.h"
#include "birds/decode/confidences.h"
#include "birds/decode/image_file.h"
#include "birds/level/xml.h"
#include "birds/physics/simulation.h"
#include "birds/raster/likeness.h"
#include "birds/statics/workmanship.h"
#include "common/parallel.h"
#include "common/text.h"

#include <cmath>
#include <map>
#include <numeric>

namespace cairn {
namespace {

double rounded(double value) {
    return std::round(value * 1000) / 1000;
}

/// Each is averaged over a set.
std::vector<std::pair<const char*, double>> figuresOf(const Level& level, const Progress& progress) {
    const Outcome outcome = judgeFully(level, progress);
    const Workmanship work = workmanshipOf(level.pieces);
    const auto count = [&](auto matches) { return static_cast<double>(std::ranges::count_if(level.pieces, matches)); };
    const auto hasTilted = [&](PieceKind kind) {
        return count([&](const Piece& piece) { return piece.kind() == kind && isTilted(piece); }) > 0;
    };
    const auto ofType = [&](auto matches) { return count([&](const Piece& piece) { return matches(piece.type); }); };
    Box blocks;
    for (const Piece& piece : level.pieces)
        if (piece.kind() == PieceKind::Block)
            blocks.include(boundsOf(piece));
    return {{"intact", outcome.intact()},
            {"stands", outcome.stands()},
            {"sound", outcome.sound()},
            {"firm", outcome.firm()},
            {"hovers", work.hovers},
            {"rests_on_a_pig", work.restsOnPig},
            {"falls_short", work.fallsShort},
            {"ragged", work.ragged},
            {"clean", work.clean()},
            {"blocks", outcome.blocks},
            {"pigs", outcome.pigs},
            {"birds", level.birds.size()},
            {"width", blocks.empty() ? 0 : blocks.width()},
            {"height", blocks.empty() ? 0 : blocks.top - kGroundY},
            {"tiny_share", ofType(isTiny) / std::max(1, outcome.blocks)},
            {"has_tnt", countOf(level.pieces, PieceKind::Tnt) > 0},
            {"has_triangle", ofType(isTriangle) > 0},
            {"has_circle", ofType(isCircle) > 0},
            {"has_tilted", hasTilted(PieceKind::Block)},
            {"has_slope", hasTilted(PieceKind::Platform)}};
}

std::vector<Outline> outlinesOf(std::span<const NamedLevel> levels, const Progress& progress) {
    std::vector<Outline> outlines(levels.size());
    parallelFor(
        levels.size(), [&](std::size_t i) { outlines[i] = specimenOf(levels[i].level.pieces).outline; }, progress);
    return outlines;
}

Labels silhouetteIn(const Path& file) {
    if (lowerCase(utf8Of(file.extension())) != ".npy")
        return silhouetteOf(readLevel(file).pieces);
    const EncodedImage source = readImage(file);
    return confidencesOf(source.image, *source.encoding, {}).inks;
}

double likenessToSources(const std::vector<NamedLevel>& levels, const AppraisalOptions& options) {
    std::map<Path, const Level*> byStem;
    for (const NamedLevel& named : levels)
        byStem.emplace(named.file.stem(), &named.level);
    std::vector<double> scores(options.sources.size());
    parallelFor(
        scores.size(),
        [&](std::size_t i) {
            const Path& file = options.sources[i];
            if (const auto found = byStem.find(file.stem()); found != byStem.end())
                scores[i] =
                    likeness(namingFile(file, [&] { return silhouetteIn(file); }), silhouetteOf(found->second->pieces));
        },
        options.progress);
    return std::accumulate(scores.begin(), scores.end(), 0.0) / static_cast<double>(scores.size());
}

} // namespace

Json appraise(const std::vector<NamedLevel>& levels, const AppraisalOptions& options) {
    if (levels.empty())
        throw Error("there is no level to measure");
    std::vector<std::vector<std::pair<const char*, double>>> figures(levels.size());
    parallelFor(
        levels.size(),
        [&](std::size_t i) {
            figures[i] =
                namingFile(levels[i].file, [&] { return figuresOf(levels[i].level, options.progress.silent()); });
        },
        options.progress);
    Json report{{"levels", levels.size()}};
    for (std::size_t column = 0; column < figures.front().size(); ++column) {
        double sum = 0;
        for (const auto& row : figures)
            sum += row[column].second;
        report[figures.front()[column].first] = rounded(sum / static_cast<double>(levels.size()));
    }
    const std::vector<Outline> outlines = outlinesOf(levels, options.progress);
    report["nearest_twin"] = rounded(nearestTwinOf(std::span(outlines).first(std::min(kMostTwins, outlines.size()))));
    if (!options.training.empty())
        report["near_copies"] = rounded(copyShareOf(outlines, outlinesOf(options.training, options.progress)));
    if (!options.sources.empty())
        report["likeness"] = rounded(likenessToSources(levels, options));
    return report;
}

} // namespace cairn
