#include "birds/link/level_pack.h"

#include "birds/level/stage.h"
#include "birds/level/xml.h"
#include "birds/link/phy_q.h"
#include "common/error.h"
#include "common/text.h"
#include <map>

namespace cairn {

namespace {

/// The stock game comes with it.
constexpr std::string_view kShippedLevel = "level-4.xml";
/// Names that begin so come after every numbered one.
constexpr std::string_view kLastPrefix = "level-x";

/// By name, which is the game's order. A level that is not named by a number has none.
std::map<std::string, std::optional<int>> levelNumbersIn(const Path& folder) {
    std::map<std::string, std::optional<int>> levels;
    for (const Path& file : std::filesystem::is_directory(folder) ? listFiles(folder, {".xml"}) : std::vector<Path>()) {
        if (file.parent_path() != folder)
            continue;
        const std::string stem = lowerCase(utf8Of(file.stem()));
        std::optional<int>& number = levels[utf8Of(file.filename())];
        if (const auto value =
                parseNumber(stem.substr(std::min(stem.size(), stem.starts_with(kLastPrefix) ? kLastPrefix.size() : 6)));
            value && stem.starts_with("level-"))
            number = static_cast<int>(std::clamp(*value, 0.0, 1e6));
    }
    return levels;
}

bool isReplaced(const std::pair<const std::string, std::optional<int>>& level, int first, std::size_t count) {
    return level.first != kShippedLevel && level.second >= first && level.second < first + static_cast<int>(count);
}

Path stockLevelFolderOf(const Path& game) {
    std::error_code error;
    const Path folder =
        std::filesystem::is_regular_file(game, error) ? std::filesystem::absolute(game).parent_path() : game;
    if (!std::filesystem::is_directory(folder, error))
        throw FileError(game, "no such folder");
    if (std::filesystem::canonical(folder).filename() == "Levels")
        return folder;
    std::vector<Path> candidates{folder, folder / "Contents" / "Resources" / "Data"};
    for (const std::filesystem::directory_entry& entry : std::filesystem::directory_iterator(folder, error))
        candidates.push_back(entry.path());
    std::ranges::sort(candidates);
    for (const Path& data : candidates)
        if (std::filesystem::is_directory(data / "StreamingAssets", error))
            return data / "StreamingAssets" / "Levels";
    throw FileError(game, "is neither the folder nor the program of Science Birds, since no StreamingAssets is there");
}

} // namespace

Path levelFolderOf(const Path& game) {
    const Path folder = stockLevelFolderOf(game);
    return phyQLevelFolderIn(folder).value_or(folder);
}

Path packFileOf(const Path& levelFolder, int number) {
    return levelFolder / ("level-" + zeroPadded(static_cast<std::size_t>(number), 2) + ".xml");
}

std::vector<Path> packFilesOf(const Path& levelFolder, int first, std::size_t count) {
    constexpr std::size_t kMostDigits = 7;
    auto others = levelNumbersIn(levelFolder);
    std::erase_if(others, [&](const auto& level) { return isReplaced(level, first, count); });
    std::vector<std::string> names(count);
    for (std::size_t digits = 2; digits <= kMostDigits + 1 && count > 0; ++digits) {
        for (std::size_t i = 0; i < count; ++i)
            names[i] = std::string(digits > kMostDigits ? kLastPrefix : "level-") +
                       zeroPadded(first + i, std::min(digits, kMostDigits)) + ".xml";
        const auto spoilsTheOrder = [&](const auto& other) {
            const bool earlier = other.first != kShippedLevel && other.second && other.second < first;
            return other.first >= names.front() && (earlier || other.first <= names.back());
        };
        if (std::ranges::is_sorted(names) && std::ranges::none_of(others, spoilsTheOrder))
            break;
    }
    std::vector<Path> files;
    std::ranges::transform(names, std::back_inserter(files),
                           [&](const std::string& name) { return levelFolder / name; });
    return files;
}

int nextFreeNumber(const Path& levelFolder) {
    int next = kFirstCustomLevel;
    for (const auto& [name, number] : levelNumbersIn(levelFolder))
        next = std::max(next, number.value_or(0) + 1);
    return next;
}

std::vector<Path> filesInTheWay(const Path& levelFolder, int first, std::size_t count) {
    std::vector<Path> files;
    for (const auto& level : levelNumbersIn(levelFolder))
        if (isReplaced(level, first, count))
            files.push_back(levelFolder / level.first);
    return files;
}

std::vector<Path> writeForkPack(const Path& levelFolder, const std::vector<Level>& levels, int first, bool overwrite) {
    const std::vector<Path> taken = filesInTheWay(levelFolder, first, levels.size());
    if (!overwrite && !taken.empty())
        throw FileError(taken.front(), "exists already, so nothing was written");
    std::vector<Path> files = packFilesOf(levelFolder, first, levels.size());
    for (std::size_t i = 0; i < levels.size(); ++i)
        writeLevel(files[i], levels[i]);
    for (const Path& replaced : taken)
        if (std::ranges::count(files, replaced) == 0)
            std::filesystem::remove(replaced);
    return files;
}

std::vector<Path> writeLevelPack(const Path& levelFolder, const std::vector<Level>& levels, int first, bool overwrite) {
    std::vector<Level> stock;
    std::ranges::transform(levels, std::back_inserter(stock), forTheStockGame);
    return writeForkPack(levelFolder, stock, first, overwrite);
}

std::vector<std::string> finishExport(const std::vector<Path>& files) {
    if (files.empty())
        return {};
    if (isPhyQLevelFolder(files.front().parent_path()))
        return writePhyQConfig(files.front().parent_path());
    const auto shown = static_cast<std::size_t>(std::max(0, kLevelsInMenu + 1 - gameIndexOf(files.front())));
    if (shown >= files.size())
        return {};
    return {utf8Of(files[shown]) + ": the game's menu shows " + std::to_string(kLevelsInMenu) + " levels, so " +
            counted(files.size() - shown, "level") + " from this one on can only be reached by Next"};
}

int gameIndexOf(const Path& levelFile) {
    // The game lists its folder in plain alphabetical order, whatever numbers the names have.
    const auto earlier = std::ranges::count_if(listFiles(levelFile.parent_path(), {".xml"}), [&](const Path& file) {
        return file.parent_path() == levelFile.parent_path() && utf8Of(file.filename()) < utf8Of(levelFile.filename());
    });
    return kFirstCustomLevel + static_cast<int>(earlier);
}

} // namespace cairn
