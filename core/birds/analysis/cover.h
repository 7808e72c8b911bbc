#pragma once

#include "birds/level/level.h"
#include "common/random.h"

/// What keeps birds from a pig, and how to build more of it. Where there is no room, a shield is empty.
namespace cairn {

/// The thickness of the blocks and rock over the piece and before it, in game units, each up to a limit.
[[nodiscard]] double coverOf(const Piece& piece, const std::vector<Piece>& pieces);

/// The piece at each place in the box where it could rest among the others.
[[nodiscard]] std::vector<Piece> seatsAmong(const std::vector<Piece>& others, const Piece& piece, const Box& within);
/// The same in, on and beside their structures.
[[nodiscard]] inline std::vector<Piece> seatsAmong(const std::vector<Piece>& others, const Piece& piece) {
    constexpr double kBeside = 1.2;
    return seatsAmong(others, piece, structureBounds(others).grown(kBeside));
}

[[nodiscard]] std::vector<Piece> hutOver(const Level& level, const Piece& pig);
/// These two stand before the pig's structure.
[[nodiscard]] std::vector<Piece> wallBefore(const Level& level, const Piece& pig, Random& random);
[[nodiscard]] std::vector<Piece> rockBefore(const Level& level, const Piece& pig, Random& random);
[[nodiscard]] std::vector<Piece> rockOver(const Level& level, const Piece& pig, Random& random);

} // namespace cairn
