#pragma once

#include "birds/puzzle/whole_level.h"

/// The parameters.txt of the AIBirds level generation competition.
namespace cairn {

/// One block of four lines.
struct Order {
    /// Of the block's first line, from 1.
    long line = 1;
    std::size_t count = 0;
    std::vector<std::pair<PieceType, Material>> forbidden;
    std::size_t leastPigs = 1;
    std::size_t mostPigs = 1;
    double minutes = 0;
};

/// Throws a FileError with the line of whatever is malformed or cannot be met.
[[nodiscard]] std::vector<Order> parseOrders(std::string_view bytes, const Path& file);

/// Level `index` of a seed, to that order. It is proved solvable if that can be done, and has a warning if not. With
/// `hurried` only its idea is proved, which is several times quicker.
[[nodiscard]] WholeLevel levelToOrder(const Generator& generator, const Order& order, std::uint64_t seed,
                                      std::uint64_t index, bool hurried, const Progress& progress = {});

} // namespace cairn
