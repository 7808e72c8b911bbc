#pragma once

#include <string_view>

namespace cairn {

/// A measure of any game's levels, as sliders, filters and goals see it.
struct Scale {
    std::string_view name;
    std::string_view summary;
    /// The high end of the usual values: the range of a slider, and the unit in which objectives are combined.
    double usualMost = 1;
    bool whole = false;
    /// Whether it takes so long that it is only measured when a goal names it.
    bool slow = false;
    double usualLeast = 0;
    /// Whether it tells good levels apart. A search keeps only those, so it cannot be steered by one that does not.
    bool steers = true;
};

} // namespace cairn
