#include "zelda/dungeon.h"

#include "common/error.h"
#include "common/text.h"
#include "zelda/gvgai.h"

namespace cairn::zelda {
namespace {

Tile tileOf(char letter, const Mapping& mapping, const Path& file, long line) {
    if (const auto mapped = mapping.find(letter); mapped != mapping.end()) {
        if (!mapped->second.tile)
            throw FileError(file, line,
                            std::string("has a \"") + letter + "\" for " + mapped->second.sprites +
                                ", which Zelda does not have");
        return mapped->second.tile.value_or(Floor);
    }
    for (const TileInfo& info : tileTable())
        if (equalIgnoringCase({&info.letter, 1}, {&letter, 1}))
            return info.tile;
    // GVGAI takes a space for floor.
    if (letter == ' ')
        return Floor;
    const bool printable = letter > ' ' && letter < 127;
    throw FileError(file, line,
                    (printable ? std::string("has a \"") + letter + "\", which" : "has a character that") +
                        " is no Zelda tile; those are w . A + g 1 2 3");
}

Dungeon parseMapped(std::string_view bytes, const Path& file, Mapping mapping) {
    const std::string text = decodeText(bytes, file, true);
    const GvgaiText parts = splitGvgai(text);
    if (parts.isRules)
        throw FileError(file, "holds GVGAI's rules, and no level");
    for (const auto& [letter, meaning] : parts.mapping)
        mapping[letter] = meaning;
    Dungeon dungeon;
    for (const auto& [line, row] : parts.rows) {
        if (row.size() > kLongestSide || ++dungeon.height > kLongestSide)
            throw FileError(file, line, "is larger than 1,000 tiles a side");
        for (const char letter : row)
            dungeon.values.push_back(tileOf(letter, mapping, file, line));
        if (dungeon.height > 1 && std::ssize(row) != dungeon.width)
            throw FileError(file, line,
                            "has " + counted(row.size(), "tile") + " in this row, but " +
                                std::to_string(dungeon.width) + " in the first");
        dungeon.width = static_cast<int>(row.size());
    }
    if (dungeon.values.empty())
        throw FileError(file, "is empty");
    return dungeon;
}

} // namespace

const std::array<TileInfo, TileCount>& tileTable() {
    static constexpr std::array<TileInfo, TileCount> table = {{{Floor, "floor", '.'},
                                                               {Wall, "wall", 'w'},
                                                               {QuickEnemy, "quick enemy", '1'},
                                                               {NormalEnemy, "enemy", '2'},
                                                               {SlowEnemy, "slow enemy", '3'},
                                                               {Player, "player", 'A'},
                                                               {Key, "key", '+'},
                                                               {Goal, "goal", 'g'}}};
    return table;
}

Dungeon emptyDungeon(int width, int height) {
    return resized({}, width, height);
}

Dungeon resized(const Dungeon& dungeon, int width, int height) {
    return gridLike<Tile>(Dungeon(width, height), [&](int x, int y) {
        if (x == 0 || y == 0 || x + 1 == width || y + 1 == height)
            return Wall;
        return x + 1 < dungeon.width && y + 1 < dungeon.height ? dungeon.at(x, y) : Floor;
    });
}

std::vector<Pixel> placesOf(const Dungeon& dungeon, Tile tile) {
    std::vector<Pixel> places;
    forEachPixel(dungeon, [&](int x, int y) {
        if (dungeon.at(x, y) == tile)
            places.push_back({x, y});
    });
    return places;
}

Dungeon parseDungeon(std::string_view bytes, const Path& file) {
    return parseMapped(bytes, file, {});
}

Dungeon readDungeon(const Path& file) {
    return parseMapped(readFile(file, 8 * kMegabyte), file, mappingBeside(file));
}

std::string toText(const Dungeon& dungeon) {
    std::string text;
    forEachPixel(dungeon, [&](int x, int y) {
        text += tileTable()[dungeon.at(x, y)].letter;
        text += x + 1 == dungeon.width ? "\n" : "";
    });
    return text;
}

void writeDungeon(const Path& file, const Dungeon& dungeon) {
    writeFile(file, toText(dungeon));
}

} // namespace cairn::zelda
