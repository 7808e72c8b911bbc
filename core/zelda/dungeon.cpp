#include "zelda/dungeon.h"

#include "common/error.h"
#include "common/text.h"

namespace cairn::zelda {
namespace {

Tile tileOf(char letter, const Path& file, long line) {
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
    const std::string text = decodeText(bytes, file, true);
    Dungeon dungeon;
    long line = 0;
    for (std::string_view rest = text; !rest.empty();) {
        const std::size_t end = std::min(rest.find_first_of("\r\n"), rest.size());
        const std::string_view row = trimmed(rest.substr(0, end));
        rest.remove_prefix(std::min(rest.size(), end + (rest.substr(end, 2) == "\r\n" ? 2 : 1)));
        ++line;
        if (row.empty())
            continue;
        if (row.size() > kLongestSide || ++dungeon.height > kLongestSide)
            throw FileError(file, line, "is larger than 1,000 tiles a side");
        for (const char letter : row)
            dungeon.values.push_back(tileOf(letter, file, line));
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

Dungeon readDungeon(const Path& file) {
    return parseDungeon(readFile(file, 8 * kMegabyte), file);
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
