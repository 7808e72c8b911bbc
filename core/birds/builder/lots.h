#pragma once

#include "birds/assembly/site.h"

/// Where in a level a builder can work.
namespace cairn {

struct Lot {
    double axis = 0;
    /// What it may fill. Its bottom is the ground or the top of a platform.
    Box room;
    /// What stands there already.
    std::vector<Piece> given;
    /// The platforms under and around it.
    std::vector<Piece> ground;
};

/// One for each structure, with room up to its neighbours. With no structure, one on the highest flat top at `emptyX`.
/// With `apart`, neighbours that do not touch count as one only if they are about equally high.
[[nodiscard]] std::vector<Lot> lotsOf(const std::vector<Piece>& pieces, double emptyX, bool apart = false);
/// The lot whose room is the region.
[[nodiscard]] Lot lotIn(const std::vector<Piece>& pieces, const Box& region);

/// With the lot's given pieces as entries, as far as they lie as forms do, and all other `pieces` as scenery.
[[nodiscard]] Site siteOf(const Lot& lot, const std::vector<Piece>& pieces);

} // namespace cairn
