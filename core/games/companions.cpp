#include "games/companions.h"

#include "birds/level/xml.h"
#include "birds/play/agents.h"
#include "common/error.h"
#include "doom/demo.h"

namespace cairn {

namespace {

/// As when a level is only converted to another dialect.
bool holdsSameLevel(const Path& file, std::string_view bytes) {
    try {
        return readLevel(file) == parseLevel(bytes, file);
    } catch (const Error&) {
        return false;
    }
}

} // namespace

std::vector<Path> companionsOutdatedBy(const Path& file, std::string_view bytes) {
    constexpr int kMostMaps = 32;
    std::vector<Path> files;
    if (extensionOf(file) == ".xml" && std::filesystem::exists(solutionFileOf(file)) && !holdsSameLevel(file, bytes))
        files.push_back(solutionFileOf(file));
    // The demo of a pack's second map is named as that of a WAD "NAME-02.wad" would be.
    for (int map = 1; extensionOf(file) == ".wad" && map <= kMostMaps; ++map)
        if (const Path demo = doom::demoFileOf(file, map);
            map == 1 || !std::filesystem::exists(Path(demo).replace_extension(".wad")))
            files.push_back(demo);
    return files;
}

} // namespace cairn
