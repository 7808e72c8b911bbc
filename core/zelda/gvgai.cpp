#include "zelda/gvgai.h"

#include "common/error.h"
#include "common/text.h"

#include <sstream>

namespace cairn::zelda {
namespace {

Meaning meaningOf(std::string_view sprites) {
    static const std::map<std::string, Tile> tiles = {{"floor", Floor},
                                                      {"wall", Wall},
                                                      {"key", Key},
                                                      {"goal", Goal},
                                                      {"nokey", Player},
                                                      {"withkey", Player},
                                                      {"avatar", Player},
                                                      {"monsterquick", QuickEnemy},
                                                      {"monsternormal", NormalEnemy},
                                                      {"monsterslow", SlowEnemy}};
    Meaning meaning{Floor, std::string(sprites)};
    std::istringstream words(lowerCase(sprites));
    for (std::string word; words >> word && word[0] != '#' && meaning.tile;)
        meaning.tile =
            tiles.contains(word) ? std::optional(std::max(meaning.tile.value_or(Floor), tiles.at(word))) : std::nullopt;
    return meaning;
}

/// Empty if it cannot be read; whoever reads it as a level will say why.
std::string textIn(const Path& file) {
    try {
        return decodeText(readFile(file, kMegabyte), file, true);
    } catch (const Error&) {
        return {};
    }
}

} // namespace

GvgaiText splitGvgai(std::string_view text) {
    GvgaiText parts;
    std::string_view section = "LevelDescription";
    bool hasSprites = false;
    for (long line = 1; !text.empty() && parts.rows.size() <= kLongestSide; ++line) {
        const std::string_view row = takeLine(text);
        const std::string_view word = row.substr(0, row.find_first_of(" \t#"));
        const std::size_t arrow = row.find('>', 1);
        if (word == "LevelDescription" || word == "LevelMapping" || word == "BasicGame" || word == "SpriteSet" ||
            word == "InteractionSet" || word == "TerminationSet") {
            section = word;
            hasSprites = hasSprites || word == "SpriteSet";
        } else if (section == "LevelMapping" && arrow != std::string_view::npos &&
                   trimmed(row.substr(0, arrow)).size() == 1) {
            parts.mapping[row[0]] = meaningOf(trimmed(row.substr(arrow + 1)));
        } else if (section == "LevelDescription" && !row.empty()) {
            parts.rows.emplace_back(line, row);
        }
    }
    parts.isRules = hasSprites && text.empty() && section != "LevelDescription";
    return parts;
}

Mapping mappingBeside(const Path& level) {
    const std::string name = utf8Of(level.stem());
    const std::size_t end = name.rfind("_lvl");
    return end == std::string::npos ? Mapping()
                                    : splitGvgai(textIn(level.parent_path() / (name.substr(0, end) + ".txt"))).mapping;
}

bool isRulesFile(const Path& file) {
    return splitGvgai(textIn(file)).isRules;
}

} // namespace cairn::zelda
