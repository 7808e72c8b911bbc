#pragma once

#include "birds/level/level.h"

#include <cstdint>
#include <string>

namespace cairn {

struct ConstructiveOptions {
    /// Names from familyNames(); empty for all.
    std::vector<std::string> styles;
    /// The share of structures that are made to be their own mirror image. Some others are so by chance.
    double symmetricShare = 0.35;
    bool woodOnly = false;
    /// Whether structures are sound on the columns of a level matrix instead, for the sequence VAE. Some get TNT.
    bool dropGrid = false;
    /// Whether planks may lean, as rafters and ramps. A GAN's cells cannot hold those.
    bool leaning = true;
};

/// The attribute of a level that names its family, by which a builder learns them.
constexpr const char* kFamilyAttribute = "family";

/// Castles, ships and the like, and then the plain ones: tower, pyramid, bridge, gate and house.
[[nodiscard]] std::vector<std::string> familyNames();

/// Structure number `index` of a seed: sound, firm and clean, and no larger than the cell grid.
[[nodiscard]] Level constructStructure(std::uint64_t seed, std::uint64_t index,
                                       const ConstructiveOptions& options = {});

} // namespace cairn
