#pragma once

#include "birds/level/level.h"

#include <cstdint>
#include <string>

namespace cairn {

struct ConstructiveOptions {
    /// Names from styleTable(); empty for all.
    std::vector<std::string> styles;
    /// The share of structures that are made to be their own mirror image. Some others are so by chance.
    double symmetricShare = 0.5;
    bool woodOnly = false;
    /// Whether structures are sound on the columns of a level matrix instead, for the sequence VAE. Some get TNT.
    bool dropGrid = false;
};

/// Structure number `index` of a seed: sound in the simulator, and exact on the cell grid.
[[nodiscard]] Level constructStructure(std::uint64_t seed, std::uint64_t index,
                                       const ConstructiveOptions& options = {});

} // namespace cairn
