#include "birds/design/reroll.h"

#include "birds/design/doodle.h"
#include "birds/drawing/pen_blocks.h"
#include "birds/physics/simulation.h"
#include "birds/statics/contact.h"
#include "common/random.h"

namespace cairn {

namespace {

/// Another block of the same height, in its place.
Piece restyled(const Piece& piece, Material material, Random& random) {
    const Box box = boundsOf(piece);
    std::vector<BlockShape> shapes;
    std::ranges::copy_if(blockShapes(), std::back_inserter(shapes), [&](const BlockShape& shape) {
        return std::abs(shape.height - box.height()) < kFlush && !isTiny(shape.type) && shape.width < 1 &&
               box.width() < 1;
    });
    Piece other =
        shapes.empty() || !shapeIndexOf(piece) ? piece : makeBlock(random.pick(shapes), material, box.centre());
    other.material = isTilted(piece) && material == Material::Ice ? piece.material : material;
    return other;
}

/// Of the first few ways that stand, the first.
std::vector<Piece> withCarriersRestyled(const std::vector<Piece>& pieces, const std::vector<std::size_t>& carriers,
                                        const DesignOptions& options, Random random) {
    constexpr int kMostTries = 8;
    for (int attempt = 0; attempt < kMostTries && !carriers.empty(); ++attempt) {
        std::vector<Piece> changed = pieces;
        const auto anyMaterial = [&] {
            return options.wishes.material.value_or(static_cast<Material>(random.index(kMaterialCount)));
        };
        const std::array materials{anyMaterial(), anyMaterial()};
        const std::uint64_t manner = random.next();
        for (const std::size_t i : carriers) {
            const Box box = boundsOf(pieces[i]);
            const Material material = materials[box.width() > box.height() ? 1 : 0];
            // Like pieces change alike.
            Random own{manner, static_cast<std::uint64_t>(pieces[i].type)};
            const Piece other = restyled(pieces[i], material, own);
            const bool fits = std::ranges::none_of(changed, [&](const Piece& neighbour) {
                return &neighbour != &changed[i] &&
                       overlapDepth(outlineOf(other), outlineOf(neighbour)) > kSideTolerance;
            });
            changed[i] = fits ? other : pieces[i];
            changed[i].material = other.material;
        }
        if (changed != pieces && judgeFully(levelOf(changed), options.progress.silent()).firmAndClear())
            return changed;
    }
    return pieces;
}

} // namespace

Drawing outlineDrawingOf(const std::vector<Piece>& pieces) {
    constexpr int kClosing = 6;
    std::vector<Piece> blocks = pieces;
    std::erase_if(blocks, [](const Piece& piece) { return piece.kind() != PieceKind::Block; });
    Drawing drawing = drawingOf(blocks);
    if (blocks.empty())
        return drawing;
    cv::Mat1b inks(drawing.inks.height, drawing.inks.width, drawing.inks.values.data());
    cv::Mat1b upright;
    cv::flip(inks > 0, upright, 0);
    cv::flip(design::enclosedBy(upright, kClosing) & WoodInk, inks, 0);
    return drawing;
}

std::vector<Piece> reroll(const std::vector<Piece>& pieces, const std::vector<bool>& chosen, std::uint64_t seed,
                          std::uint64_t way, DesignOptions options) {
    std::vector<bool> stays(pieces.size());
    for (std::size_t i = 0; i < pieces.size(); ++i)
        stays[i] = !chosen[i] || pieces[i].kind() == PieceKind::Platform;
    stays = withWhatCarries(pieces, stays);
    std::vector<Piece> kept;
    std::vector<Piece> loose;
    std::vector<std::size_t> carriers;
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        if (stays[i] && chosen[i] && pieces[i].kind() == PieceKind::Block)
            carriers.push_back(kept.size());
        (stays[i] ? kept : loose).push_back(pieces[i]);
    }
    std::vector<Piece> fresh = loose;
    if (countOf(loose, PieceKind::Block) > 0) {
        options.siting = Siting::Exact;
        options.wishes.pigs = options.wishes.pigs.value_or(countOf(loose, PieceKind::Pig));
        options.wishes.tnt = options.wishes.tnt.value_or(countOf(loose, PieceKind::Tnt));
        options.unlike.push_back(loose);
        if (Design design = Architect(outlineDrawingOf(loose), kept).design(seed, way, options); !design.pieces.empty())
            fresh = std::move(design.pieces);
    }
    kept.insert(kept.end(), fresh.begin(), fresh.end());
    return withCarriersRestyled(kept, carriers, options, {seed, way});
}

} // namespace cairn
