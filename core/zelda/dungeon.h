#pragma once

#include "common/files.h"
#include "image/regions.h"

/// Levels of GVGAI's Zelda.
namespace cairn::zelda {

/// Also the layers of a network's image.
enum Tile : std::uint8_t { Floor, Wall, QuickEnemy, NormalEnemy, SlowEnemy, Player, Key, Goal, TileCount };

struct TileInfo {
    Tile tile;
    std::string_view name;
    char letter;
};

[[nodiscard]] const std::array<TileInfo, TileCount>& tileTable();
[[nodiscard]] constexpr bool isEnemy(Tile tile) {
    return tile >= QuickEnemy && tile <= SlowEnemy;
}
/// A playable level has exactly one of each.
constexpr std::array<Tile, 3> kSpecialTiles = {Player, Key, Goal};

using Dungeon = Grid<Tile>;
constexpr int kLongestSide = 1000;

/// Floor, with walls around it.
[[nodiscard]] Dungeon emptyDungeon(int width = 16, int height = 12);
/// Keeps the top left part, and moves the outer walls.
[[nodiscard]] Dungeon resized(const Dungeon& dungeon, int width, int height);
[[nodiscard]] std::vector<Pixel> placesOf(const Dungeon& dungeon, Tile tile);

/// Throws a FileError with the line and the cause. `file` is only used in messages.
[[nodiscard]] Dungeon parseDungeon(std::string_view bytes, const Path& file);
/// NAME_lvlN.txt takes its letters from the rules in NAME.txt beside it, if there are any.
[[nodiscard]] Dungeon readDungeon(const Path& file);
/// Whether it holds GVGAI's rules, which share a folder and an extension with its levels.
[[nodiscard]] bool isRulesFile(const Path& file);
[[nodiscard]] std::string toText(const Dungeon& dungeon);
void writeDungeon(const Path& file, const Dungeon& dungeon);

} // namespace cairn::zelda
