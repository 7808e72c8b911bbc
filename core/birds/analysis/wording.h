#pragma once

#include "birds/analysis/effect.h"

/// The phrases that findings and suggestions are made of.
namespace cairn {

/// "0.4%" or "37%".
[[nodiscard]] std::string percentOf(double share);
/// "red".
[[nodiscard]] std::string colourOf(BirdType bird);
/// "2 red birds and 1 black bird".
[[nodiscard]] std::string describe(const std::vector<Bird>& birds);
/// "the wood post (piece 4)". `level` is that of a numberedOpening().
[[nodiscard]] std::string pieceNamed(const Level& level, std::size_t number);
/// "23° at 85% pull".
[[nodiscard]] std::string describe(const Shot& shot);
/// "a lob of 61° at the TNT (piece 3) kills 2 pigs".
[[nodiscard]] std::string describe(const Effect& effect, const Level& level);
/// "from a bird's hit".
[[nodiscard]] std::string causeOf(const Injury& death);

} // namespace cairn
