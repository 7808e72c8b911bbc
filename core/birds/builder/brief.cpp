#include "birds/builder/brief.h"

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

std::size_t mainMaterialOf(const Brief& brief) {
    return static_cast<std::size_t>(std::ranges::max_element(brief.shares) - brief.shares.begin());
}

/// In squared deviations.
double distanceOf(const Brief& brief, const Wishes& wishes) {
    const auto off = [](const auto& wish, double value, const Usual& usual) {
        return wish ? std::pow((*wish - value) / usual.deviation, 2) : 0;
    };
    double sum = off(wishes.width, brief.width, kWidth) + off(wishes.height, brief.height, kHeight) +
                 off(wishes.blocks, brief.blocks, kBlocks) + off(wishes.pigs, brief.pigs, kPigs) +
                 off(wishes.tnt, brief.tnt, kTnt);
    for (std::size_t i = 0; i < kMaterialCount; ++i)
        sum += off(wishes.shares[i], brief.shares[i], kShare) / 4;
    return sum + (wishes.symmetric.value_or(brief.symmetric) != brief.symmetric ? 1 : 0) +
           (wishes.material && static_cast<std::size_t>(*wishes.material) != mainMaterialOf(brief) ? 1 : 0);
}

void meetShares(Brief& brief, const Wishes& wishes) {
    if (wishes.material)
        std::swap(brief.shares[mainMaterialOf(brief)], brief.shares.at(static_cast<std::size_t>(*wishes.material)));
    double left = 1;
    double open = 0;
    constexpr double kLeast = 0.01;
    for (std::size_t i = 0; i < kMaterialCount; ++i) {
        left -= wishes.shares[i].value_or(0);
        open += wishes.shares[i] ? 0 : brief.shares[i] + kLeast;
    }
    if (std::ranges::any_of(wishes.shares, [](const auto& share) { return share.has_value(); }))
        for (std::size_t i = 0; i < kMaterialCount; ++i)
            brief.shares[i] =
                wishes.shares[i] ? *wishes.shares[i] : std::max(0.0, left) * (brief.shares[i] + kLeast) / open;
}

} // namespace

Brief Brief::of(const Site& site) {
    Brief brief{.symmetric = true};
    Box bounds;
    for (const Site::Entry& entry : site.entries()) {
        bounds.include(entry.box);
        brief.pigs += entry.kind == PieceKind::Pig ? 1 : 0;
        brief.tnt += entry.kind == PieceKind::Tnt ? 1 : 0;
        if (entry.kind != PieceKind::Block)
            continue;
        const auto count = static_cast<double>(formOf(entry.move.form).solids.size());
        brief.blocks += count;
        brief.shares[static_cast<std::size_t>(entry.move.material) % kMaterialCount] += count;
        brief.symmetric = brief.symmetric && site.hasTwin(entry);
    }
    for (double& share : brief.shares)
        share /= std::max(1.0, brief.blocks);
    brief.width = bounds.width();
    brief.height = bounds.empty() ? 0 : bounds.top - site.base();
    return brief;
}

std::vector<float> Brief::conditions() const {
    std::vector<float> values{kWidth.scaled(width), kHeight.scaled(height), kBlocks.scaled(blocks),
                              kPigs.scaled(pigs),   kTnt.scaled(tnt),       symmetric ? 1.0F : -1.0F};
    for (const double share : shares)
        values.push_back(kShare.scaled(share));
    for (std::size_t slot = 0; slot < kFamilySlots; ++slot)
        values.push_back(slot == family ? kFamilyLead : 0);
    return values;
}

BriefBook::BriefBook(std::vector<std::string> families, std::vector<Brief> briefs)
    : m_families(std::move(families)), m_briefs(std::move(briefs)) {
    if (m_briefs.empty() || m_families.size() > kFamilySlots ||
        std::ranges::max(m_briefs, {}, &Brief::family).family >= m_families.size())
        throw Error("is damaged: its examples' briefs do not fit its families");
    for (const Brief& brief : m_briefs)
        m_inUse[brief.family] = true;
}

BriefBook BriefBook::from(const Json& details) {
    try {
        std::vector<Brief> briefs;
        const auto number = [](const Json& value) { return std::clamp(value.get<double>(), 0.0, 1000.0); };
        for (const Json& row : details.at("briefs"))
            briefs.push_back({number(row.at(0)),
                              number(row.at(1)),
                              number(row.at(2)),
                              static_cast<int>(number(row.at(3))),
                              static_cast<int>(number(row.at(4))),
                              row.at(5),
                              {number(row.at(6)), number(row.at(7)), number(row.at(8))},
                              static_cast<std::size_t>(number(row.at(9)))});
        return {details.at("families"), std::move(briefs)};
    } catch (const Json::exception& error) {
        throw Error(std::string("is damaged: ") + error.what());
    }
}

void BriefBook::storeIn(Json& details) const {
    const auto rounded = [](double value) { return std::round(100 * value) / 100; };
    Json rows = Json::array();
    for (const Brief& one : m_briefs)
        rows.push_back({rounded(one.width), rounded(one.height), std::lround(one.blocks), one.pigs, one.tnt,
                        one.symmetric, rounded(one.shares[0]), rounded(one.shares[1]), rounded(one.shares[2]),
                        one.family});
    details["families"] = m_families;
    details["briefs"] = std::move(rows);
}

std::vector<std::string> BriefBook::families() const {
    std::vector<std::string> names;
    for (std::size_t slot = 1; slot < m_families.size(); ++slot)
        if (m_inUse[slot])
            names.push_back(m_families[slot]);
    std::ranges::sort(names);
    return names;
}

Brief BriefBook::choose(const Wishes& wishes, Random& random) const {
    // Enough to come near any usual wish, and few enough that the results still differ.
    constexpr int kCandidates = 30;
    std::vector<const Brief*> fitting;
    for (const Brief& brief : m_briefs)
        if (wishes.family.empty() || equalIgnoringCase(m_families[brief.family], wishes.family))
            fitting.push_back(&brief);
    if (fitting.empty())
        throw UsageError("unknown family \"" + wishes.family + "\"; " +
                         (families().empty() ? "this model has none" : "choose from: " + joined(families(), ", ")));
    Brief brief = *random.pick(fitting);
    for (int i = 0; i < kCandidates; ++i)
        brief = std::ranges::min(brief, *random.pick(fitting), {},
                                 [&](const Brief& one) { return distanceOf(one, wishes); });
    const double area = brief.width * brief.height;
    brief.width = wishes.width.value_or(brief.width);
    brief.height = wishes.height.value_or(brief.height);
    brief.blocks =
        wishes.blocks ? *wishes.blocks : brief.blocks * brief.width * brief.height / std::max(area, kCellPitch);
    brief.pigs = wishes.pigs.value_or(std::max(1, brief.pigs));
    brief.tnt = wishes.tnt.value_or(brief.tnt);
    brief.symmetric = wishes.symmetric.value_or(brief.symmetric);
    meetShares(brief, wishes);
    return brief;
}

Brief BriefBook::read(std::span<const float> values) const {
    const auto whole = [](double value) { return static_cast<int>(std::lround(value)); };
    Brief brief{kWidth.unscaled(values[0], 1, 2 * kPlaceReach * kPlaceStep),
                kHeight.unscaled(values[1], 0.5, 12),
                kBlocks.unscaled(values[2], 3, 120),
                whole(kPigs.unscaled(values[3], 0, 20)),
                whole(kTnt.unscaled(values[4], 0, 20)),
                values[5] > 0};
    for (std::size_t i = 0; i < kMaterialCount; ++i)
        brief.shares[i] = tidy(kShare.unscaled(values[6 + i], 0, 1));
    const double total = std::reduce(brief.shares.begin(), brief.shares.end());
    for (double& share : brief.shares)
        share = total > 0 ? share / total : 1.0 / kMaterialCount;
    const std::span<const float> leads = values.last(kFamilySlots);
    brief.family = m_briefs.front().family;
    for (std::size_t slot = 0; slot < kFamilySlots; ++slot)
        if (m_inUse[slot] && leads[slot] > leads[brief.family])
            brief.family = slot;
    return brief;
}

} // namespace cairn
