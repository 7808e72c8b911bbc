#pragma once

#include "birds/assembly/site.h"
#include "birds/builder/wishes.h"
#include "common/json.h"
#include "common/random.h"

namespace cairn {

/// Family 0 is for structures that name none, such as a user's own.
constexpr std::size_t kFamilySlots = 32;
/// Six sizes and counts, the materials' shares, and a value for each family.
constexpr std::size_t kConditionValues = 6 + kMaterialCount + kFamilySlots;

/// Everything that a builder is told of the structure to come.
struct Conditions {
    double width = 0;
    double height = 0;
    double blocks = 0;
    int pigs = 0;
    int tnt = 0;
    bool symmetric = false;
    std::array<double, kMaterialCount> shares{};
    std::size_t family = 0;

    /// Of what is built, with no family.
    [[nodiscard]] static Conditions of(const Site& site);
    /// As the conditions of a latent, where the usual values are about those of a normal distribution.
    [[nodiscard]] std::vector<float> values() const;
};

/// The conditions of a builder's examples. A new one starts from one of these, so that its parts fit together.
class ConditionPool {
public:
    ConditionPool(std::vector<std::string> families, std::vector<Conditions> pool);
    /// From a model's details. Throws an Error if they hold none.
    [[nodiscard]] static ConditionPool from(const Json& details);
    void storeIn(Json& details) const;

    /// The name of each slot that has one; the first is empty.
    [[nodiscard]] const std::vector<std::string>& slotNames() const { return m_families; }
    /// Those that it has examples of.
    [[nodiscard]] std::vector<std::string> families() const;
    [[nodiscard]] const std::vector<Conditions>& conditionPool() const { return m_pool; }

    /// One near the wishes, changed to meet them. Throws a UsageError for a family that it does not know.
    [[nodiscard]] Conditions choose(const Wishes& wishes, Random& random) const;
    /// Any values give some conditions, so a search may move them freely.
    [[nodiscard]] Conditions read(std::span<const float> conditions) const;

private:
    std::vector<std::string> m_families;
    std::vector<Conditions> m_pool;
    std::array<bool, kFamilySlots> m_inUse{};
};

} // namespace cairn
