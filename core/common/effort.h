#pragma once

#include <cstdint>

namespace cairn {

/// How long a search may take.
enum class Effort : std::uint8_t {
    /// For a moving pen, or a caller who can simply try again: fewer candidates, and fewer checks of each.
    Quick,
    Thorough
};

} // namespace cairn
