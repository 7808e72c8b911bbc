#include "birds/level/level_files.h"

#include "birds/level/chrome.h"
#include "birds/level/xml.h"
#include "common/files.h"
#include "common/members.h"
#include "common/text.h"

namespace cairn {
namespace {

std::vector<Json> entriesOf(const Json& pack, const Path& file) {
    return kPackFormat.read(pack, file, [](const Json& json) {
        auto entries = json.at("levels").get<std::vector<Json>>();
        for (const Json& entry : entries)
            static_cast<void>(entry.at("level").get_ref<const std::string&>());
        return entries;
    });
}

std::vector<Json> readEntries(const Path& file) {
    return entriesOf(readJson(file), file);
}

/// XML only, or a file could nest itself without end.
Level levelOfEntry(const Json& entry, const Path& file) {
    const auto& xml = entry.at("level").get_ref<const std::string&>();
    if (!xml.starts_with('<'))
        throw FileError(file, "is damaged: its level is no XML");
    return parseLevel(xml, file);
}

} // namespace

Level levelOfJson(const Json& json, const Path& file) {
    if (json.contains("world"))
        return levelOfChrome(json, file);
    const Json format = json.is_object() ? json.value("format", Json()) : Json();
    if (format == kPackFormat.name) {
        const std::vector<Json> entries = entriesOf(json, file);
        if (entries.size() != 1)
            throw FileError(file, "holds " + counted(entries.size(), "level") +
                                      ", and one is needed here; name it as " +
                                      utf8Of(membersOf(file.filename(), 1).front()));
        return levelOfEntry(entries.front(), file);
    }
    if (format != kProjectFormat.name)
        throw FileError(file, "is JSON, but no project, pack or level of Angry Birds Chrome");
    if (json.contains("zelda") || json.contains("doom"))
        throw FileError(file, "is a project for another game than Science Birds");
    return kProjectFormat.read(json, file, [&](const Json& project) { return levelOfEntry(project, file); });
}

std::vector<Path> levelsInFile(const Path& file) {
    if (extensionOf(file) != kPackExtension)
        return {file};
    const std::size_t count = lastRead(file, readEntries)->size();
    if (count == 0)
        throw FileError(file, "has no levels");
    return membersOf(file, count);
}

std::optional<Json> packEntryAt(const Path& path) {
    const auto number = memberNumberOf(path);
    if (!number || extensionOf(path.parent_path()) != kPackExtension)
        return std::nullopt;
    const auto entries = lastRead(path.parent_path(), readEntries);
    if (*number >= entries->size())
        throw FileError(path.parent_path(), "has only " + counted(entries->size(), "level"));
    return (*entries)[*number];
}

} // namespace cairn
