#include "birds/puzzle/stronghold.h"

#include "birds/design/architect.h"
#include "birds/drawing/strokes.h"
#include "birds/puzzle/works.h"
#include "birds/raster/inks.h"

#include <algorithm>
#include <cmath>

namespace cairn {
namespace {

enum class Roof : std::uint8_t { Flat, Gable, Turrets, Stepped, Keep, Lookout };

/// Shapes that together fill the room, with a skyline.
std::vector<Polygon> outlineFor(const Section& section, Random& random) {
    constexpr double kStorey = 1.1;
    const Box& room = section.room;
    const double width = room.width();
    const double rise = std::min(room.height() / 2.2, random.uniform(kStorey, 1.5 * kStorey));
    const double eaves = room.top - rise;
    const auto block = [&](double from, double to, double top) {
        return cornersOf({room.left + from * width, room.bottom, room.left + to * width, top});
    };
    const Polygon spire{
        {room.left, eaves}, {room.right, eaves}, {room.centre().x, std::min(room.top, eaves + width * 0.6)}};
    const double turret = std::min(0.4, kStorey / width);
    using enum Roof;
    switch (width < 2   ? random.pick({Gable, Gable, Flat})
            : width < 3 ? random.pick({Gable, Keep, Lookout, Stepped})
                        : random.pick({Gable, Turrets, Turrets, Keep, Stepped, Lookout})) {
    case Gable:
        return {block(0, 1, eaves), spire};
    case Turrets:
        return {block(0, 1, eaves), block(0, turret, room.top), block(1 - turret, 1, room.top)};
    case Stepped:
        return {block(0, 1, std::max(room.bottom + kStorey, eaves - kStorey)), block(0.15, 0.85, eaves),
                block(0.3, 0.7, room.top)};
    case Keep:
        return {block(0, 1, eaves), block(0.27, 0.73, room.top)};
    case Lookout:
        return {block(0, 1, eaves), random.chance(0.5) ? block(0, 0.45, room.top) : block(0.55, 1, room.top)};
    default:
        return {block(0, 1, room.top)};
    }
}

/// What the outlines fill of the box, set down on the ground, where the drawing's lattice suits the blocks.
Drawing drawingOf(const std::vector<Polygon>& outlines, const Box& box) {
    const double lift = box.bottom - kGroundY;
    Drawing drawing = blankStrokes(box.moved(0, -lift).grown(0.3));
    for (int y = 0; y < drawing.inks.height; ++y)
        for (int x = 0; x < drawing.inks.width; ++x) {
            const Point at{drawing.centreOf(x, y).x, drawing.centreOf(x, y).y + lift};
            if (at.x > box.left && at.x < box.right &&
                std::ranges::any_of(outlines, [&](const Polygon& outline) { return contains(outline, at); }))
                drawing.inks.at(x, y) = WoodInk;
        }
    return drawing;
}

std::vector<Piece> designedInto(const std::vector<Polygon>& outlines, Material material, double blocksPerArea,
                                Random& random, const Progress& progress) {
    constexpr std::uint64_t kMostWays = 3;
    /// Of the gap between two sections.
    constexpr double kSlack = 0.08;
    Box box;
    for (const Polygon& outline : outlines)
        box.include(boundsOf(outline));
    // Eaves reach out beyond the outline.
    double inset = 0.16;
    for (std::uint64_t way = 0; way < kMostWays; ++way) {
        const Drawing drawing = drawingOf(outlines, {box.left + inset, box.bottom, box.right - inset, box.top});
        const double area = static_cast<double>(std::ranges::count(drawing.inks.values, WoodInk)) * drawing.pixelSize *
                            drawing.pixelSize;
        const Wishes wishes{.blocks = static_cast<int>(area * blocksPerArea), .tnt = 0, .material = material};
        std::vector<Piece> pieces = Architect(drawing)
                                        .design(random.next(), way,
                                                {.wishes = wishes,
                                                 .siting = Siting::Exact,
                                                 .heaviness = 0.7,
                                                 .effort = Effort::Quick,
                                                 .progress = progress.silent()})
                                        .pieces;
        std::erase_if(pieces, [](const Piece& piece) { return piece.kind() != PieceKind::Block; });
        const double excess = boundsOf(pieces).width() - box.width() - kSlack;
        if (!pieces.empty() && excess <= 0) {
            translate(pieces, box.centre().x - boundsOf(pieces).centre().x, box.bottom - kGroundY);
            return pieces;
        }
        inset += std::max(0.0, excess / 2 + 0.05);
    }
    return {};
}

/// Planks end to end, on legs with caps.
std::vector<Piece> deckOf(const Section& section, Material material) {
    std::vector<Piece> pieces;
    const double first = section.room.centre().x - section.bays * kBayWidth / 2;
    for (int leg = 0; leg <= section.bays; ++leg) {
        const double inward = leg == 0 ? 0.12 : leg == section.bays ? -0.12 : 0;
        const double x = first + leg * kBayWidth + inward;
        pieces.push_back(pieceOn(section.ground(), x, PieceType::RectMedium, material, 90));
        pieces.push_back(pieceOn(boundsOf(pieces.back()).top, x, PieceType::RectTiny, material));
    }
    const double top = boundsOf(pieces.back()).top;
    for (int bay = 0; bay < section.bays; ++bay)
        pieces.push_back(pieceOn(top, first + (bay + 0.5) * kBayWidth, PieceType::RectBig, Material::Wood));
    return pieces;
}

/// A tower's ground floor: two tall posts and a plank, so that it leans far before it comes apart.
std::vector<Piece> legsOf(const Box& room, Material material) {
    const PieceType plank = room.width() > 2.05 ? PieceType::RectBig : PieceType::RectMedium;
    const double half = std::min(room.width(), infoOf(plank).bounds.width()) / 2 - 0.13;
    std::vector<Piece> pieces;
    for (const double side : {-half, half})
        pieces.push_back(pieceOn(room.bottom, room.centre().x + side, PieceType::RectMedium, material, 90));
    pieces.push_back(pieceOn(boundsOf(pieces.back()).top, room.centre().x, plank, material));
    return pieces;
}

} // namespace

std::vector<Piece> buildStronghold(const SitePlan& layout, double size, Fitter& fitter, Random& random,
                                   const Progress& progress) {
    const Material material = random.pick({Material::Wood, Material::Stone});
    const double blocksPerArea = random.uniform(2, 2.8) + 1.6 * size * size;
    std::vector<Piece> pieces;
    for (auto section = layout.sections.begin(); section != layout.sections.end(); ++section) {
        if (section->kind == Section::Kind::Court || section->kind == Section::Kind::Yard)
            continue;
        Section built = *section;
        if (section->bays > 0) {
            std::ranges::move(deckOf(*section, material), std::back_inserter(pieces));
            built.room.left += 0.4;
            built.room.right -= 0.4;
        }
        if (section->kind == Section::Kind::Tower) {
            std::ranges::move(legsOf(built.room, material), std::back_inserter(pieces));
            built.room.bottom = boundsOf(pieces.back()).top;
            // A loft is a bare frame, so that only its load comes down.
            if (section->flatRoof) {
                if (built.room.height() > 1)
                    std::ranges::move(legsOf(built.room, Material::Wood), std::back_inserter(pieces));
                continue;
            }
            built.room.top = std::max(built.room.top, built.room.bottom + 1);
            built.room.left = boundsOf(pieces.back()).left - 0.1;
            built.room.right = boundsOf(pieces.back()).right + 0.1;
        }
        std::vector<Piece> own;
        if (section->kind != Section::Kind::Plot && (fitter.builds() || section->kind != Section::Kind::Wing)) {
            // Wings on one floor are one building.
            std::vector<Polygon> outlines = outlineFor(built, random);
            for (; section->kind == Section::Kind::Wing && section + 1 != layout.sections.end() &&
                   section[1].kind == Section::Kind::Wing && section[1].room.bottom == section->room.bottom;
                 ++section) {
                Section next = section[1];
                next.room.left = section->room.right;
                std::ranges::move(outlineFor(next, random), std::back_inserter(outlines));
                built.room.include(next.room);
            }
            own = designedInto(outlines, material, blocksPerArea, random, progress);
        }
        if (own.empty() || !fitter.keepToAllowed(own)) {
            own = fitter.fit(built.room, random);
            if (own.empty())
                return {};
            translate(own, built.room.centre().x - boundsOf(own).centre().x, built.room.bottom - kGroundY);
        }
        std::ranges::move(own, std::back_inserter(pieces));
    }
    return fitter.keepToAllowed(pieces) ? pieces : std::vector<Piece>();
}

} // namespace cairn
