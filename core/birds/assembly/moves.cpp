#include "birds/assembly/moves.h"

#include "birds/statics/contact.h"

#include <cmath>

namespace cairn {
namespace {

/// How far a form may land from its height, in game units. Levels from other tools leave gaps, and sink their TNT.
constexpr double kHeightSlack = 0.2;
constexpr double kOccupantHeightSlack = 0.45;
constexpr int kMostPlacesAside = 4;

bool isUnder(const FoundForm& lower, const FoundForm& upper) {
    const Box low = lower.box();
    const Box high = upper.box();
    // Things that overlap this little, or more from the side than from above, are neighbours.
    constexpr double kGraze = 0.02;
    if (low.overlapX(high) < kGraze)
        return false;
    const bool leans = formOf(upper.form).stance != Form::Stance::Flat;
    if (leans != (formOf(lower.form).stance != Form::Stance::Flat) && low.overlapY(high) > kTouch)
        return leans;
    return low.centre().y < high.centre().y && low.overlapY(high) < std::max(low.overlapX(high), kTouch);
}

bool areTwins(const FoundForm& a, const FoundForm& b, double axis) {
    return a.form == formOf(b.form).mirror && std::abs(a.foot.x + b.foot.x - 2 * axis) < 1.5 * kPlaceStep &&
           std::abs(a.foot.y - b.foot.y) < kTouch;
}

} // namespace

double axisOf(const std::vector<FoundForm>& forms) {
    Box bounds;
    const FoundForm* anchor = nullptr;
    const auto rank = [](const FoundForm& found) {
        return std::min(found.box().width(), 2 * kCellPitch) - 0.01 * found.foot.y;
    };
    for (const FoundForm& found : forms) {
        if (formOf(found.form).kind() != PieceKind::Block)
            continue;
        bounds.include(Box{found.foot.x - found.box().width() / 2, 0, found.foot.x + found.box().width() / 2, 0});
        if (formOf(found.form).stance == Form::Stance::Flat && (anchor == nullptr || rank(found) > rank(*anchor)))
            anchor = &found;
    }
    if (anchor == nullptr)
        return forms.empty() ? 0 : forms.front().foot.x;
    const double middle = bounds.centre().x;
    const auto twinned = std::ranges::count_if(forms, [&](const FoundForm& a) {
        return std::ranges::any_of(forms, [&](const FoundForm& b) { return areTwins(a, b, middle); });
    });
    return twinned * 2 > std::ssize(forms) ? middle : middle - std::remainder(middle - anchor->foot.x, kCellPitch);
}

std::vector<FoundForm> inBuildingOrder(std::vector<FoundForm> forms, double axis) {
    std::vector<int> waiting(forms.size());
    for (std::size_t i = 0; i < forms.size(); ++i)
        waiting[i] = static_cast<int>(std::ranges::count_if(
            forms, [&](const FoundForm& lower) { return &lower != &forms[i] && isUnder(lower, forms[i]); }));
    std::vector<FoundForm> ordered;
    while (!forms.empty()) {
        const int fewest = std::ranges::min(waiting);
        double lowest = kMaxMagnitude;
        for (std::size_t i = 0; i < forms.size(); ++i)
            lowest = waiting[i] == fewest ? std::min(lowest, forms[i].foot.y) : lowest;
        const auto rank = [&](std::size_t i) {
            const double offset = forms[i].foot.x - axis;
            return std::tuple(waiting[i], ordered.empty() || !areTwins(forms[i], ordered.back(), axis),
                              forms[i].foot.y > lowest + kTouch, std::lround(std::abs(offset) / kPlaceStep), offset);
        };
        std::size_t next = 0;
        for (std::size_t i = 1; i < forms.size(); ++i)
            next = rank(i) < rank(next) ? i : next;
        ordered.push_back(forms[next]);
        forms.erase(forms.begin() + static_cast<long>(next));
        waiting.erase(waiting.begin() + static_cast<long>(next));
        for (std::size_t i = 0; i < forms.size(); ++i)
            waiting[i] -= isUnder(ordered.back(), forms[i]) ? 1 : 0;
    }
    return ordered;
}

Retraced retrace(const std::vector<Piece>& pieces) {
    const std::vector<FoundForm> forms = formsAmong(pieces);
    Site site(axisOf(forms));
    double lowest = kMaxMagnitude;
    for (const FoundForm& found : forms)
        lowest = formOf(found.form).kind() == PieceKind::Block ? std::min(lowest, found.foot.y) : lowest;
    Retraced result{{}, pieces.size()};
    Survey survey;
    // How much higher than here each entry was. Gaps add up with height.
    std::vector<double> rises;
    for (const FoundForm& found : inBuildingOrder(forms, site.axis())) {
        site.survey(found.form, survey);
        const double slack = formOf(found.form).kind() == PieceKind::Block ? kHeightSlack : kOccupantHeightSlack;
        for (int tried = 0; tried <= 2 * kMostPlacesAside; ++tried) {
            const Move move{found.form, site.placeOf(found.foot.x) + (tried + 1) / 2 * (tried % 2 == 0 ? 1 : -1),
                            found.material};
            if (!survey.rests(move.place))
                continue;
            const double floor = survey.floors[Survey::indexOf(move.place)];
            double rise = lowest - kGroundY;
            for (std::size_t i = 0; i < rises.size(); ++i)
                if (const Box& lower = site.entries()[i].box;
                    std::abs(lower.top - floor) < kTouch && lower.overlapX(found.box()) > 0)
                    rise = rises[i];
            if (std::abs(floor + rise - found.foot.y) < slack && site.add(move)) {
                rises.push_back(found.foot.y - floor);
                result.moves.push_back(move);
                result.leftOut -= formOf(found.form).solids.size();
                break;
            }
        }
    }
    return result;
}

} // namespace cairn
