#pragma once

#include "birds/dataset/constructive.h"

namespace cairn::test {

/// Of straight rectangles and small pigs, which every encoding holds.
inline Level plainStructure(std::uint64_t seed, std::uint64_t index, ConstructiveOptions options = {}) {
    options.styles = {"tower", "pyramid", "bridge", "gate", "house"};
    return constructStructure(seed, index, options);
}

} // namespace cairn::test
