#pragma once

#include "birds/pack/pack.h"

namespace cairn {

/// What level `index` of a campaign of `count` is to be. Ideas come in one at a time, each bird with the idea that
/// needs it, and neighbours share neither idea nor landscape.
[[nodiscard]] WholeLevelOptions campaignLevel(std::uint64_t seed, std::size_t index, std::size_t count);

/// On all cores. The same seed and count give the same pack.
[[nodiscard]] Pack makePack(const Generator& generator, std::uint64_t seed, std::size_t count,
                            const Progress& progress = {});

} // namespace cairn
