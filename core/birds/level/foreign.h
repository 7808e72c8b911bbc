#pragma once

#include "birds/level/level.h"

/// What a level holds for other forks of the game.
namespace cairn {

/// Whether it stands among the birds or the objects, where the stock game cannot load it.
[[nodiscard]] bool breaksTheStockGame(const ForeignElement& element);

/// Such as "Block GlassBeam".
[[nodiscard]] std::string describe(const ForeignElement& element);

/// Where each foreign object that has a place stands.
[[nodiscard]] std::vector<Point> placeholdersOf(const Level& level);

/// Those among the pieces, which no simulation can take into account.
[[nodiscard]] int unknownObjectsIn(const Level& level);
/// To follow a verdict; empty for none.
[[nodiscard]] std::string remarkOnUnknown(int objects);

[[nodiscard]] Level forTheStockGame(Level level);

/// A sentence that names what Cairn does not know, for a level that was read; none for a stock level.
[[nodiscard]] std::vector<std::string> foreignNotesOn(const Level& level);
/// A sentence that names what forTheStockGame() takes out; none if that is nothing.
[[nodiscard]] std::vector<std::string> leftOutOf(const Level& level);

} // namespace cairn
