#pragma once

#include "birds/puzzle/landscape.h"

/// What makes a frame of posts and planks look built to last. The caller must see whether it all stands.
namespace cairn {

/// For some of the empty rooms: a truss along a storey, single braces, inner shells and masonry. Those within `solid`
/// all get masonry.
[[nodiscard]] std::vector<Piece> bracingFor(const std::vector<Piece>& pieces, const Box& solid, Random& random);

/// On the section's verge: a leaning prop, a stepped pier or a second wall.
[[nodiscard]] std::vector<Piece> buttressFor(const Section& section, const std::vector<Piece>& pieces, Random& random);

} // namespace cairn
