#pragma once

#include "birds/repair/repair.h"
#include "birds/statics/construction.h"

namespace cairn {

/// Builds `pieces` again from the ground up, each as near to its old place as balance allows, by a beam search.
/// Those marked in `pinned` stay exactly where they are. A solid's source is its index in `pieces`.
[[nodiscard]] Construction rebuild(const std::vector<Piece>& pieces, const std::vector<bool>& pinned,
                                   const StaticRules& rules, const RepairOptions& options);

/// Whether TNT takes its place before the blocks around it, which must then make room, or after all of them.
enum class TntTurn : std::uint8_t { Early, Last };

[[nodiscard]] Construction rebuild(const std::vector<Piece>& pieces, const std::vector<bool>& pinned,
                                   const StaticRules& rules, const RepairOptions& options, TntTurn tntTurn);

} // namespace cairn
