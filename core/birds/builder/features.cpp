#include "birds/builder/features.h"

#include "birds/statics/contact.h"

#include <numbers>

namespace cairn {
namespace {

/// The skyline is seen in half cells.
constexpr int kSkylineColumns = 82;
constexpr double kColumnWidth = kCellPitch / 2;
/// In game units: about half the size of a large structure.
constexpr double kUsualLength = 3;

class Row {
public:
    void add(double value) { m_values.push_back(static_cast<float>(value)); }
    void flag(bool value) { add(value ? 1 : 0); }

    void oneOf(std::size_t count, std::size_t index) {
        for (std::size_t i = 0; i < count; ++i)
            flag(i == index);
    }

    void materialOf(const Site::Entry* entry) {
        oneOf(kMaterialCount, static_cast<std::size_t>(entry == nullptr ? Material::None : entry->move.material));
    }

    /// A length, and where it falls in periods that double from `cells`.
    void waves(double length, double cells, int periods) {
        add(length / kUsualLength);
        for (int i = 0; i < periods; ++i, cells *= 2) {
            add(std::sin(2 * std::numbers::pi * length / (cells * kCellPitch)));
            add(std::cos(2 * std::numbers::pi * length / (cells * kCellPitch)));
        }
    }

    [[nodiscard]] std::vector<float> take(int size) {
        if (std::ssize(m_values) != size)
            throw std::logic_error("a builder's row has " + std::to_string(m_values.size()) + " values");
        return std::move(m_values);
    }

private:
    std::vector<float> m_values;
};

void addSkyline(Row& row, const Site& site, double course) {
    // Further up or down than the longest post, heights are all alike.
    constexpr double kFurthest = 2.2;
    std::array<const Site::Entry*, kSkylineColumns> tops{};
    const auto columnOf = [&](double x) {
        return std::clamp(static_cast<int>(std::lround((x - site.axis()) / kColumnWidth)) + kSkylineColumns / 2, 0,
                          kSkylineColumns);
    };
    for (const Site::Entry& entry : site.entries())
        for (int column = columnOf(entry.box.left), end = columnOf(entry.box.right); column < end; ++column)
            tops[column] = tops[column] == nullptr || entry.box.top > tops[column]->box.top ? &entry : tops[column];
    for (const Site::Entry* top : tops) {
        const bool carries = top != nullptr && top->head.right > top->head.left;
        row.add(top == nullptr ? 0 : std::clamp(top->box.top - course, -kFurthest, kFurthest) / kFurthest);
        row.add(top == nullptr                             ? 0
                : !carries                                 ? -0.5
                : std::abs(top->box.top - course) < kTouch ? 0.25
                : top->box.top > course                    ? 0.5
                                                           : 0);
    }
}

void addProgress(Row& row, const Site& site, const Conditions& conditions, double course) {
    const Conditions done = Conditions::of(site);
    const double headroom = conditions.height - (course - site.base());
    row.add((conditions.height - done.height) / kUsualLength);
    row.add(std::clamp(conditions.height - done.height, -0.5, 1.0));
    row.add(headroom / kUsualLength);
    for (const double nearby : {0.5, 1.0, 1.5, 2.2})
        row.add(std::max(0.0, 1 - std::abs(headroom - nearby) / 0.6));
    row.add((conditions.width - done.width) / kUsualLength);
    row.add(std::clamp(conditions.width - done.width, -0.5, 1.0));
    row.add((conditions.blocks - done.blocks) / 20);
    row.add(std::clamp((conditions.blocks - done.blocks) / 4, -1.0, 1.0));
    for (const int left : {conditions.pigs - done.pigs, conditions.tnt - done.tnt}) {
        row.add(left / 3.0);
        row.flag(left > 0);
    }
    row.flag(!site.balanced());
    row.flag(!done.symmetric);
}

} // namespace

std::vector<float> featuresOf(const Site& site, const Conditions& conditions, std::size_t given) {
    const Site::Entry* last = site.entries().empty() ? nullptr : &site.entries().back();
    const double x = last == nullptr ? 0 : last->move.place * kPlaceStep;
    const double course = last == nullptr ? site.base() : last->box.bottom;
    Row row;
    row.oneOf(kKindCount, last == nullptr ? 0 : static_cast<std::size_t>(last->move.form) + 1);
    row.materialOf(last);
    row.add(x / kUsualLength);
    row.add(std::clamp(x / kPlaceStep, -1.0, 1.0));
    row.waves(std::abs(x), 1, 6);
    row.waves(course - site.base(), 4, 4);
    row.add(last == nullptr ? 0 : (last->box.top - site.base()) / kUsualLength);
    row.flag(last != nullptr && !site.hasTwin(*last));
    row.flag(given > 0 && site.entries().size() <= given);
    row.flag(given > 0 && site.entries().size() == given);
    row.flag(given > 0);
    addSkyline(row, site, course);
    for (const float value : conditions.values())
        row.add(value / 2);
    addProgress(row, site, conditions, course);
    row.add(static_cast<double>(site.entries().size()) / 30);
    return row.take(kFeatureCount);
}

std::vector<float> traitsOf(const Site& site, const Move& move, const Survey& survey) {
    const Form& form = formOf(move.form);
    const Box box = form.box.moved(site.xOf(move.place), survey.floors[Survey::indexOf(move.place)]);
    const auto latest = [&](auto matches) -> const Site::Entry* {
        const auto found = std::find_if(site.entries().rbegin(), site.entries().rend(), matches);
        return found == site.entries().rend() ? nullptr : &*found;
    };
    Row row;
    row.add(std::abs(move.place) * kPlaceStep / kUsualLength);
    row.add((box.bottom - site.base()) / kUsualLength);
    for (unsigned bit = 1; bit < 16; ++bit)
        row.flag(((survey.cues[Survey::indexOf(move.place)] >> bit) & 1U) != 0);
    using Entry = const Site::Entry&;
    row.materialOf(
        latest([&](Entry other) { return other.move.form == form.mirror && other.move.place == -move.place; }));
    row.materialOf(latest([&](Entry other) { return other.move.form == move.form; }));
    row.materialOf(latest([&](Entry other) { return other.box.overlapX(box) > kTouch; }));
    row.materialOf(latest([&](Entry other) {
        return other.kind == PieceKind::Block && std::abs(other.box.bottom - box.bottom) < kTouch;
    }));
    for (const double share : Conditions::of(site).shares)
        row.add(share);
    return row.take(kTraitCount);
}

} // namespace cairn
