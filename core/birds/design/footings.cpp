#include "birds/design/footings.h"

#include "birds/level/terrain.h"
#include "birds/statics/drop.h"

namespace cairn::design {

namespace {

constexpr double kProbe = 0.05;
/// A drawing further above the ground than this is meant to float.
constexpr double kFloating = 1.3;
/// Ground that varies by less than this under a building gets one terrace, and otherwise steps of about this height.
constexpr double kTerraceStep = 1.5;
constexpr double kNarrowestTerrace = 1.9;

/// What something that is dropped at one place lands on.
struct Spot {
    double x = 0;
    double height = kGroundY;
    /// Null for the ground.
    const Piece* piece = nullptr;

    [[nodiscard]] bool isTerrain() const { return piece == nullptr || piece->kind() == PieceKind::Platform; }
    [[nodiscard]] bool isFlat() const {
        return piece == nullptr ||
               (!isTilted(*piece) && infoOf(piece->type).rectangular() && piece->kind() != PieceKind::Tnt);
    }
};

/// Platforms that begin above the drawing's middle are overhead, and are passed over.
std::vector<Spot> spotsUnder(const Box& bounds, const std::vector<Piece>& fixed) {
    std::vector<Spot> spots;
    for (int step = 0; step * kProbe < bounds.width() + 4 * kCellPitch; ++step) {
        Spot& spot = spots.emplace_back(Spot{bounds.left - 2 * kCellPitch + step * kProbe});
        const Box probe{spot.x - 1e-3, 0, spot.x + 1e-3, 1};
        for (const Piece& piece : fixed) {
            const Box box = boundsOf(piece);
            if (box.overlapX(probe) <= 0 ||
                box.bottom > (piece.kind() == PieceKind::Platform ? bounds.centre().y : bounds.top))
                continue;
            if (const double top = stopOn(cornersOf(probe), outlineOf(piece)); top > spot.height + 1e-4)
                spot = {spot.x, top, &piece};
        }
    }
    return spots;
}

/// Stretches of one height. The joint between two planks does not part them.
std::vector<Footing> flatsOf(const std::vector<Spot>& spots) {
    std::vector<Footing> flats;
    for (const Spot& spot : spots) {
        const auto same = std::ranges::find_if(flats, [&](const Footing& flat) {
            return std::abs(flat.height - spot.height) < kFlush && spot.x - flat.span.right < 3.5 * kProbe;
        });
        if (same != flats.end() && spot.isFlat())
            same->span.right = spot.x;
        else if (spot.isFlat())
            flats.push_back({{spot.x, spot.x}, spot.height});
    }
    std::erase_if(flats, [](const Footing& flat) { return lengthOf(flat.span) < 1.5 * kCellPitch; });
    return flats;
}

std::vector<Piece> terracesOn(const std::vector<Spot>& spots) {
    std::vector<Piece> terraces;
    for (std::size_t first = 0; first < spots.size();) {
        Box ground;
        std::size_t end = first;
        for (; end < spots.size() && spots[end].isTerrain(); ++end) {
            Box wider = ground;
            wider.include(Point{spots[end].x, spots[end].height});
            if (wider.height() > kTerraceStep && ground.width() > kNarrowestTerrace &&
                spots.back().x - spots[end].x > kNarrowestTerrace)
                break;
            ground = wider;
        }
        if (ground.height() > kFlush && ground.width() > 4 * kCellPitch)
            std::ranges::move(platformsFilling(Box{ground.left, ground.bottom - kCellPitch, ground.right + kProbe,
                                                   ground.top + kLayerGap}),
                              std::back_inserter(terraces));
        first = std::max(end, first + 1);
    }
    return terraces;
}

} // namespace

Groundwork groundworkFor(const Box& bounds, const std::vector<Piece>& fixed) {
    Groundwork work;
    std::vector<Spot> spots = spotsUnder(bounds, fixed);
    const auto under = std::span(spots).subspan(spots.size() / 6, spots.size() - spots.size() / 3);
    const double highest = std::ranges::max(under, {}, &Spot::height).height;
    const double lowest = std::ranges::min(under, {}, &Spot::height).height;
    if (bounds.bottom - highest > kFloating)
        work.terraces = platformsFilling(
            Box{bounds.left - 2 * kCellPitch, bounds.bottom - 0.4, bounds.right + 2 * kCellPitch, bounds.bottom});
    else if (highest - lowest > kFlush && std::ranges::all_of(under, &Spot::isTerrain))
        work.terraces = terracesOn(spots);
    std::vector<Piece> all = fixed;
    all.insert(all.end(), work.terraces.begin(), work.terraces.end());
    spots = spotsUnder(bounds, all);
    work.footings = flatsOf(spots);

    // The drawing's foot goes to the nearest wide footing, if that is near.
    work.lift = kFloating + kTerraceStep;
    for (const Footing& footing : work.footings)
        if (lengthOf(sharedBy(footing.span, {bounds.left, bounds.right})) > bounds.width() / 5 &&
            std::abs(footing.height - bounds.bottom) < std::abs(work.lift))
            work.lift = footing.height - bounds.bottom;
    work.lift = work.lift < std::min(kTerraceStep, bounds.height() / 2) ? work.lift : 0;
    return work;
}

} // namespace cairn::design
