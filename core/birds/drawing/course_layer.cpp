#include "birds/drawing/course_layer.h"

#include "birds/drawing/fidelity.h"
#include "birds/statics/workmanship.h"

#include <cmath>

// The state at a column is the first need that is still open there. Needs are in order, and few are open at once, so
// the table has only a few entries a column. A symmetric course is laid up to its middle, and mirrored.
namespace cairn::drawing {
namespace {

constexpr int kOpenNeeds = 4;
/// For lying under a joint of the course above, as in a mason's bond.
constexpr float kBondBonus = 0.012;
/// For standing right under a piece of its own width, so that the two can become one post.
constexpr float kInLineBonus = 0.02;
/// For a round block on a disc, as a share of its area. Rectangles would cover as much.
constexpr double kDiscBonus = 0.45;
/// On a disc that is plain to see, a round block is worth the props that it may need.
constexpr double kPlainDiscBonus = 2;
/// And for a triangle on a slope, which steps would cover nearly as well.
constexpr double kSlopeBonus = 0.08;
/// On top of that, in full for a slope with all ink on one side and none on the other.
constexpr double kClearSlopeBonus = 0.6;
constexpr double kClearSlope = 0.65;
constexpr double kCourseDrift = 0.1;
/// A square whose course lies a little high also has air at its upper corners.
constexpr float kDoubtfulDisc = -0.025F;
/// A prop under a piece's end may serve its neighbour too.
constexpr float kEndPropShare = 0.75;
/// A long plank that balances on one prop looks precarious.
constexpr float kBalancingShare = 1.3;

constexpr float kNever = -std::numeric_limits<float>::infinity();

} // namespace

struct CourseLayer::Entry {
    float score = kNever;
    /// Where it came from, as an index into the table, and by which choice; null for a step past a column.
    int from = -1;
    const Choice* choice = nullptr;
    int missed = 0;
};

CourseLayer::CourseLayer(const InkField& field, const Approach& approach, const CourseKind& kind, double top,
                         std::span<const Load> above, std::span<const Need> needs, const PropCosts& costsBelow)
    : m_field(field), m_approach(approach), m_top(top), m_bottom(top - kind.height),
      m_needCount(static_cast<int>(needs.size())), m_weights(static_cast<std::size_t>(field.columns()) + 2),
      m_moments(m_weights.size()), m_joints(m_weights.size()) {
    for (int column = 0, live = 0, open = 0; column <= field.columns(); ++column) {
        while (live < m_needCount && needs[live].beginBy < column)
            ++live;
        while (open < m_needCount && needs[open].reach <= column)
            ++open;
        m_firstLive.push_back(live);
        m_firstOpen.push_back(open);
    }
    const auto columnOf = [&](double x) {
        return std::clamp(static_cast<int>(std::lround((x - field.left()) / kStep)), 0, field.columns());
    };
    for (std::size_t i = 0; i < above.size(); ++i) {
        // Spread evenly around where it acts, as far as its foot allows.
        const Load& load = above[i];
        const double reach = std::max(kStep, std::min(load.centre - load.foot.left, load.foot.right - load.centre));
        const int first = columnOf(load.centre - reach);
        const int end = columnOf(load.centre + reach);
        for (int column = first; column < end; ++column)
            m_weights[column + 1] += static_cast<float>(load.weight / (end - first));
        if (i > 0 && load.foot.left - above[i - 1].foot.right < kPropWidth)
            m_joints[columnOf(load.foot.left) + 1] += 1;
    }
    for (std::size_t i = 1; i < m_weights.size(); ++i) {
        m_moments[i] = m_moments[i - 1] + m_weights[i] * (static_cast<float>(i) - 0.5F);
        m_weights[i] += m_weights[i - 1];
        m_joints[i] += m_joints[i - 1];
    }
    for (const Unit& unit : kind.units)
        offer(unit, above, costsBelow);
    if (approach.hang)
        offer(m_ledge = ledgeUnit(kind.height), above, costsBelow);
}

void CourseLayer::offer(const Unit& unit, std::span<const Load> above, const PropCosts& costsBelow) {
    Choice& choice = m_choices.emplace_back(Choice{&unit});
    m_field.appraise(unit, m_bottom, choice.worths);
    choice.propCosts.resize(choice.worths.size());
    const Solid& solid = unit.solid;
    const double inset = (unit.columns * kStep - solid.box.width()) / 2;
    const auto columnsIn = [&](double length) { return static_cast<int>(std::lround((length + inset) / kStep)); };
    choice.headLeft = columnsIn(solid.head.left);
    choice.headRight = std::min(unit.columns - 1, columnsIn(solid.head.right));
    const bool ledge = solid.type == PieceType::Platform;
    const int footLeft = columnsIn(solid.foot.left);
    const bool shaped = !infoOf(solid.type).rectangular();
    const int footRight = columnsIn(solid.foot.right);
    const int ownCentre = columnsIn(solid.massOffset);
    const int margin = static_cast<int>(std::lround(m_approach.margin / kStep));
    const int bond = static_cast<int>(kPropWidth / kStep / 2);
    const auto weight = static_cast<float>(solid.weight);
    const auto cost = static_cast<float>(ledge ? kPlatformCost : unit.cost * m_approach.blockCost);
    const int end = std::min(static_cast<int>(choice.worths.size()),
                             m_field.symmetric() ? m_field.columns() / 2 : m_field.columns());
    for (int x = 0; x < end; ++x) {
        float& worth = choice.worths[x];
        const int right = x + unit.columns;
        const bool loaded = unit.carries() && m_firstOpen[x + choice.headRight] > m_firstLive[x + choice.headLeft];
        // What neither carries nor covers is never laid, and a triangle or a round piece only where it is drawn.
        if (!loaded && worth <= cost)
            worth = kNever;
        if (shaped && worth != kNever)
            worth += worth > unit.area / 3 ? bonusForShape(unit, x).value_or(kNever) : kNever;
        if (worth == kNever || ledge) {
            worth -= cost;
            continue;
        }
        const float taken = loaded ? m_weights[right] - m_weights[x] : 0;
        const float moment = loaded ? m_moments[right] - m_moments[x] : 0;
        const int centre = static_cast<int>((weight * static_cast<float>(x + ownCentre) + moment) / (weight + taken));
        const float ends = costsBelow.toMeet({x + footLeft + 2 * margin, centre - margin}) +
                           costsBelow.toMeet({centre + margin, x + footRight - 2 * margin});
        choice.propCosts[x] = std::min(costsBelow.toMeet({centre + margin, centre - margin}) *
                                           (solid.box.width() > 1 ? kBalancingShare : 1),
                                       kEndPropShare * ends);
        worth += (loaded ? kBondBonus * (m_joints[right - bond] - m_joints[x + bond]) : 0) - cost;
    }
    for (const Load& load : above) {
        const auto x = std::lround((load.foot.left - inset - m_field.left()) / kStep);
        if (unit.carries() && solid.box.width() < 1.5 * kPropWidth &&
            std::abs(lengthOf(load.foot) - solid.box.width()) < kStep && x >= 0 && x < end)
            choice.worths[x] += kInLineBonus;
    }
}

std::optional<float> CourseLayer::bonusForShape(const Unit& unit, int column) const {
    constexpr double kLeastInside = 0.72;
    constexpr double kMostOutside = 0.3;
    const Box box = unit.solid.box.moved(m_field.left() + column * kStep, m_bottom);
    const auto insideAt = [&](double rise) {
        double inside = 0;
        for (const Slice& slice : unit.slices) {
            const Box part{box.left + slice.left * kStep, m_bottom + rise + slice.bottom,
                           box.left + slice.right * kStep, m_bottom + rise + slice.top};
            inside += m_field.inkShareOf(part) * part.area() * slice.fill;
        }
        return inside;
    };
    if (!isCircle(unit.solid.type)) {
        // Courses end up a little above or below what is drawn, which makes a slope no less of one.
        double clarity = -1;
        for (const double rise : {0.0, -kCourseDrift, kCourseDrift}) {
            const double ink = m_field.inkShareOf(box.moved(0, rise)) * box.area();
            // Most places are deep inside a wall, which shows without looking at each slice.
            if (ink - unit.area >= kMostOutside * (box.area() - unit.area))
                continue;
            const double inside = insideAt(rise);
            const double outside = (ink - inside) / (box.area() - unit.area);
            if (inside >= kLeastInside * unit.area && outside < kMostOutside)
                clarity = std::max(clarity, inside / unit.area - outside);
        }
        if (clarity < 0)
            return {};
        return static_cast<float>(
            (kSlopeBonus + kClearSlopeBonus * std::max(0.0, clarity - kClearSlope) / (1 - kClearSlope)) * unit.area);
    }
    if (std::ranges::any_of(m_approach.discs, [&](const Disc& disc) { return disc.isShownBy(box); }))
        return static_cast<float>(kPlainDiscBonus * insideAt(0));
    // A disc has air at its corners and beside it. A wheel under a body has that only low down.
    const double corner = box.width() / 5;
    const auto isRounded = [&](double y) {
        return m_field.inkShareOf({box.left - corner, y, box.left + corner, y + corner}) < kMostOutside / 2 &&
               m_field.inkShareOf({box.right - corner, y, box.right + corner, y + corner}) < kMostOutside / 2;
    };
    const bool low = isRounded(box.bottom);
    if ((!low && !isRounded(box.top - corner)) || insideAt(0) < kLeastInside * unit.area)
        return {};
    const bool full =
        m_field.inkShareOf({box.left, box.centre().y - corner / 2, box.right, box.centre().y + corner / 2}) > 0.9;
    const bool free =
        m_field.inkShareOf({box.left - 2 * corner, box.bottom, box.left - corner / 2, box.centre().y}) +
            m_field.inkShareOf({box.right + corner / 2, box.bottom, box.right + 2 * corner, box.centre().y}) <
        kMostOutside / 2;
    if (!full || !free)
        return {};
    return low ? static_cast<float>(kDiscBonus * unit.area) : kDoubtfulDisc;
}

std::pair<int, int> CourseLayer::needsAfter(const Choice& choice, int column, int need) const {
    int missed = 0;
    if (choice.unit->carries()) {
        missed = std::max(0, m_firstLive[column + choice.headLeft] - need);
        need = std::max(need + missed, m_firstOpen[column + choice.headRight]);
    }
    const int passed = std::max(0, m_firstLive[column + choice.unit->columns] - need);
    return {need + passed, missed + passed};
}

LaidCourse CourseLayer::lay(float foresight) const {
    const int end = m_field.symmetric() ? m_field.columns() / 2 : m_field.columns();
    // The last entry is the whole course.
    std::vector<Entry> table(static_cast<std::size_t>(end + 1) * kOpenNeeds + 1);
    table.front().score = 0;
    const auto reach = [&](Entry& entry, int from, const Choice* choice, int missed, float gain) {
        if (const float score = table[from].score + gain - static_cast<float>(kUncarriedCost * missed);
            score > entry.score)
            entry = {score, from, choice, missed};
    };
    const auto entryAt = [&](int column, int need) -> Entry& {
        return table[column * kOpenNeeds + std::min(kOpenNeeds - 1, need - m_firstLive[column])];
    };
    for (int from = 0; from < (end + 1) * kOpenNeeds; ++from) {
        // An entry with fewer needs open and no worse a score makes this one useless.
        const auto* rivals = &table[from + 1];
        if (table[from].score == kNever ||
            std::any_of(rivals, rivals + kOpenNeeds - 1 - from % kOpenNeeds,
                        [&](const Entry& rival) { return rival.score >= table[from].score; }))
            continue;
        const int column = from / kOpenNeeds;
        const int need = m_firstLive[column] + from % kOpenNeeds;
        if (column == end) {
            reach(table.back(), from, nullptr, m_needCount - need, 0);
            continue;
        }
        const int next = std::max(need, m_firstLive[column + 1]);
        reach(entryAt(column + 1, next), from, nullptr, next - need, 0);
        for (const Choice& choice : m_choices) {
            if (column >= std::ssize(choice.worths) || choice.worths[column] == kNever)
                continue;
            const float gain = choice.worths[column] - foresight * choice.propCosts[column];
            const auto [open, missed] = needsAfter(choice, column, need);
            const Solid& solid = choice.unit->solid;
            if (column + choice.unit->columns <= end)
                reach(entryAt(column + choice.unit->columns, open), from, &choice, missed, gain);
            else if (column == end - (choice.unit->columns + 1) / 2 &&
                     (solid.type != PieceType::Triangle || solid.rotation == kGableTurn))
                reach(table.back(), from, &choice, missed + m_needCount - open, gain / 2);
        }
    }
    LaidCourse laid{{m_bottom, m_top, {}}};
    for (const Entry* entry = &table.back(); entry->from >= 0; entry = &table[entry->from]) {
        laid.worth -= kUncarriedCost * entry->missed * (m_field.symmetric() ? 2 : 1);
        if (entry->choice != nullptr)
            place(*entry->choice, entry->from / kOpenNeeds, laid);
    }
    std::ranges::sort(laid.course.pieces, {}, [](const Planned& piece) { return piece.solid.box.left; });
    return laid;
}

void CourseLayer::place(const Choice& choice, int column, LaidCourse& laid) const {
    const double axis = m_field.left() + m_field.columns() * kStep / 2;
    const bool onAxis = m_field.symmetric() && 2 * (column + choice.unit->columns) > m_field.columns();
    const auto add = [&](Solid solid, double middle) {
        solid.move(middle - solid.box.centre().x, m_bottom + choice.unit->solid.box.bottom - solid.box.bottom);
        const bool ledge = solid.type == PieceType::Platform;
        solid.material = ledge ? Material::None : m_field.materialOf(solid.box);
        const double share =
            std::max(m_field.inkShareOf(solid.box),
                     m_field.symmetric() ? m_field.inkShareOf(solid.box.moved(2 * (axis - middle), 0)) : 0);
        laid.course.pieces.push_back({solid, ledge || share < kPropInk});
        laid.worth += choice.worths[column];
    };
    const double middle = onAxis ? axis : m_field.left() + (column + choice.unit->columns / 2.0) * kStep;
    Solid solid = choice.unit->solid;
    add(solid, middle);
    if (!m_field.symmetric() || onAxis)
        return;
    if (solid.type == PieceType::Triangle && solid.rotation != kGableTurn) {
        solid = Solid::of(mirrored(solid.piece(), 0));
        solid.head = {};
    }
    add(solid, 2 * axis - middle);
}

} // namespace cairn::drawing
