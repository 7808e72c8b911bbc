#pragma once

#include "birds/design/architect.h"

namespace cairn {

/// The outline of the pieces' blocks, as a drawing to design for.
[[nodiscard]] Drawing outlineDrawingOf(const std::vector<Piece>& pieces);

/// The pieces with the `chosen` ones made anew in the same outline. Those of them that carry something that stays keep
/// their heights, and only change their thickness and material. All others stay exactly.
[[nodiscard]] std::vector<Piece> reroll(const std::vector<Piece>& pieces, const std::vector<bool>& chosen,
                                        std::uint64_t seed, std::uint64_t way, DesignOptions options = {});

} // namespace cairn
