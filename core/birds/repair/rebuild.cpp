#include "birds/repair/rebuild.h"

#include "birds/raster/likeness.h"
#include "birds/repair/props.h"
#include "birds/repair/seats.h"

#include <cmath>

// The old pieces are put back one at a time, lowest first. Each may be nudged, set straight, swapped for a like block,
// given props or left out, and must pass the static test where it lands. A way is worth the old silhouette that it
// covers, less a cost for each kind of change, and a beam keeps the best partial structures. TNT goes before the blocks
// beside it, which then make room, or is seated last, as pigs are.
namespace cairn {
namespace {

// Costs are in square game units of silhouette; the smallest block covers 0.046.
/// For any move, so that a piece stays exactly where it was if it can.
constexpr double kMoveCost = 0.002;
constexpr double kCostPerUnitMoved = 0.02;
constexpr double kSwapCost = 0.02;
constexpr double kPropCost = 0.01;
/// As much as twelve props: a piece goes only when holding it up would spoil more.
constexpr double kRemovalCost = 0.12;
/// More than its neighbours pay to make room.
constexpr double kTntRemovalCost = 1;
/// For each radian that a piece must tip to reach its supports.
constexpr double kCostPerTilt = 0.5;
constexpr std::size_t kChildrenPerState = 5;
/// A block stands in for another only if they share this much of the larger one.
constexpr double kLeastSharedBySwap = 0.25;
/// Pieces go by their undersides, and by this share of their middles where a sunken one would come too early.
constexpr double kMiddleShare = 0.1;
/// Early TNT counts as this much lower, in game units, which puts it before the posts on its floor.
constexpr double kTntLead = 0.05;

// Lengths are in game units.
/// Half a pixel to one thin block, each way.
constexpr std::array kUsualNudges{0.0, -0.035, 0.035, -0.07, 0.07, -0.14, 0.14, -0.22, 0.22};
/// Candidates this near are one.
constexpr double kSamePlace = 0.03;
constexpr double kSameHeight = 0.005;
/// A swap that differs more in width is also tried flush with each end.
constexpr double kLeastSlack = 0.1;
/// Pieces further above or below suggest no nudge.
constexpr double kNeighbourhood = 0.4;
/// How far inside a support's end a nudge puts a piece's middle.
constexpr double kInsideSupport = 0.06;
/// A piece looks this far up for its floor, and climbs this far out of others at most.
constexpr double kLift = 0.02;
constexpr double kHighestClimb = 1;
/// Props are slow to find, so only a piece that stays this near its place gets them.
constexpr double kProppedRise = 0.16;
constexpr double kProppedNudge = 0.15;

struct State {
    Construction site;
    double score = 0;
};

double sharedArea(const Box& a, const Box& b) {
    return std::max(0.0, a.overlapX(b)) * std::max(0.0, a.overlapY(b));
}

Target targetOf(const std::vector<Piece>& pieces) {
    const Box bounds = structureBounds(pieces).grown(0.1);
    const double pixel = std::max(kPixelSize / 2, std::max(bounds.width(), bounds.height()) / 1500);
    const Point origin{bounds.left, bounds.bottom};
    const Labels shape = silhouetteOf(pieces, origin, static_cast<int>(bounds.width() / pixel) + 1,
                                      static_cast<int>(bounds.height() / pixel) + 1, pixel);
    return {origin, pixel, shape.width, shape.height,
            [&](int x, int y) { return shape.at(x, shape.height - 1 - y) == AirInk ? 0.0F : 1.0F; }};
}

/// The ways to put one piece on one partial structure.
class Placer {
public:
    Placer(const Piece& piece, int source, const Target& target, const RepairOptions& options)
        : m_original(Solid::of(piece, source)), m_target(target), m_options(options) {
        addForms(piece, source);
    }

    void extend(State& state, std::vector<State>& children) {
        m_options.progress.throwIfCancelled();
        m_candidates.clear();
        for (const Form& form : m_forms)
            for (const double dx : nudgesFor(state.site, form.solid.box))
                consider(state.site, form, dx);
        std::ranges::stable_sort(m_candidates, std::greater(), &Candidate::worth);
        std::vector<Box> taken;
        for (const Candidate& candidate : m_candidates) {
            const Box& box = candidate.solids.back().box;
            const auto isTwin = [&](const Box& other) {
                return std::abs(other.left - box.left) < kSamePlace && std::abs(other.top - box.top) < kSameHeight &&
                       std::abs(other.right - box.right) < kSamePlace;
            };
            const std::size_t before = state.site.size();
            if (std::ranges::any_of(taken, isTwin) || !tryToAdd(state.site, candidate.solids))
                continue;
            children.push_back({state.site, state.score + candidate.worth - kCostPerTilt * state.site.lastTilt()});
            state.site.truncate(before);
            taken.push_back(box);
            if (taken.size() == kChildrenPerState)
                break;
        }
        children.push_back(
            {state.site, state.score - (m_original.type == PieceType::Tnt ? kTntRemovalCost : kRemovalCost)});
    }

private:
    struct Form {
        Solid solid;
        double cost;
    };
    struct Candidate {
        std::vector<Solid> solids;
        double worth;
    };

    /// The piece set straight, and the blocks that could take its place.
    void addForms(Piece piece, int source) {
        const double straight = 90 * std::round(piece.rotation / 90);
        const bool tilted = isTilted(piece);
        if (std::abs(piece.rotation - straight) > 0.01)
            piece.rotation = straight;
        m_forms.push_back({Solid::of(piece, source), 0});
        if (!infoOf(piece.type).rectangular() || (tilted && piece.kind() == PieceKind::Block)) {
            // It may have no flat side down, or be far better off lying.
            for (const double rotation : {0.0, 90.0}) {
                piece.rotation = rotation;
                if (rotation != straight)
                    m_forms.push_back({Solid::of(piece, source), kSwapCost});
            }
        }
        if (!m_options.allowSwaps || !shapeIndexOf(m_forms.front().solid.piece()))
            return;
        const Box own = m_forms.front().solid.box;
        for (std::size_t shape = 0; shape < kBlockShapeCount; ++shape) {
            Solid other = Solid::block(shape, {own.left, own.bottom}, piece.rules(), piece.material);
            other.source = source;
            const double slack = own.width() - other.box.width();
            const double shared = sharedArea(own, other.box);
            if (shared < kLeastSharedBySwap * std::max(own.area(), other.box.area()) || shapeIndexOf(piece) == shape)
                continue;
            for (const double share : {0.5, 0.0, 1.0}) {
                if (share == 0.5 || std::abs(slack) > kLeastSlack) {
                    m_forms.push_back({other, kSwapCost});
                    m_forms.back().solid.move(slack * share, 0);
                }
            }
        }
    }

    /// Small steps, and the moves that put the box against a neighbour or over a support.
    [[nodiscard]] std::vector<double> nudgesFor(const Construction& site, const Box& box) const {
        std::vector<double> nudges(kUsualNudges.begin(), kUsualNudges.end());
        for (std::size_t i = 0; i < site.size(); ++i) {
            const Box& other = site[i].box;
            if (other.overlapX(box) < -m_options.maxNudge || other.overlapY(box) < -kNeighbourhood)
                continue;
            if (other.overlapY(box) > 0 && other.overlapX(box) > 0)
                nudges.insert(nudges.end(), {other.left - box.right - kSkin / 2, other.right - box.left + kSkin / 2});
            if (other.top < box.centre().y)
                nudges.insert(nudges.end(),
                              {other.centre().x - box.centre().x, other.left + kInsideSupport - box.centre().x,
                               other.right - kInsideSupport - box.centre().x});
        }
        const double most = m_options.maxNudge;
        if (most < kUsualNudges.back())
            nudges.insert(nudges.end(), {-most + kSameHeight / 10, most - kSameHeight / 10});
        std::erase_if(nudges, [&](double dx) { return std::abs(dx) > most; });
        return nudges;
    }

    void consider(const Construction& site, const Form& form, double dx) {

        Solid solid = form.solid;
        solid.move(dx, 0);
        const double wantedBottom = solid.box.bottom;
        double floor = site.floorUnder(solid.box, kLift);
        while (const Solid* obstacle = site.obstacle(solid.box.moved(0, floor - wantedBottom)))
            floor = obstacle->box.top;
        if (floor > std::max(wantedBottom, kGroundY) + kHighestClimb)
            return;
        const bool wantsProps = m_options.allowProps && floor < wantedBottom + kProppedRise &&
                                (form.cost == 0 ? std::abs(dx) < kProppedNudge : dx == 0);
        if (wantsProps)
            for (Propped& placement : proppedPlacements(site, solid, m_target, kPropCost))
                offer(std::move(placement.solids), form, placement.propGain);
        // What drops keeps the gap at which Box2D will rest it.
        if (wantedBottom - floor > kSkin)
            solid.move(0, floor + kSkin - wantedBottom);
        else if (wantedBottom - floor < -kSideTolerance / 2)
            solid.move(0, floor - wantedBottom);
        offer({solid}, form, 0);
    }

    void offer(std::vector<Solid> solids, const Form& form, double propGain) {
        const Box& box = solids.back().box;
        const Point from = m_original.box.centre();
        const double distance = std::hypot(box.centre().x - from.x, box.centre().y - from.y);
        // Covering another block's old place earns nothing: that block would then have to make way.
        const double elsewhere = m_target.areaIn(box) - sharedArea(box, m_original.box);
        // TNT is no part of the silhouette.
        const double cover = m_original.type == PieceType::Tnt ? 0 : m_target.gain(box) - elsewhere;
        const double worth =
            cover + propGain - form.cost - (distance > 1e-6 ? kMoveCost : 0) - kCostPerUnitMoved * distance;
        m_candidates.push_back({std::move(solids), worth});
    }

    Solid m_original;
    const Target& m_target;
    const RepairOptions& m_options;
    std::vector<Form> m_forms;
    std::vector<Candidate> m_candidates;
};

/// Whether a block lies right on top of it.
bool carriesBlock(const Piece& piece, const std::vector<Piece>& pieces) {
    const Box box = boundsOf(piece);
    return std::ranges::any_of(pieces, [&](const Piece& other) {
        if (other.kind() != PieceKind::Block || other.y < box.top)
            return false;
        const Box above = boundsOf(other);
        return std::abs(above.bottom - box.top) < 0.03 && above.overlapX(box) > 0.2;
    });
}

Solid pinnedSolid(const Piece& piece, int source) {
    Solid solid = Solid::of(piece, source);
    if (isTilted(piece) || piece.kind() == PieceKind::Pig)
        solid.head = {};
    return solid;
}

} // namespace

Construction rebuild(const std::vector<Piece>& pieces, const std::vector<bool>& pinned, const StaticRules& rules,
                     const RepairOptions& options) {
    return rebuild(pieces, pinned, rules, options, TntTurn::Last);
}

Construction rebuild(const std::vector<Piece>& pieces, const std::vector<bool>& pinned, const StaticRules& rules,
                     const RepairOptions& options, TntTurn tntTurn) {
    std::vector<State> beam{{Construction(rules)}};
    std::vector<int> building;
    std::vector<int> seated;
    std::vector<double> bottoms;
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        const Piece& piece = pieces[i];
        const bool early = piece.kind() == PieceKind::Tnt && tntTurn == TntTurn::Early;
        bottoms.push_back(boundsOf(piece).bottom - (early ? kTntLead : 0));
        if (pinned[i])
            beam.front().site.addFixed(pinnedSolid(piece, static_cast<int>(i)));
        else if (piece.kind() == PieceKind::Block || early ||
                 (piece.kind() == PieceKind::Tnt && carriesBlock(piece, pieces)))
            building.push_back(static_cast<int>(i));
        else
            seated.push_back(static_cast<int>(i));
    }
    std::ranges::stable_sort(building, {},
                             [&](int i) { return (1 - kMiddleShare) * bottoms[i] + kMiddleShare * pieces[i].y; });
    // A level is no level without its pigs, so they choose before TNT does.
    std::ranges::stable_sort(seated, {}, [&](int i) { return std::pair(pieces[i].kind(), bottoms[i]); });

    const Target target = targetOf(pieces);
    for (const int index : building) {
        Placer placer(pieces[index], index, target, options);
        std::vector<State> children;
        for (State& state : beam)
            placer.extend(state, children);
        std::ranges::stable_sort(children, std::greater(), &State::score);
        children.resize(std::min(children.size(), static_cast<std::size_t>(std::max(1, options.beamWidth))));
        beam = std::move(children);
    }

    Construction& site = beam.front().site;
    for (const int index : seated) {
        options.progress.throwIfCancelled();
        Piece piece = pieces[index];
        piece.rotation = 0;
        const double anywhere = structureBounds(pieces).width() + std::abs(piece.y - kGroundY) + 3;
        static_cast<void>(seatNear(site, Solid::of(piece, index), anywhere,
                                   piece.kind() == PieceKind::Tnt ? options.maxNudge : anywhere));
    }
    return std::move(site);
}

} // namespace cairn
