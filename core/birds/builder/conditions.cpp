#include "birds/builder/conditions.h"

#include "common/table.h"

#include <numeric>

namespace cairn {
namespace {

struct Usual {
    double mean;
    double deviation;

    [[nodiscard]] float scaled(double value) const { return static_cast<float>((value - mean) / deviation); }
    [[nodiscard]] double unscaled(float value, double least, double most) const {
        return std::clamp(mean + deviation * value, least, most);
    }
};

constexpr Usual kWidth{5, 1.3};
constexpr Usual kHeight{4.6, 1.3};
constexpr Usual kBlocks{28, 10};
constexpr Usual kPigs{2.5, 1.5};
constexpr Usual kTnt{0.5, 1.2};
constexpr Usual kShare{0.33, 0.25};
/// A family is the one with the highest value. This lead outlasts a blend with a little of another latent.
constexpr float kFamilyLead = 3;

std::size_t mainMaterialOf(const Conditions& conditions) {
    return static_cast<std::size_t>(std::ranges::max_element(conditions.shares) - conditions.shares.begin());
}

/// In squared deviations.
double distanceOf(const Conditions& conditions, const Wishes& wishes) {
    const auto off = [](const auto& wish, double value, const Usual& usual) {
        return wish ? std::pow((*wish - value) / usual.deviation, 2) : 0;
    };
    double sum = off(wishes.width, conditions.width, kWidth) + off(wishes.height, conditions.height, kHeight) +
                 off(wishes.blocks, conditions.blocks, kBlocks) + off(wishes.pigs, conditions.pigs, kPigs) +
                 off(wishes.tnt, conditions.tnt, kTnt);
    for (std::size_t i = 0; i < kMaterialCount; ++i)
        sum += off(wishes.shares[i], conditions.shares[i], kShare) / 4;
    return sum + (wishes.symmetric.value_or(conditions.symmetric) != conditions.symmetric ? 1 : 0) +
           (wishes.material && static_cast<std::size_t>(*wishes.material) != mainMaterialOf(conditions) ? 1 : 0);
}

void meetShares(Conditions& conditions, const Wishes& wishes) {
    if (wishes.material)
        std::swap(conditions.shares[mainMaterialOf(conditions)],
                  conditions.shares.at(static_cast<std::size_t>(*wishes.material)));
    double left = 1;
    double open = 0;
    constexpr double kLeast = 0.01;
    for (std::size_t i = 0; i < kMaterialCount; ++i) {
        left -= wishes.shares[i].value_or(0);
        open += wishes.shares[i] ? 0 : conditions.shares[i] + kLeast;
    }
    if (std::ranges::any_of(wishes.shares, [](const auto& share) { return share.has_value(); }))
        for (std::size_t i = 0; i < kMaterialCount; ++i)
            conditions.shares[i] =
                wishes.shares[i] ? *wishes.shares[i] : std::max(0.0, left) * (conditions.shares[i] + kLeast) / open;
}

} // namespace

Conditions Conditions::of(const Site& site) {
    Conditions conditions{.symmetric = true};
    Box bounds;
    for (const Site::Entry& entry : site.entries()) {
        bounds.include(entry.box);
        conditions.pigs += entry.kind == PieceKind::Pig ? 1 : 0;
        conditions.tnt += entry.kind == PieceKind::Tnt ? 1 : 0;
        if (entry.kind != PieceKind::Block)
            continue;
        const auto count = static_cast<double>(formOf(entry.move.form).solids.size());
        conditions.blocks += count;
        conditions.shares[static_cast<std::size_t>(entry.move.material) % kMaterialCount] += count;
        conditions.symmetric = conditions.symmetric && site.hasTwin(entry);
    }
    for (double& share : conditions.shares)
        share /= std::max(1.0, conditions.blocks);
    conditions.width = bounds.width();
    conditions.height = bounds.empty() ? 0 : bounds.top - site.base();
    return conditions;
}

std::vector<float> Conditions::values() const {
    std::vector<float> values{kWidth.scaled(width), kHeight.scaled(height), kBlocks.scaled(blocks),
                              kPigs.scaled(pigs),   kTnt.scaled(tnt),       symmetric ? 1.0F : -1.0F};
    for (const double share : shares)
        values.push_back(kShare.scaled(share));
    for (std::size_t slot = 0; slot < kFamilySlots; ++slot)
        values.push_back(slot == family ? kFamilyLead : 0);
    return values;
}

ConditionPool::ConditionPool(std::vector<std::string> families, std::vector<Conditions> pool)
    : m_families(std::move(families)), m_pool(std::move(pool)) {
    if (m_pool.empty() || m_families.size() > kFamilySlots ||
        std::ranges::max(m_pool, {}, &Conditions::family).family >= m_families.size())
        throw Error("is damaged: its examples' briefs do not fit its families");
    for (const Conditions& conditions : m_pool)
        m_inUse[conditions.family] = true;
}

ConditionPool ConditionPool::from(const Json& details) {
    try {
        std::vector<Conditions> pool;
        const auto number = [](const Json& value) { return std::clamp(value.get<double>(), 0.0, 1000.0); };
        for (const Json& row : details.at("briefs"))
            pool.push_back({number(row.at(0)),
                            number(row.at(1)),
                            number(row.at(2)),
                            static_cast<int>(number(row.at(3))),
                            static_cast<int>(number(row.at(4))),
                            row.at(5),
                            {number(row.at(6)), number(row.at(7)), number(row.at(8))},
                            static_cast<std::size_t>(number(row.at(9)))});
        return {details.at("families"), std::move(pool)};
    } catch (const Json::exception& error) {
        throw Error("is damaged: " + causeOf(error));
    }
}

void ConditionPool::storeIn(Json& details) const {
    const auto rounded = [](double value) { return std::round(100 * value) / 100; };
    Json rows = Json::array();
    for (const Conditions& one : m_pool)
        rows.push_back({rounded(one.width), rounded(one.height), std::lround(one.blocks), one.pigs, one.tnt,
                        one.symmetric, rounded(one.shares[0]), rounded(one.shares[1]), rounded(one.shares[2]),
                        one.family});
    details["families"] = m_families;
    details["briefs"] = std::move(rows);
}

std::vector<std::string> ConditionPool::families() const {
    std::vector<std::string> names;
    for (std::size_t slot = 1; slot < m_families.size(); ++slot)
        if (m_inUse[slot])
            names.push_back(m_families[slot]);
    std::ranges::sort(names);
    return names;
}

Conditions ConditionPool::choose(const Wishes& wishes, Random& random) const {
    // Enough to come near any usual wish, and few enough that the results still differ.
    constexpr int kCandidates = 30;
    std::vector<const Conditions*> fitting;
    for (const Conditions& conditions : m_pool)
        if (wishes.family.empty() || equalIgnoringCase(m_families[conditions.family], wishes.family))
            fitting.push_back(&conditions);
    if (fitting.empty())
        throw UsageError("unknown family \"" + wishes.family + "\"; " +
                         (families().empty() ? "this model has none" : "choose from: " + joined(families(), ", ")));
    Conditions conditions = *random.pick(fitting);
    for (int i = 0; i < kCandidates; ++i)
        conditions = std::ranges::min(conditions, *random.pick(fitting), {},
                                      [&](const Conditions& one) { return distanceOf(one, wishes); });
    const double area = conditions.width * conditions.height;
    conditions.width = wishes.width.value_or(conditions.width);
    conditions.height = wishes.height.value_or(conditions.height);
    conditions.blocks = wishes.blocks
                            ? *wishes.blocks
                            : conditions.blocks * conditions.width * conditions.height / std::max(area, kCellPitch);
    conditions.pigs = wishes.pigs.value_or(std::max(1, conditions.pigs));
    conditions.tnt = wishes.tnt.value_or(conditions.tnt);
    conditions.symmetric = wishes.symmetric.value_or(conditions.symmetric);
    meetShares(conditions, wishes);
    return conditions;
}

Conditions ConditionPool::read(std::span<const float> values) const {
    const auto whole = [](double value) { return static_cast<int>(std::lround(value)); };
    Conditions conditions{kWidth.unscaled(values[0], 1, 2 * kPlaceReach * kPlaceStep),
                          kHeight.unscaled(values[1], 0.5, 12),
                          kBlocks.unscaled(values[2], 3, 120),
                          whole(kPigs.unscaled(values[3], 0, 20)),
                          whole(kTnt.unscaled(values[4], 0, 20)),
                          values[5] > 0};
    for (std::size_t i = 0; i < kMaterialCount; ++i)
        conditions.shares[i] = tidy(kShare.unscaled(values[6 + i], 0, 1));
    const double total = std::reduce(conditions.shares.begin(), conditions.shares.end());
    for (double& share : conditions.shares)
        share = total > 0 ? share / total : 1.0 / kMaterialCount;
    const std::span<const float> leads = values.last(kFamilySlots);
    conditions.family = m_pool.front().family;
    for (std::size_t slot = 0; slot < kFamilySlots; ++slot)
        if (m_inUse[slot] && leads[slot] > leads[conditions.family])
            conditions.family = slot;
    return conditions;
}

} // namespace cairn
