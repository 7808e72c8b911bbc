#pragma once

#include "birds/level/level.h"

namespace cairn {

/// What a builder is asked for. It chooses whatever is left open, as its examples have it.
struct Wishes {
    /// In game units.
    std::optional<double> width;
    std::optional<double> height;
    std::optional<int> blocks;
    std::optional<int> pigs;
    std::optional<int> tnt;
    std::optional<bool> symmetric;
    /// The material of most blocks.
    std::optional<Material> material;
    /// The share of the blocks that are wood, stone and ice.
    std::array<std::optional<double>, kMaterialCount> shares;
    /// One of the builder's families, or empty.
    std::string family;

    /// Adds a wish such as "height=4", "material=stone" or "family=castle". Throws a UsageError that lists the choices.
    void parse(std::string_view text);
    /// A phrase for each wish that the pieces miss, such as "2 pigs, not 3". Sizes may be a little off.
    [[nodiscard]] std::vector<std::string> missedBy(const std::vector<Piece>& pieces) const;

    /// Fewer than six blocks are no structure, unless they are wished.
    [[nodiscard]] std::size_t fewestBlocks() const { return static_cast<std::size_t>(std::min(6, blocks.value_or(6))); }
    bool operator==(const Wishes&) const = default;
};

} // namespace cairn
