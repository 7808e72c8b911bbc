#pragma once

#include "birds/dataset/constructive.h"
#include "birds/dataset/styles.h"
#include "common/table.h"

namespace cairn::test {

/// Of straight rectangles and small pigs, which every encoding holds.
inline Level plainStructure(std::uint64_t seed, std::uint64_t index, ConstructiveOptions options = {}) {
    options.styles = namesOf(styleTable());
    return constructStructure(seed, index, options);
}

} // namespace cairn::test
