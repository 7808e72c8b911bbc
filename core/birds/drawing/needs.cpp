#include "birds/drawing/needs.h"

#include <bit>
#include <cmath>

namespace cairn::drawing {
namespace {

/// What each failure of an earlier plan adds to the margin around it.
constexpr double kWeakMargin = 0.035;
/// A heavy load is also a tall one, which a slight tilt moves far.
constexpr double kMarginPerWeight = 0.008;
constexpr double kMostForWeight = 0.07;
/// The widest gap in a deck, which a tie must lie over.
constexpr double kDeckGap = 0.16;
constexpr double kRoomForTie = 1.05;

constexpr int kHalfProp = static_cast<int>(kPropWidth / kStep / 2);

double marginOf(const Load& load, double y, const Approach& approach) {
    const Interval foot = load.foot;
    double margin = approach.margin + std::min(kMostForWeight, kMarginPerWeight * load.weight);
    for (const Box& box : approach.weak)
        margin += box.overlaps({foot.left, y, foot.right, y}, -kPropWidth) ? kWeakMargin : 0;
    return std::min(margin, lengthOf(foot) / 2 - kStep);
}

} // namespace

std::vector<Need> needsOf(std::span<const Load> loads, double y, const InkField& field, const Approach& approach) {
    const double play = field.stepped() ? kFloorPlay : kPropWidth / 2;
    std::vector<Need> needs;
    const auto add = [&](double reach, double beginBy) {
        const Need need{static_cast<int>(std::lround((reach - field.left()) / kStep)),
                        static_cast<int>(std::lround((beginBy - field.left()) / kStep))};
        const bool met = std::ranges::any_of(field.floors(), [&](const Floor& floor) {
            return std::abs(floor.top - y) < play && floor.span.left <= beginBy && floor.span.right >= reach;
        });
        if (!met && (!field.symmetric() || need.reach + need.beginBy <= field.columns() + 1))
            needs.push_back(need);
    };
    for (const Load& load : loads) {
        const double margin = marginOf(load, y, approach);

        if (load.needsDeck) {
            // No tie fits near the feet, so no joint may be there.
            const double whole = lengthOf(load.foot) < kLongestBoard ? lengthOf(load.foot) : kRoomForTie;
            add(load.foot.left + whole, load.foot.left);
            add(load.foot.right, load.foot.right - whole);
            for (int i = 1; whole + i * kDeckGap < lengthOf(load.foot) - whole; ++i)
                add(load.foot.left + whole + i * kDeckGap, load.foot.left + whole + i * kDeckGap);
        } else {
            add(load.foot.left + 2 * margin, load.centre - margin);
            add(load.centre + margin, load.foot.right - 2 * margin);
        }
    }
    std::ranges::stable_sort(needs, {}, &Need::reach);
    for (std::size_t i = needs.size(); i-- > 1;)
        needs[i - 1].beginBy = std::min(needs[i - 1].beginBy, needs[i].beginBy);
    return needs;
}

PropCosts::PropCosts(const InkField& field, double y) : m_least(field.columns() + 1, 8) {
    std::ranges::copy(field.propCostsAt(y), m_least.values.begin());
    for (int level = 1; level < m_least.height; ++level)
        for (int x = 0; x < m_least.width; ++x)
            m_least.at(x, level) = std::min(m_least.at(x, level - 1),
                                            m_least.at(std::min(m_least.width - 1, x + (1 << (level - 1))), level - 1));
}

float PropCosts::toMeet(Need need) const {
    const int first = std::clamp(need.reach - kHalfProp, 0, m_least.width - 1);
    const int last = std::clamp(need.beginBy + kHalfProp, first, m_least.width - 1);
    const int level =
        std::min(m_least.height, static_cast<int>(std::bit_width(static_cast<unsigned>(last - first + 1)))) - 1;
    return std::min(m_least.at(first, level), m_least.at(last + 1 - (1 << level), level));
}

float PropCosts::toMeet(std::span<const Need> needs) const {
    std::vector<float> costs(needs.size() + 1, std::numeric_limits<float>::infinity());
    costs.front() = 0;
    for (std::size_t first = 0; first < needs.size(); ++first)
        for (std::size_t last = first;
             last < needs.size() && (last == first || needs[last].reach - needs[first].beginBy <= 2 * kHalfProp);
             ++last)
            costs[last + 1] =
                std::min(costs[last + 1], costs[first] + toMeet({needs[last].reach, needs[first].beginBy}));
    return costs.back();
}

std::vector<Load> loadsUnder(const Course& course, std::span<const Load> above, const InkField& field,
                             const Approach& approach) {
    std::vector<Load> loads;
    struct Top {
        Interval span;
        double strongest;
        /// An index into the loads, or -1 for what never moves.
        int load;
    };
    std::vector<Top> tops;
    for (const Planned& piece : course.pieces) {
        const Solid& solid = piece.solid;
        const bool loose = solid.type != PieceType::Platform;
        tops.push_back({headOf(solid), field.strongestUnder(footOf(solid), course.bottom),
                        loose ? static_cast<int>(loads.size()) : -1});
        if (loose)
            loads.push_back({footOf(solid), solid.weight, solid.box.left + solid.massOffset});
    }
    for (const Floor& floor : field.floors())
        if (std::abs(floor.top - course.top) < kFloorPlay)
            tops.push_back({floor.span, (floor.span.left + floor.span.right) / 2, -1});
    std::ranges::stable_sort(tops, {}, [](const Top& top) { return top.span.left; });
    std::vector<Bearing> bearings;
    for (const Load& load : above) {
        const double margin = marginOf(load, course.top, approach);
        bearings.clear();
        for (const Top& top : tops)
            if (const Interval shared = sharedBy(top.span, load.foot);
                lengthOf(shared) > approach.margin && !load.needsDeck)
                bearings.emplace_back(shared, margin, top.strongest, top.load);
        shareLoad(load.centre, bearings, Sharing::ByWidth, [&](const Bearing& bearing, double share, double x) {
            if (bearing.lower < 0)
                return;
            Load& below = loads[static_cast<std::size_t>(bearing.lower)];
            below.weight += load.weight * share;
            below.centre += (x - below.centre) * load.weight * share / below.weight;
        });
    }
    return loads;
}

} // namespace cairn::drawing
