#pragma once

#include "zelda/dungeon.h"

#include <map>
#include <optional>

/// GVGAI's files: rules, levels, and levels that say what their own letters mean.
namespace cairn::zelda {

struct Meaning {
    /// Nothing if one of the sprites is not Zelda's.
    std::optional<Tile> tile;
    std::string sprites;
};
using Mapping = std::map<char, Meaning>;

struct GvgaiText {
    bool isRules = false;
    Mapping mapping;
    /// Each with the number of its line. They point into the text.
    std::vector<std::pair<long, std::string_view>> rows;
};

[[nodiscard]] GvgaiText splitGvgai(std::string_view text);

/// Of the rules that belong to a level's file; empty if there are none.
[[nodiscard]] Mapping mappingBeside(const Path& level);

} // namespace cairn::zelda
