#include "birds/puzzle/fitting.h"

#include "birds/builder/building.h"
#include "birds/raster/rasterize.h"
#include "birds/statics/workmanship.h"

namespace cairn {
namespace {

/// Fewer are a heap, and more take long to play through.
constexpr std::size_t kFewestBlocks = 6;
constexpr double kMostBlocks = 30;

std::vector<Piece> builtToFit(const Generator& builder, double width, double height, const WholeLevelOptions& options,
                              Random& random) {
    const Wishes wishes{
        .width = width * random.uniform(0.75, 0.97), .height = height - random.uniform(0.1, 0.4), .pigs = 2, .tnt = 0};
    Conditions conditions = builder.conditionPool()->choose(wishes, random);
    conditions.blocks = std::min(conditions.blocks, kMostBlocks);
    Site site(kStructureX);
    buildOn(site, builder.placer(), conditions,
            random.normals(static_cast<std::size_t>(builder.model().network.latentSize)),
            {builder.model().network.temperature,
             {kStructureX - width / 2, kGroundY, kStructureX + width / 2, kGroundY + height},
             kFewestBlocks,
             options.allows,
             options.progress});
    return site.construction().pieces();
}

} // namespace

bool Fitter::keepToAllowed(std::vector<Piece>& pieces) const {
    const auto isAllowed = [&](const Piece& piece) {
        return !m_options.allows || piece.kind() != PieceKind::Block || m_options.allows(piece.type, piece.material);
    };
    for (Piece& piece : pieces)
        for (const Material other : {Material::Wood, Material::Stone, Material::Ice})
            if (piece.kind() == PieceKind::Block && !isAllowed(piece))
                piece.material = other;
    return std::ranges::all_of(pieces, isAllowed);
}

const std::vector<Sample>& Fitter::samples() {
    constexpr std::uint64_t kSamples = 24;
    if (!m_samples.empty())
        return m_samples;
    for (std::uint64_t i = 0; i < kSamples; ++i)
        m_samples.push_back(
            m_generator.sampleOf(m_generator.latentOf(m_seed, i), m_options.decoding, m_options.progress));
    std::ranges::stable_sort(m_samples, std::greater(), [](const Sample& sample) {
        return sample.level.pieces.empty() ? 0 : boundsOf(sample.level.pieces).area();
    });
    return m_samples;
}

std::vector<Piece> Fitter::cutToFit(const Sample& sample, const Box& plot) const {
    const Encoding& encoding = m_generator.encoding();
    DecodeOptions decoding = m_options.decoding;
    decoding.pixelSize = m_generator.model().pixelSize;
    const double step = encoding.placement == Placement::Cells ? kCellSize : decoding.pixelSize;
    // A block may reach half a cell beyond what is drawn.
    const double halfWidth = (plot.width() - kCellSize) / 2 / step;
    const double height = (plot.height() - kCellSize) / step;
    Labels labels = toLabels(sample.image, encoding);
    for (int y = 0; y < labels.height; ++y)
        for (int x = 0; x < labels.width; ++x)
            if (std::abs(x + 0.5 - labels.width / 2.0) + 0.5 > halfWidth || labels.height - y > height)
                labels.at(x, y) = AirInk;
    return decode(toImage(labels, encoding), encoding, decoding, m_options.progress).level.pieces;
}

Point Fitter::leastSize() {
    constexpr std::size_t kSmaller = 5;
    // What a level's width leaves beside an idea and the slopes.
    constexpr double kRoomForAll = 9;
    Point size;
    if (builds())
        return size;
    std::vector<Box> boxes;
    for (const Sample& sample : samples())
        if (!sample.level.pieces.empty())
            boxes.push_back(boundsOf(sample.level.pieces));
    std::ranges::sort(boxes, {}, [](const Box& box) { return std::max(box.width(), box.height()); });
    for (const Box& box : std::span(boxes).first(std::min(boxes.size(), kSmaller)))
        size = {std::max(size.x, box.width()), std::max(size.y, box.height())};
    const double most = kRoomForAll / m_options.structures;
    return {std::min(size.x, most), std::min(size.y, most)};
}

std::vector<Piece> Fitter::fit(const Box& plot, Random& random) {
    const WholeLevelOptions& options = m_options;
    const double width = plot.width();
    const double height = plot.height();
    const bool builds = this->builds();
    const std::size_t tries = builds ? 40 : 2 * samples().size();
    constexpr std::size_t kCuts = 8;
    for (std::size_t tried = 0; tried < tries + (builds ? 0 : kCuts); ++tried) {
        const bool choosy = tried < tries / 2;
        // Some are passed over, so that plots of one size differ.
        if (!builds && choosy && random.chance(0.5))
            continue;
        std::vector<Piece> pieces = builds          ? builtToFit(m_generator, width, height, options, random)
                                    : tried < tries ? m_samples[tried % m_samples.size()].level.pieces
                                                    : cutToFit(random.pick(m_samples), plot);
        std::erase_if(pieces, [](const Piece& piece) { return piece.kind() == PieceKind::Pig; });
        const auto fits = [&] {
            return boundsOf(pieces).width() <= width + kSkin && boundsOf(pieces).height() <= height + kSkin;
        };

        if (countOf(pieces, PieceKind::Block) < (choosy || tried >= tries ? kFewestBlocks : 1) || !fits() ||
            (choosy && !workmanshipOf(pieces).clean()))
            continue;
        if (keepToAllowed(pieces) && judgeQuickly(levelOf(pieces), options.progress).firmAndClear())
            return pieces;
    }
    return {};
}

} // namespace cairn
