#include "doom_maps.h"

#include "batch.h"
#include "doom/wad.h"

namespace cairn::cli {

std::vector<NamedMap> mapsOf(const std::vector<std::string>& inputs) {
    std::vector<NamedMap> maps;
    std::vector<Path> names;
    for (const Path& file : filesOf(inputs, doomGame())) {
        try {
            Game::Contents wad = doomGame().read(file);
            std::ranges::for_each(wad.problems, fail);
            for (Content& content : wad.levels) {
                auto& map = std::get<doom::Map>(content);
                names.emplace_back(utf8Of(file.stem()) + "-" + map.name + ".wad");
                maps.push_back({file, {}, std::move(map)});
            }
        } catch (const Error& error) {
            fail(error.what());
        }
    }
    for (std::size_t i = 0; const std::string& stem : distinctStems(names))
        maps[i++].stem = stem;
    return maps;
}

} // namespace cairn::cli
