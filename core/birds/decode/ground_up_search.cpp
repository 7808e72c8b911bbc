#include "birds/decode/ground_up_search.h"

#include "birds/decode/proposals.h"
#include "birds/raster/rasterize.h"
#include "birds/repair/props.h"
#include "birds/statics/workmanship.h"

#include <cmath>

// The picture is used up from its lowest, leftmost open stretch onward. At each stretch a state tries every block shape
// in a few places, lets it drop onto what is built, and keeps it if the static test still holds; or it skips the
// stretch. A state's prospect is its score plus a share of the pixels that are still open, and the best prospects form
// the beam. Score is overlap, so noise that would need many props is left out: right for a network's image, wrong for a
// drawing.
namespace cairn {
namespace {

// Scores are in pixels of the usual size.
/// What a pixel that is still open is expected to bring. It lets states compare that have got differently far.
constexpr double kPromise = 0.78;
/// For ending where a beam begins, which then has nothing to lie on.
constexpr double kBearingCost = 15;
/// For each radian that a block must tip to reach its supports.
constexpr double kTiltCost = 150;
/// For sharing an edge or the middle with the block below, which looks meant.
constexpr double kAlignedBonus = 1;
/// For a top that just misses its neighbour's.
constexpr double kRaggedCost = 25;
/// For each prop, on top of the cost of any block.
constexpr double kPropCost = 6;
/// For a triangle or a round block where one is drawn, which rectangles would cover as well.
constexpr double kFixtureBonus = 12;
/// True sizes drift from the pixel grid. A block within this height of its place in the picture counts as there.
constexpr double kDrift = 0.11;
/// The share of a block's score that comes from its true place, not its place in the picture.
constexpr double kTruePlaceShare = 0.6;
/// More lets one state crowd the others out of the beam.
constexpr std::size_t kChildrenPerState = 3;
/// Only this many proposals that fit between their neighbours are appraised where they land, the likeliest first.
constexpr std::size_t kMovesPerState = 20;
/// The most that landing is expected to add to a proposal's prospect.
constexpr double kLandingLuck = 4;
/// How many of a state's failed moves get a search for props, which is the slowest part.
constexpr int kPropTries = 1;

// Lengths are in game units.
/// A block may end up this much higher than it is drawn, so neighbours there count too.
constexpr double kHeadroom = 0.05;
/// A neighbour may push a block aside by half the thinnest block.
constexpr double kMostShove = 0.11;
/// One of a mirrored pair that crosses the axis by less is pushed back.
constexpr double kMostPastAxis = 0.06;
constexpr double kOnTheAxis = 0.004;

struct State {
    Build build;
    OpenPixels open;
    /// The open pixels to deal with next.
    Span stretch;
    double prospect = 0;
    std::uint64_t hash = 0;
};

struct Move {
    /// The block comes last, after any props.
    std::vector<Solid> props;
    Solid block;
    /// Where the block is in the picture.
    Box drawn;
    double gain = 0;
    double prospect = 0;
};

class Search {
public:
    Search(const Elevation& elevation, const StableOptions& options, bool symmetric)
        : m_elevation(elevation), m_options(options), m_symmetric(symmetric), m_pixel(elevation.pixelSize()),
          m_axisX(elevation.origin().x + elevation.axis() * m_pixel),
          m_promise(kPromise * m_pixel * m_pixel / kPixelArea),
          m_proposer(elevation, options.blockCost, symmetric ? std::optional(m_axisX) : std::nullopt) {}

    Build run(const StaticRules& rules, const Progress& progress) {
        m_open = m_elevation.solidPixels();
        admit(Construction(rules), 0);
        std::vector<State> due;
        while (true) {
            progress.throwIfCancelled();
            const auto position = [](const State& state) { return std::pair(state.stretch.row, state.stretch.column); };
            const auto first = std::ranges::min_element(m_beam, {}, position);
            if (first->stretch.width == 0)
                return std::move(m_beam.front().build);
            // Only those furthest behind move, so that all face the same part of the picture before they compare.
            const auto behind = std::ranges::stable_partition(
                m_beam, [&, lowest = position(*first)](const State& state) { return position(state) != lowest; });
            due.assign(std::make_move_iterator(behind.begin()), std::make_move_iterator(behind.end()));
            m_beam.erase(behind.begin(), behind.end());
            for (State& state : due)
                expand(state);
            std::ranges::move(due, std::back_inserter(m_spare));
        }
    }

private:
    [[nodiscard]] bool hasChance(double prospect) const {
        return m_beam.size() < static_cast<std::size_t>(m_options.beamWidth) || prospect > m_beam.back().prospect;
    }

    /// Takes the state that has m_open left. Keeps the beam sorted, with one state for each set of open pixels.
    void admit(const Construction& site, double score) {
        const Span stretch = m_open.nextStretch(m_symmetric ? static_cast<int>(m_elevation.axis()) : kImageSize << 8);
        const double prospect = score + m_promise * m_open.count();
        const std::uint64_t hash = m_open.hash();
        auto leaving = std::ranges::find(m_beam, hash, &State::hash);
        if (leaving == m_beam.end() && std::ssize(m_beam) == m_options.beamWidth)
            --leaving;
        if (leaving == m_beam.end())
            leaving = m_beam.insert(leaving, spareState());
        else if (leaving->prospect >= prospect)
            return;
        leaving->build.site = site;
        leaving->build.score = score;
        leaving->open = m_open;
        leaving->stretch = stretch;
        leaving->prospect = prospect;
        leaving->hash = hash;
        std::rotate(std::ranges::upper_bound(m_beam.begin(), leaving, prospect, std::greater(), &State::prospect),
                    leaving, leaving + 1);
    }

    /// A used one if there is any, whose memory serves again.
    State spareState() {
        if (m_spare.empty())
            return {{Construction()}, m_open};
        State state = std::move(m_spare.back());
        m_spare.pop_back();
        return state;
    }

    void findMoves(const State& state) {
        m_moves.clear();
        m_ranked.clear();
        for (const Proposal& proposal : m_proposer.proposalsFor(state.stretch)) {
            const double each = proposal.gain - m_promise * state.open.countIn(proposal.span);
            const double prospect = state.prospect + (m_symmetric && !isCentred(proposal.block.box) ? 2 : 1) * each;
            if (hasChance(prospect + kLandingLuck))
                m_ranked.emplace_back(-prospect, &proposal);
        }
        std::ranges::sort(m_ranked);
        for (auto next = m_ranked.begin(); next != m_ranked.end() && m_moves.size() < kMovesPerState; ++next)
            proposeBlock(state, next->second->block);
        for (const Solid& fixture : m_elevation.fixtures())
            proposeFixture(state, fixture);
    }

    void expand(State& state) {
        findMoves(state);
        std::ranges::stable_sort(m_moves, std::greater(), &Move::prospect);
        std::size_t children = 0;
        int propTries = m_options.addProps ? kPropTries : 0;
        for (const Move& move : m_moves) {
            if (children == kChildrenPerState || !hasChance(move.prospect))
                break;
            if (tryMove(state, move) || (propTries-- > 0 && tryWithProps(state, move)))
                ++children;
        }
        const Span& stretch = state.stretch;
        const int step = pixelsOf(kCellSize, m_pixel);
        skip(state, {stretch.column, stretch.row, stretch.width, 1});
        skip(state, {stretch.column, stretch.row, std::min(step, stretch.width), step});
    }

    void skip(const State& state, const Span& span) {
        if (!hasChance(state.prospect - m_promise * openIn(state, span)))
            return;
        m_open = state.open;
        close(m_open, span);
        admit(state.build.site, state.build.score);
    }

    void proposeFixture(const State& state, Solid fixture) {
        const Span span = m_elevation.spanOf(fixture.box.grown(kDrift));
        const Span& stretch = state.stretch;
        if (stretch.column < span.column || stretch.column >= span.right() || stretch.row < span.row ||
            stretch.row > span.row + span.height / 2)
            return;
        if (const double off = m_axisX - fixture.box.centre().x; m_symmetric && std::abs(off) < kCellSize)
            fixture.move(off, 0);
        proposeBlock(state, fixture);
    }

    /// Fits the block between its neighbours and onto its support.
    void proposeBlock(const State& state, Solid block) {
        const Construction& site = state.build.site;
        Box drawn = block.box;
        // Only neighbours at the block's own height push it aside, not what it will stand on.
        const Box body{block.box.left, block.box.bottom + kDrift, block.box.right, block.box.top + kHeadroom};
        if (const Solid* neighbour = site.obstacle(body)) {
            const double shift = neighbour->box.centre().x < body.centre().x ? neighbour->box.right - body.left
                                                                             : neighbour->box.left - body.right;
            if (std::abs(shift) > kMostShove)
                return;
            block.move(shift, 0);
        }
        if (m_symmetric && !isCentred(block.box) && block.box.right > m_axisX) {
            if (block.box.right > m_axisX + kMostPastAxis)
                return;
            block.move(m_axisX - block.box.right, 0);
        }
        block.move(0, site.floorUnder(block.box, kDrift) + m_elevation.layerGap() - block.box.bottom);
        Move move{{}, block, drawn};
        appraise(state, move);
        // What floats in the picture is ranked as if it were held up, so that props get their turn.
        if (drawn.bottom - block.box.bottom > kDrift) {
            Move held{{}, block, drawn};
            held.block.move(0, drawn.bottom - block.box.bottom);
            appraise(state, held);
            held.prospect -= m_options.blockCost + kPropCost;
            m_moves.push_back(held);
            if (drawn.bottom - block.box.bottom > 2 * kDrift)
                return;
        }
        m_moves.push_back(move);
    }

    void appraise(const State& state, Move& move) const {
        const Span span = m_elevation.spanOf(move.drawn);
        const bool paired = m_symmetric && !isCentred(move.block.box);
        const bool drifted = std::abs(move.drawn.bottom - move.block.box.bottom) > kDrift;
        const double share = drifted ? 1 : kTruePlaceShare;
        const auto gainOf = [&](const Box& real, const Box& drawn) {
            const Target& target = m_elevation.target();
            if (isFixture(move.block))
                return std::min(areaOf(infoOf(move.block.type).outline), target.areaIn(real)) / kPixelArea +
                       kFixtureBonus;
            const std::array<int, kMaterialCount> counts = m_elevation.materialsIn(m_elevation.spanOf(drawn));
            const int foreign = counts[0] + counts[1] + counts[2] - std::ranges::max(counts);
            return (share * target.gain(real) + (1 - share) * target.gain(drawn) -
                    m_options.materialWeight * foreign * m_pixel * m_pixel) /
                       kPixelArea -
                   m_proposer.costOf(move.block);
        };
        move.gain += gainOf(move.block.box, move.drawn);
        if (paired)
            move.gain += gainOf(mirrored(move.block.box), mirrored(move.drawn));
        const double copies = paired ? 2 : 1;
        move.gain += copies * (isAligned(state.build.site, move.block.box) ? kAlignedBonus : 0);
        move.gain -= copies * kBearingCost * m_elevation.bearingsTaken(span, state.open);
        move.gain -= copies * (isFixture(move.block) ? 0 : m_proposer.harmAt(move.drawn, span));
        move.prospect = state.prospect + move.gain - m_promise * copies * state.open.countIn(span);
    }

    [[nodiscard]] static bool isFixture(const Solid& solid) { return !infoOf(solid.type).rectangular(); }

    /// Whether it shares its middle or an edge with what it stands on.
    [[nodiscard]] static bool isAligned(const Construction& site, const Box& box) {
        constexpr double kNear = 0.02;
        for (std::size_t i = site.size(); i-- > 0;) {
            const Box& lower = site[i].box;
            if (std::abs(lower.top - box.bottom) < kNear &&
                (std::abs(lower.left - box.left) < kNear || std::abs(lower.right - box.right) < kNear ||
                 std::abs(lower.centre().x - box.centre().x) < kNear))
                return true;
        }
        return false;
    }

    /// Of the solids from `first` on.
    [[nodiscard]] static int raggedTops(const Construction& site, std::size_t first) {
        int count = 0;
        for (std::size_t added = first; added < site.size(); ++added)
            for (std::size_t other = 0; other < added; ++other)
                count += areRagged(site[added].box, site[other].box) ? 1 : 0;
        return count;
    }

    bool tryMove(State& state, const Move& move) {
        m_solids.clear();
        for (const Solid& prop : move.props)
            addSolid(prop, prop.box);
        addSolid(move.block, move.drawn);
        Construction& site = state.build.site;
        const std::size_t before = site.size();
        if (!tryToAdd(site, m_solids))
            return false;
        m_open = state.open;
        for (const Solid& prop : move.props)
            close(m_open, m_elevation.spanOf(prop.box));
        close(m_open, m_elevation.spanOf(move.drawn));
        // Every move must use up the start of the stretch, or the search would not end.
        close(m_open, {state.stretch.column, state.stretch.row, 1, 2});
        admit(site,
              state.build.score + move.gain - kTiltCost * site.lastTilt() - kRaggedCost * raggedTops(site, before));
        site.truncate(before);
        return true;
    }

    bool tryWithProps(State& state, const Move& plain) {
        Solid wanted = plain.block;
        wanted.move(0, plain.drawn.bottom - wanted.box.bottom);
        const double propCost = (m_options.blockCost + kPropCost) * kPixelArea;
        for (Propped& placement : proppedPlacements(state.build.site, wanted, m_elevation.target(), propCost)) {
            Move move{std::move(placement.solids), {}, plain.drawn};
            move.block = move.props.back();
            move.props.pop_back();
            if (m_symmetric && isCentred(move.block.box))
                std::erase_if(move.props, [&](const Solid& prop) { return prop.box.left > m_axisX; });
            for (const Solid& prop : move.props)
                move.gain += (m_symmetric && !isCentred(prop.box) ? 2 : 1) *
                             (m_elevation.target().gain(prop.box) - propCost) / kPixelArea;
            appraise(state, move);
            if (hasChance(move.prospect) && tryMove(state, move))
                return true;
        }
        return false;
    }

    /// Queues the solid, and its mirror image if it has one, in the material that the picture shows at `drawn`.
    void addSolid(Solid solid, const Box& drawn) {
        const auto add = [&](const Box& box, const Box& inPicture) {
            solid.box = box;
            solid.material = m_elevation.materialNear(inPicture);
            m_solids.push_back(solid);
        };
        const Box box = solid.box;
        add(box, drawn);
        if (!m_symmetric || isCentred(box))
            return;
        if (solid.type == PieceType::Triangle && solid.rotation != kGableTurn) {
            solid = Solid::of(cairn::mirrored(solid.piece(), m_axisX));
            solid.head = {};
        }
        const Box place = mirrored(box);
        add(solid.box.moved(place.left - solid.box.left, place.bottom - solid.box.bottom), mirrored(drawn));
    }

    [[nodiscard]] Span mirrored(const Span& span) const {
        return {static_cast<int>(2 * m_elevation.axis()) - span.right(), span.row, span.width, span.height};
    }
    [[nodiscard]] Box mirrored(const Box& box) const {
        return {2 * m_axisX - box.right, box.bottom, 2 * m_axisX - box.left, box.top};
    }
    [[nodiscard]] bool isCentred(const Box& box) const { return std::abs(box.centre().x - m_axisX) < kOnTheAxis; }
    [[nodiscard]] int openIn(const State& state, const Span& span) const { return state.open.countIn(span); }

    void close(OpenPixels& open, const Span& span) const {
        open.close(span);
        if (m_symmetric)
            open.close(mirrored(span));
    }

    const Elevation& m_elevation;
    const StableOptions& m_options;
    bool m_symmetric;
    double m_pixel;
    double m_axisX;
    double m_promise;
    Proposer m_proposer;
    std::vector<State> m_beam;
    std::vector<State> m_spare;
    OpenPixels m_open{0, 0};
    std::vector<std::pair<double, const Proposal*>> m_ranked;
    std::vector<Move> m_moves;
    std::vector<Solid> m_solids;
};

} // namespace

Build buildFromTheGroundUp(const Elevation& elevation, const StableOptions& options, const StaticRules& rules,
                           bool symmetric, const Progress& progress) {
    return Search(elevation, options, symmetric).run(rules, progress);
}

} // namespace cairn
