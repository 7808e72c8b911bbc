#include "birds/link/level_pack.h"

#include "birds/level/xml.h"
#include "common/error.h"
#include "common/text.h"

namespace cairn {

Path levelFolderOf(const Path& game) {
    namespace fs = std::filesystem;
    std::error_code error;
    const Path folder = fs::is_regular_file(game, error) ? fs::absolute(game).parent_path() : game;
    if (!fs::is_directory(folder, error))
        throw FileError(game, "no such folder");
    if (fs::canonical(folder).filename() == "Levels")
        return folder;
    std::vector<Path> candidates{folder, folder / "Contents" / "Resources" / "Data"};
    for (const fs::directory_entry& entry : fs::directory_iterator(folder, error))
        candidates.push_back(entry.path());
    std::ranges::sort(candidates);
    for (const Path& data : candidates)
        if (fs::is_directory(data / "StreamingAssets", error))
            return data / "StreamingAssets" / "Levels";
    throw FileError(game, "is not a Science Birds folder: it has no StreamingAssets");
}

Path packFileOf(const Path& levelFolder, int number) {
    return levelFolder / ("level-" + zeroPadded(static_cast<std::size_t>(number), 2) + ".xml");
}

int nextFreeNumber(const Path& levelFolder) {
    int next = kFirstCustomLevel;
    if (std::filesystem::is_directory(levelFolder))
        for (const Path& file : listFiles(levelFolder, {".xml"}))
            if (const std::string stem = lowerCase(utf8Of(file.stem())); stem.starts_with("level-"))
                next =
                    std::max(next, static_cast<int>(std::clamp(parseNumber(stem.substr(6)).value_or(0), 0.0, 1e6)) + 1);
    return next;
}

std::vector<Path> filesInTheWay(const Path& levelFolder, int first, std::size_t count) {
    std::vector<Path> files;
    for (int number = first; number < first + static_cast<int>(count); ++number)
        if (std::filesystem::exists(packFileOf(levelFolder, number)))
            files.push_back(packFileOf(levelFolder, number));
    return files;
}

std::vector<Path> writeForkPack(const Path& levelFolder, const std::vector<Level>& levels, int first, bool overwrite) {
    if (const std::vector<Path> taken = filesInTheWay(levelFolder, first, levels.size()); !overwrite && !taken.empty())
        throw FileError(taken.front(), "exists already, so nothing was written");
    std::vector<Path> files;
    for (const Level& level : levels)
        writeLevel(files.emplace_back(packFileOf(levelFolder, first++)), level);
    return files;
}

std::vector<Path> writeLevelPack(const Path& levelFolder, const std::vector<Level>& levels, int first, bool overwrite) {
    std::vector<Level> stock;
    std::ranges::transform(levels, std::back_inserter(stock), forTheStockGame);
    return writeForkPack(levelFolder, stock, first, overwrite);
}

int gameIndexOf(const Path& levelFile) {
    // The game lists its folder in plain alphabetical order, whatever numbers the names have.
    const auto earlier = std::ranges::count_if(listFiles(levelFile.parent_path(), {".xml"}), [&](const Path& file) {
        return file.parent_path() == levelFile.parent_path() && utf8Of(file.filename()) < utf8Of(levelFile.filename());
    });
    return kFirstCustomLevel + static_cast<int>(earlier);
}

} // namespace cairn
