#pragma once

#include "common/files.h"
#include "doom/map.h"

/// IWADs, PWADs and PK3 archives, with maps in the DOOM, the Hexen or the UDMF format.
namespace cairn::doom {

struct Wad {
    std::vector<Map> maps;
    /// One message for each map that could not be read.
    std::vector<std::string> problems;
};

/// Throws a FileError if the file is no WAD, is cut off, or has no map that can be read.
[[nodiscard]] Wad parseWad(std::string_view bytes, const Path& file);
[[nodiscard]] Wad readWad(const Path& file);

/// A PWAD without nodes, which editors open but the engine does not.
[[nodiscard]] std::string toWad(const Map& map);
/// A PWAD that plays, with nodes from zdbsp. Throws an Error if that is not installed.
void writeWad(const Path& file, const Map& map);

/// The same for several maps, each under its name.
void writePack(const Path& file, const std::vector<Map>& maps);

} // namespace cairn::doom
