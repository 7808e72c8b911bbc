#pragma once

#include "birds/dataset/blueprint.h"
#include "common/random.h"

#include <string_view>

namespace cairn {

struct Style {
    std::string_view name;
    /// The heights that suit it, in cells.
    int lowest;
    int tallest;
    /// Lays out the blocks, no higher than `height` cells. The result may be spoiled.
    void (*lay)(Blueprint& plan, Random& random, int height, bool symmetric);
};

/// Tower, pyramid, bridge, gate and house.
[[nodiscard]] const std::vector<Style>& styleTable();

} // namespace cairn
