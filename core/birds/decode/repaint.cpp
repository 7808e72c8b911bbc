#include "birds/decode/repaint.h"

#include "birds/decode/drawn.h"
#include "birds/drawing/footings.h"
#include "birds/drawing/strokes.h"
#include "birds/drawing/trial.h"
#include "birds/raster/rasterize.h"
#include "birds/statics/contact.h"

#include <cmath>
#include <set>

namespace cairn {
namespace {

using Marks = std::vector<bool>;

/// A stroke this near a piece touches it.
constexpr double kNear = 0.06;
/// Ink this near a piece that stays is that piece's ragged edge.
constexpr double kRaggedEdge = 0.1;
/// How far a pig or TNT may sit from its ink.
constexpr double kOccupantReach = 1.3;
// Merit is in square game units of ink, so that a small stroke is held to the same bar on a hut and on a castle.
constexpr double kCostPerLostPart = 0.4;
constexpr double kCostPerProp = 0.1;
constexpr double kCostPerPiece = 0.02;
/// For a structure whose blocks all have a mirror twin, which stroke after stroke never gives.
constexpr double kWorthOfSymmetry = 0.4;
/// For a roof of tilted planks, which covers less of its stroke than steps of blocks do.
constexpr double kWorthOfRafters = 0.5;
/// What rebuilding a whole structure must gain, and more for each piece that would otherwise stay.
constexpr double kWorthRebuildingAll = 0.05;
constexpr double kWorthPerSparedPiece = 0.01;
/// Beyond so many of those, only a lost part is worth the time.
constexpr int kMostSpared = 100;

bool isOccupant(const Piece& piece) {
    return piece.kind() == PieceKind::Pig || piece.kind() == PieceKind::Tnt;
}

bool isRafter(const Piece& piece) {
    return piece.kind() == PieceKind::Block && infoOf(piece.type).rectangular() && isTilted(piece);
}

bool isCoveredBy(const Piece& piece, const std::vector<Box>& changed) {
    const Box own = boundsOf(piece);
    double covered = 0;
    for (const Box& box : changed)
        covered += std::max(0.0, own.overlapX(box)) * std::max(0.0, own.overlapY(box));
    return covered > own.area() / 2;
}

bool touchesAny(const Box& box, const std::vector<Box>& others) {
    return std::ranges::any_of(others, [&](const Box& other) { return other.overlaps(box, -kNear); });
}

double mirroredShareOf(std::vector<Piece> pieces) {
    std::erase_if(pieces, isOccupant);
    const double axis = boundsOf(pieces).centre().x;
    const auto hasTwin = [&](const Piece& piece) {
        return std::ranges::any_of(pieces, [&](const Piece& other) {
            return other.type == piece.type && std::hypot(other.x + piece.x - 2 * axis, other.y - piece.y) < kNear;
        });
    };
    return static_cast<double>(std::ranges::count_if(pieces, hasTwin)) /
           std::max(1.0, static_cast<double>(pieces.size()));
}

/// The index of the piece's nearest like among `others` that is not taken yet, which then is.
std::optional<std::size_t> takeMatch(const Piece& piece, const std::vector<Piece>& others, Marks& taken) {
    std::optional<std::size_t> best;
    const auto distance = [&](std::size_t i) { return std::hypot(others[i].x - piece.x, others[i].y - piece.y); };
    for (std::size_t i = 0; i < others.size(); ++i)
        if (!taken[i] && others[i].kind() == piece.kind() && distance(i) < (best ? distance(*best) : kOccupantReach))
            best = i;
    if (best)
        taken[*best] = true;
    return best;
}

/// The thesis's decoders know nothing of a level around their image, so what they put inside it is left out.
BuiltDrawing decodedInPlace(const Drawing& drawing, const std::vector<Piece>& fixed, DecodeOptions options,
                            const Progress& progress) {
    Labels inks = drawing.inks;
    std::ranges::replace_if(inks.values, [](std::uint8_t ink) { return ink >= InkCount; }, AirInk);
    options.pixelSize = drawing.pixelSize;
    std::vector<Piece> pieces =
        decode(toImage(inks, defaultEncoding()), defaultEncoding(), options, progress).level.pieces;
    const Point origin = decodingOrigin(inks.width, drawing.pixelSize);
    translate(pieces, drawing.origin.x - origin.x, drawing.origin.y - origin.y);
    std::erase_if(pieces, [&](const Piece& piece) {
        return std::ranges::any_of(
            fixed, [&](const Piece& other) { return overlapDepth(outlineOf(piece), outlineOf(other)) > kMaxOverlap; });
    });
    return {pieces, fidelityOf(drawing, pieces, fixed)};
}

/// With those of its footings that come to carry something.
BuiltDrawing buildOnFootings(Drawing drawing, std::vector<Piece> fixed, const DrawingOptions& options) {
    const std::vector<Piece> footings = options.addProps ? footingsFor(drawing, fixed) : std::vector<Piece>();
    for (const Piece& footing : footings) {
        eraseUnder(drawing, footing, 0);
        fixed.push_back(footing);
    }
    BuiltDrawing built = buildDrawing(drawing, fixed, options);
    for (const Piece& footing : footings)
        if (std::ranges::any_of(built.pieces, [&](const Piece& piece) {
                return piece.kind() != PieceKind::Platform && restsOn(piece, footing);
            }))
            built.pieces.push_back(footing);
    return built;
}

class Repainter {
public:
    Repainter(const std::vector<Piece>& pieces, const Drawing& strokes, const DecodeOptions& options, Effort effort,
              const Progress& progress)
        : m_pieces(pieces), m_strokes(strokes), m_options(options), m_effort(effort), m_progress(progress),
          m_drawn(occupantsIn(strokes)), m_inkOf(pieces.size()) {
        Marks taken(m_drawn.size());
        for (std::size_t i = 0; i < pieces.size(); ++i)
            if (isPainted(i) && isOccupant(pieces[i]))
                m_inkOf[i] = takeMatch(pieces[i], m_drawn, taken);
    }

    [[nodiscard]] bool isPainted(std::size_t i) const { return m_pieces[i].hold == Hold::Painted; }

    [[nodiscard]] Marks touchedBy(const std::vector<Box>& changed) const {
        Box all;
        for (const Box& box : changed)
            all.include(box);
        const bool pigIsDrawn = countOf(m_drawn, PieceKind::Pig) > 0;
        Marks marks(m_pieces.size());
        for (std::size_t i = 0; i < marks.size(); ++i) {
            if (!isPainted(i))
                continue;
            const Box box = boundsOf(m_pieces[i]);
            // An occupant without ink was erased, or is the pig that Cairn added, which gives way to a painted one.
            const bool inkless = isOccupant(m_pieces[i]) && !m_inkOf[i];
            marks[i] = (inkless && pigIsDrawn) || (box.overlaps(all, -kNear) && touchesAny(box, changed)) ||
                       (inkless && m_pieces[i].kind() == PieceKind::Tnt && box.overlapX(all) > -kOccupantReach);
        }
        return withWhatThenFalls(withLoadsAndIdleProps(marks));
    }

    /// A load also holds down what it lies on, which may tip without it.
    [[nodiscard]] Marks withWhatThenFalls(Marks marks) const {
        std::vector<Piece> staying;
        std::vector<Piece> going;
        for (std::size_t i = 0; i < marks.size(); ++i)
            (marks[i] ? going : staying).push_back(m_pieces[i]);
        if (going.empty())
            return marks;
        const std::vector<Piece> unsteady = drawing::settingOf({{.guests = going}}, staying, m_progress).unsteady;
        const Marks before = marks;
        for (std::size_t i = 0; i < marks.size(); ++i)
            marks[i] = marks[i] || (isPainted(i) && std::ranges::count(unsteady, m_pieces[i]) > 0);
        return marks == before ? marks : withLoadsAndIdleProps(marks);
    }

    /// The painted structures that the stroke is at, but for what carries a pinned piece.
    [[nodiscard]] Marks structuresAt(Marks marks, const std::vector<Box>& changed) const {
        std::vector<Box> boxes(marks.size());
        for (std::size_t i = 0; i < marks.size(); ++i)
            boxes[i] = isPainted(i) ? boundsOf(m_pieces[i]) : Box();
        const Marks spared = carryingPinned();
        for (const std::vector<std::size_t>& group : connectedGroups(boxes, 2 * kNear))
            if (std::ranges::any_of(group, [&](std::size_t i) { return marks[i] || touchesAny(boxes[i], changed); }))
                for (const std::size_t i : group)
                    marks[i] = marks[i] || (isPainted(i) && !spared[i]);
        return withWhatThenFalls(withLoadsAndIdleProps(marks));
    }

    /// Only painted pieces are ever marked.
    [[nodiscard]] Marks withLoadsAndIdleProps(Marks marks) const {
        marks = painted(withWhatRestsOn(m_pieces, std::move(marks)));
        Marks needed(marks.size());
        const Marks under = withWhatCarries(m_pieces, marks);
        for (std::size_t i = 0; i < marks.size(); ++i)
            needed[i] = !marks[i] && !(under[i] && isPainted(i) && isProp(m_pieces[i]));
        needed = withWhatCarries(m_pieces, needed);
        for (std::size_t i = 0; i < marks.size(); ++i)
            marks[i] = marks[i] || !needed[i];
        return marks;
    }

    [[nodiscard]] Marks painted(Marks marks) const {
        for (std::size_t i = 0; i < marks.size(); ++i)
            marks[i] = marks[i] && isPainted(i);
        return marks;
    }

    /// The drawn blocks above a stroke that only adds ink, if other drawn blocks carry them. What stands on props alone
    /// is still waiting for its walls.
    [[nodiscard]] Marks settledAbove(const std::vector<Box>& changed) const {
        double top = kGroundY;
        double inked = 0;
        double area = 0;
        for (const Box& box : changed) {
            top = std::max(top, box.top);
            const Labels inks = partOf(m_strokes, box.grown(-kPixelSize / 2)).inks;
            inked +=
                static_cast<double>(std::ranges::count_if(inks.values, [](std::uint8_t ink) { return ink != AirInk; }));
            area += static_cast<double>(inks.values.size());
        }
        Marks marks(m_pieces.size());
        if (inked < area / 2)
            return marks;
        std::vector<Piece> drawn;
        std::vector<std::size_t> indices;
        Marks grounded;
        for (std::size_t i = 0; i < m_pieces.size(); ++i) {
            // A prop that the stroke has just covered does not count yet.
            if (isPainted(i) && (isProp(m_pieces[i]) || isCoveredBy(m_pieces[i], changed)))
                continue;
            drawn.push_back(m_pieces[i]);
            indices.push_back(i);
            grounded.push_back(!isPainted(i) || boundsOf(m_pieces[i]).bottom < kGroundY + kTouch);
        }
        grounded = withWhatRestsOn(drawn, std::move(grounded));
        for (std::size_t i = 0; i < drawn.size(); ++i)
            marks[indices[i]] = grounded[i] && isPainted(indices[i]) && !isOccupant(drawn[i]) &&
                                boundsOf(drawn[i]).bottom > top + kNear;
        return marks;
    }

    /// The stroke is built around the pieces that are to stay and all that carries them. Those only take its ink's
    /// material.
    [[nodiscard]] Repainted rebuildAround(const Marks& staying, Marks gone, const std::vector<Box>& changed) const {
        const Marks held = withWhatCarries(m_pieces, staying);
        for (std::size_t i = 0; i < gone.size(); ++i)
            gone[i] = gone[i] && !held[i] &&
                      touchesAny(boundsOf(m_pieces[i]).grown(isOccupant(m_pieces[i]) ? kOccupantReach : 0), changed);
        gone = painted(withWhatRestsOn(m_pieces, std::move(gone)));
        Repainted result = rebuild(gone, changed);
        for (Piece& piece : std::span(result.pieces).first(static_cast<std::size_t>(std::ranges::count(gone, false))))
            if (const std::uint8_t ink = m_strokes.inkAt({piece.x, piece.y});
                piece.hold == Hold::Painted && !isOccupant(piece) && isSolid(ink) && isCoveredBy(piece, changed))
                piece.material = static_cast<Material>(ink - WoodInk);
        if (result.lost.empty())
            dropNeedlessProps(result.pieces, result.region);
        return result;
    }

    /// Each stack of props near the region goes if the rest is firm without it.
    void dropNeedlessProps(std::vector<Piece>& pieces, const Box& region) const {
        constexpr double kLongestSpan = 2.1;
        std::vector<Box> props(pieces.size());
        for (std::size_t i = 0; i < pieces.size(); ++i)
            if (pieces[i].hold == Hold::Painted && isProp(pieces[i]))
                props[i] = boundsOf(pieces[i]);
        const std::vector<Piece> all = pieces;
        for (const std::vector<std::size_t>& stack : connectedGroups(props, kNear)) {
            if (std::ranges::none_of(stack,
                                     [&](std::size_t i) { return props[i].overlaps(region, -kLongestSpan / 2); }))
                continue;
            std::vector<Piece> rest = pieces;
            for (const std::size_t i : stack)
                std::erase(rest, all[i]);
            if (judgeQuickly(levelOf(rest), m_progress).firmAndClear())
                pieces = std::move(rest);
        }
    }

    [[nodiscard]] Marks carryingPinned() const {
        Marks pinned(m_pieces.size());
        for (std::size_t i = 0; i < pinned.size(); ++i)
            pinned[i] = !isPainted(i);
        return withWhatCarries(m_pieces, pinned);
    }

    [[nodiscard]] Repainted rebuild(const Marks& gone, const std::vector<Box>& changed) const {
        Repainted result;
        for (const Box& box : changed)
            result.region.include(box);
        Marks seated(m_drawn.size());
        for (std::size_t i = 0; i < gone.size(); ++i) {
            if (gone[i] && !isOccupant(m_pieces[i]))
                result.region.include(boundsOf(m_pieces[i]));
            if (m_inkOf[i] && gone[i])
                result.region.include(boundsOf(m_drawn[*m_inkOf[i]]));
            if (m_inkOf[i] && !gone[i])
                seated[*m_inkOf[i]] = true;
            if (!gone[i])
                result.pieces.push_back(m_pieces[i]);
        }
        result.region = result.region.grown(kRaggedEdge);
        Drawing drawing = partOf(m_strokes, result.region);
        for (const Piece& piece : result.pieces)
            if (boundsOf(piece).overlaps(result.region))
                eraseUnder(drawing, piece, piece.hold == Hold::Painted ? kRaggedEdge : 0);
        for (std::size_t i = 0; i < m_drawn.size(); ++i)
            if (!seated[i] && boundsOf(m_drawn[i]).overlaps(result.region))
                drawing.guests.push_back(m_drawn[i]);
        // The pig that Cairn added is put back where it was, or as near as there is room.
        std::optional<Box> added;
        for (std::size_t i = 0; i < gone.size(); ++i) {
            if (gone[i] && m_pieces[i].kind() == PieceKind::Pig && !m_inkOf[i] &&
                countOf(m_drawn, PieceKind::Pig) == 0 && !drawing.bounds().empty()) {
                drawing.guests.push_back(m_pieces[i]);
                added = boundsOf(m_pieces[i]);
            }
        }
        if (drawing.inks.values.empty())
            return result;
        const bool plans = m_options.decoder != "confidence" && m_options.decoder != "rectangles";
        DrawingOptions planning = drawingOptionsOf(m_options, m_progress);
        planning.effort = m_effort;
        BuiltDrawing built = plans ? buildOnFootings(drawing, result.pieces, planning)
                                   : decodedInPlace(drawing, result.pieces, m_options, m_progress);
        for (Piece& piece : built.pieces)
            piece.hold = Hold::Painted;
        std::ranges::move(built.pieces, std::back_inserter(result.pieces));
        result.lost = std::move(built.fidelity.lost);
        std::erase_if(result.lost, [&](const LostPart& part) {
            return part.reason == LostPart::Reason::NoSeat && added && part.box.overlapX(*added) > 0;
        });
        return result;
    }

    [[nodiscard]] double meritOf(const Repainted& result, const Box& region) const {
        std::vector<Piece> own;
        std::vector<Piece> others;
        for (const Piece& piece : result.pieces)
            if (boundsOf(piece).overlapX(region) > 0)
                (piece.hold == Hold::Painted ? own : others).push_back(piece);
        const Drawing ink = partOf(m_strokes, region);
        const Fidelity fidelity = fidelityOf(ink, own, others);
        const double area =
            static_cast<double>(std::ranges::count_if(ink.inks.values, isSolid)) * kPixelSize * kPixelSize;
        return area * (fidelity.likeness + fidelity.kept) + kWorthOfSymmetry * mirroredShareOf(own) +
               (std::ranges::any_of(own, isRafter) ? kWorthOfRafters : 0) - kCostPerProp * fidelity.props -
               kCostPerPiece * static_cast<double>(own.size()) -
               kCostPerLostPart * static_cast<double>(result.lost.size());
    }

private:
    [[nodiscard]] bool isProp(const Piece& piece) const { return !isOccupant(piece) && isPropUnder(m_strokes, piece); }

    const std::vector<Piece>& m_pieces;
    const Drawing& m_strokes;
    DecodeOptions m_options;
    Effort m_effort;
    const Progress& m_progress;
    std::vector<Piece> m_drawn;
    /// For each painted occupant, its index among those that are drawn.
    std::vector<std::optional<std::size_t>> m_inkOf;
};

} // namespace

bool isPropUnder(const Drawing& strokes, const Piece& block) {
    const Labels inks = partOf(strokes, boundsOf(block).grown(-kPixelSize / 2)).inks;
    // A tilted plank fills little of its bounds, and is never a prop.
    return !isTilted(block) && static_cast<double>(std::ranges::count_if(inks.values, isSolid)) <
                                   kPropInk * static_cast<double>(inks.values.size());
}

std::vector<Box> paint(std::vector<Piece>& pieces, Drawing& strokes, const Drawing& marks, bool erase) {
    std::vector<Box> boxes;
    for (const Piece& piece : pieces)
        boxes.push_back(piece.hold == Hold::Loose || piece.hold == Hold::Decoded ? boundsOf(piece) : Box());
    if (!std::ranges::all_of(boxes, &Box::empty)) {
        const std::vector<Box> marked = changesBetween({}, marks);
        for (const std::vector<std::size_t>& group : connectedGroups(boxes, 2 * kNear)) {
            if (std::ranges::none_of(group, [&](std::size_t i) { return touchesAny(boxes[i], marked); }))
                continue;
            std::vector<Piece> structure;
            for (const std::size_t i : group) {
                structure.push_back(pieces[i]);
                pieces[i].hold = Hold::Painted;
            }
            overlay(strokes, strokesOf(structure));
            // The image that they came from no longer shows the level.
            for (Piece& piece : pieces)
                piece.hold = piece.hold == Hold::Decoded ? Hold::Loose : piece.hold;
        }
    }
    const Drawing before = strokes;
    overlay(strokes, marks, erase);
    return changesBetween(before, strokes);
}

void followHandEdit(const std::vector<Piece>& before, std::vector<Piece>& pieces, Drawing& strokes) {
    const auto keyOf = [](const Piece& piece) {
        return std::tuple(piece.type, piece.material, piece.x, piece.y, piece.rotation, piece.scaleX, piece.scaleY);
    };
    std::multiset<decltype(keyOf({}))> unchanged;
    for (const Piece& piece : before)
        unchanged.insert(keyOf(piece));
    for (Piece& piece : pieces)
        if (unchanged.extract(keyOf(piece)).empty())
            piece.hold = Hold::Pinned;
    const std::vector<Piece> drawn = occupantsIn(strokes);
    Marks taken(drawn.size());
    bool anyDecoded = false;
    for (const Piece& piece : before) {
        const std::optional<std::size_t> ink =
            piece.hold == Hold::Painted && isOccupant(piece) ? takeMatch(piece, drawn, taken) : std::nullopt;
        if (unchanged.extract(keyOf(piece)).empty())
            continue;
        anyDecoded = anyDecoded || piece.hold == Hold::Decoded;
        if (piece.hold == Hold::Painted && (ink || !isOccupant(piece)))
            eraseUnder(strokes, ink ? drawn[*ink] : piece, ink ? kRaggedEdge : kNear);
    }
    for (Piece& piece : pieces)
        piece.hold = anyDecoded && piece.hold == Hold::Decoded ? Hold::Loose : piece.hold;
}

Repainted repaint(const std::vector<Piece>& pieces, const Drawing& strokes, const std::vector<Box>& changed,
                  const DecodeOptions& options, Effort effort, const Progress& progress) {
    const Repainter repainter(pieces, strokes, options, effort, progress);
    const Marks touched = repainter.touchedBy(changed);
    if (const Marks above = repainter.settledAbove(changed); std::ranges::count(above, true) > 0)
        return repainter.rebuildAround(above, touched, changed);
    Repainted local = repainter.rebuild(touched, changed);
    if (effort == Effort::Quick && local.lost.empty())
        return local;
    const Marks wider = repainter.structuresAt(touched, changed);
    const auto spared = std::ranges::count(wider, true) - std::ranges::count(touched, true);
    if (spared == 0 || (spared > kMostSpared && local.lost.empty()))
        return local;
    Repainted whole = repainter.rebuild(wider, changed);
    const double bar = kWorthRebuildingAll + kWorthPerSparedPiece * static_cast<double>(spared);
    return repainter.meritOf(whole, whole.region) > repainter.meritOf(local, whole.region) + bar ? whole : local;
}

Repainted repaintAll(const std::vector<Piece>& pieces, const Drawing& strokes, const DecodeOptions& options,
                     const Progress& progress) {
    const Repainter repainter(pieces, strokes, options, Effort::Thorough, progress);
    Marks gone = repainter.carryingPinned();
    gone.flip();
    return repainter.rebuild(gone, {extentOf(strokes)});
}

} // namespace cairn
