#include "birds/assembly/site.h"

#include "birds/statics/contact.h"
#include "birds/statics/drop.h"
#include "birds/statics/workmanship.h"

#include <cmath>

namespace cairn {
namespace {

/// Square to a ramp: how far it may be inside the edge that it lies on, and how far above. One place is always within.
constexpr Interval kRampClearance{-0.004, 0.018};
/// A ramp lies on its edge at least this far past its middle.
constexpr double kPastMiddle = 0.08;
constexpr double kSameLine = 0.6 * kPlaceStep;

double halfCellsOf(const Box& box) {
    return std::round(box.width() / kCellPitch) * kCellPitch / 2;
}

/// What a form touches at one place.
struct Bearings {
    float left = 1e9F;
    float right = -1e9F;
    std::uint8_t count = 0;
    bool blocked = false;

    void add(double from, double to) {
        left = std::min(left, static_cast<float>(from));
        right = std::max(right, static_cast<float>(to));
        ++count;
    }
};

/// The places, as indices into a survey, at which `own` is over `other`.
std::pair<std::size_t, std::size_t> placesOver(const Box& own, const Box& other, double axis) {
    const auto indexAt = [&](double x) {
        return static_cast<std::size_t>(
            std::clamp(std::ceil((x - axis) / kPlaceStep) + kPlaceReach, 0.0, 1.0 * kPlaceCount));
    };
    return {indexAt(other.left + kSideTolerance - own.right), indexAt(other.right - kSideTolerance - own.left)};
}

bool standsOn(double footX, const Site::Entry& entry) {
    return footX > entry.head.left + kRestingMargin && footX < entry.head.right - kRestingMargin;
}

/// How high the origin of a form at `x` is when it meets `lower`.
double landingOn(const Form& form, double x, const Box& lower) {
    if (form.stance == Form::Stance::Flat)
        return lower.top;
    // A ramp may be a hair inside its edge.
    const double underside = form.undersideOver(lower.left - x, lower.right - x);
    return lower.top - underside + (underside > 0 ? kRampClearance.left * std::hypot(1, form.slope) : 0);
}

void noteFlat(const Form& form, double x, double gap, const Site::Entry& lower, Bearings& bearings,
              std::uint16_t& cues) {
    const Solid& solid = form.solids.front();
    const auto [left, right] =
        sharedBy({x + solid.box.left + solid.foot.left, x + solid.box.left + solid.foot.right}, lower.head);
    bearings.blocked = bearings.blocked || lower.kind == PieceKind::Pig || lower.kind == PieceKind::Tnt;
    if (right - left < kLeastBearing || gap > kReached)
        return;
    bearings.add(left, right);
    const double offset = std::abs(x - lower.box.centre().x);
    const auto isAt = [&](double distance) { return std::abs(offset - std::abs(distance)) < kSameLine; };
    cues |= (isAt(0) ? CentredCue : 0) | (isAt(halfCellsOf(form.box) - halfCellsOf(lower.box)) ? FlushCellsCue : 0) |
            (isAt((form.box.width() - lower.box.width()) / 2) ? FlushEdgesCue : 0) |
            (isAt(std::floor(2 * offset / kCellPitch + 0.5) * kCellPitch / 2) ? OnGridCue : 0);
}

void noteLeaning(const Form& form, double x, double floor, const Site::Entry& lower, Bearings& bearings,
                 std::uint16_t& cues) {
    const bool pair = form.stance == Form::Stance::Pair;
    if (floor - lower.box.top < kReached && floor > lower.box.top - kSideTolerance) {
        for (const double foot : {x + form.footX, x - form.footX})
            if ((pair || foot == x + form.footX) && standsOn(foot, lower))
                bearings.add(foot, foot);
        cues |= std::abs(x - lower.box.centre().x) < kSameLine ? CentredCue : 0;
        return;
    }
    const double edge = form.footX < 0 ? lower.box.left : lower.box.right;
    const double clearance = (floor - landingOn(form, x, lower.box)) / std::hypot(1, form.slope) + kRampClearance.left;
    if (clearance > kRampClearance.right)
        return;
    const double along = (edge - x) * (form.footX < 0 ? 1 : -1);
    const bool square = lower.head.right - lower.head.left > lower.box.width() - kSideTolerance;
    if (!pair && square && along > kPastMiddle && along < form.box.right - kPastMiddle / 2)
        bearings.add(edge, edge);
    else
        bearings.blocked = true;
}

std::uint16_t cuesOf(const Form& form, double x, const Bearings& bearings) {
    const Solid& solid = form.solids.front();
    const double weightX = form.stance == Form::Stance::Flat ? x + solid.box.left + solid.massOffset : x;
    if (bearings.blocked || weightX < bearings.left + kRestingMargin || weightX > bearings.right - kRestingMargin)
        return 0;
    const double pastLeft = bearings.left - (x + form.box.left);
    const double pastRight = x + form.box.right - bearings.right;
    return RestsCue | (bearings.count > 1 ? SpansCue : 0) |
           (std::abs(pastLeft - pastRight) < 2 * kSameLine ? EvenCue : 0) |
           (std::max(pastLeft, pastRight) < kPlaceStep ? EndsCarriedCue : 0);
}

} // namespace

Site::Site(double axis, double base, const StaticRules& rules) : m_axis(axis), m_base(base), m_construction(rules) {}

void Site::addScenery(const Piece& piece) {
    Solid solid = Solid::of(piece);
    if (isTilted(piece) || !infoOf(piece.type).rectangular())
        solid.head = {};
    m_construction.addFixed(solid);
    // What hangs above the base is an obstacle, and hides no place under it.
    if (solid.box.bottom < m_base + kTouch && !solid.slanted)
        m_below.insert(m_below.begin() + static_cast<long>(m_sceneryCount++),
                       {{}, solid.box, headOf(solid), piece.kind()});
}

void Site::addGiven(const FoundForm& found) {
    const std::size_t first = m_construction.size();
    for (Solid solid : formOf(found.form).solids) {
        solid.move(found.foot.x, found.foot.y);
        solid.material = found.material;
        if (!m_construction.add(solid))
            m_construction.addFixed(solid);
    }
    note({found.form, std::clamp(placeOf(found.foot.x), -kPlaceReach, kPlaceReach), found.material}, found.foot, first);
}

bool Site::add(const Move& move) {
    const Form& form = formOf(move.form);
    const Point foot{xOf(move.place), floorFor(move.form, move.place)};
    const std::size_t first = m_construction.size();
    for (Solid solid : form.solids) {
        solid.move(foot.x, foot.y);
        solid.material = form.kind() == PieceKind::Block ? move.material : Material::None;
        if (!m_construction.add(solid)) {
            m_construction.truncate(first);
            return false;
        }
    }
    note(move, foot, first);
    return true;
}

void Site::note(const Move& move, Point foot, std::size_t firstSolid) {
    const Form& form = formOf(move.form);
    const Box box = form.box.moved(foot.x, foot.y);
    const Interval head = form.solids.front().head;
    m_below.push_back({move, box, {box.left + head.left, box.left + head.right}, form.kind(), firstSolid});
}

void Site::truncate(std::size_t count) {
    if (count < entries().size()) {
        m_construction.truncate(entries()[count].firstSolid);
        m_below.resize(m_sceneryCount + count);
    }
}

double Site::floorFor(FormId id, int place) const {
    const Form& form = formOf(id);
    return landingOf(form.box.moved(xOf(place), 0), m_below, {}, &Entry::box,
                     [&](const Entry& lower) { return landingOn(form, xOf(place), lower.box); });
}

void Site::survey(FormId id, Survey& into) const {
    const Form& form = formOf(id);
    const bool flat = form.stance == Form::Stance::Flat;
    const auto xAt = [&](std::size_t index) { return xOf(static_cast<int>(index) - kPlaceReach); };
    into.floors.fill(static_cast<float>(kGroundY));
    into.cues.fill(0);
    for (const Entry& lower : m_below) {
        const auto [first, end] = placesOver(form.box, lower.box, m_axis);
        const auto top = static_cast<float>(lower.box.top);
        for (std::size_t i = first; i < end; ++i)
            into.floors[i] =
                std::max(into.floors[i], flat ? top : static_cast<float>(landingOn(form, xAt(i), lower.box)));
    }
    std::array<Bearings, kPlaceCount> bearings;
    for (const Entry& lower : m_below) {
        const auto [first, end] = placesOver(form.box, lower.box, m_axis);
        for (std::size_t i = first; i < end; ++i) {
            if (const double gap = into.floors[i] - lower.box.top; flat && gap < kReached)
                noteFlat(form, xAt(i), gap, lower, bearings[i], into.cues[i]);
            else if (!flat && gap < kReached)
                noteLeaning(form, xAt(i), into.floors[i], lower, bearings[i], into.cues[i]);
        }
    }
    for (std::size_t i = 0; i < kPlaceCount; ++i) {
        if (into.floors[i] < kGroundY + kSideTolerance) {
            const bool ramp = form.stance == Form::Stance::Ramp;
            bearings[i].add(xAt(i) + (ramp ? form.footX : form.box.left),
                            xAt(i) + (ramp ? form.footX : form.box.right));
            into.cues[i] |=
                OnGroundCue | ((static_cast<int>(i) - kPlaceReach) % (kPlacesPerCell / 2) == 0 ? OnGridCue : 0);
        }
        if (into.floors[i] > m_base - kTouch)
            into.cues[i] |= cuesOf(form, xAt(i), bearings[i]);
    }
    addCuesFromEntries(form, into);
}

void Site::addCuesFromEntries(const Form& form, Survey& survey) const {
    const auto mark = [&](int place, std::uint16_t cue, std::optional<double> floor) {
        if (survey.rests(place) && (!floor || std::abs(survey.floors[Survey::indexOf(place)] - *floor) < kTouch))
            survey.cues[Survey::indexOf(place)] |= cue;
    };
    for (const Entry& entry : entries()) {
        if (entry.move.form == form.mirror)
            mark(-entry.move.place, MirrorsAnyCue | (&entry == &entries().back() ? MirrorsLastCue : 0),
                 entry.box.bottom);
        if (entry.move.form == form.id)
            mark(entry.move.place, InColumnCue, {});
        const auto pitch = static_cast<int>(std::lround((halfCellsOf(entry.box) + halfCellsOf(form.box)) / kPlaceStep));
        mark(entry.move.place - pitch, AbutsCue, entry.box.bottom);
        mark(entry.move.place + pitch, AbutsCue, entry.box.bottom);
    }
    const double course = entries().empty() ? m_base : entries().back().box.bottom;
    double next = kMaxMagnitude;
    for (std::size_t i = 0; i < kPlaceCount; ++i)
        if ((survey.cues[i] & RestsCue) != 0 && survey.floors[i] > course + kTouch)
            next = std::min<double>(next, survey.floors[i]);
    for (std::size_t i = 0; i < kPlaceCount; ++i) {
        const double floor = survey.floors[i];
        survey.cues[i] |= floor < course - kTouch    ? BelowLastCue
                          : floor <= course + kTouch ? LevelWithLastCue
                          : floor < next + kTouch    ? NextCourseCue
                                                     : 0;
    }
}

bool Site::hasTwin(const Entry& entry) const {
    return std::ranges::any_of(entries(), [&](const Entry& other) {
        return other.move.form == formOf(entry.move.form).mirror &&
               std::abs(other.move.place + entry.move.place) <= 1 &&
               std::abs(other.box.bottom - entry.box.bottom) < kTouch;
    });
}

std::vector<Piece> Site::pieces(std::size_t first) const {
    return m_construction.pieces(first < entries().size() ? entries()[first].firstSolid : m_construction.size());
}

} // namespace cairn
