// A visit first writes down what it is about to do, so that whoever comes next can undo it after a kill.

#include "birds/link/visiting_levels.h"

#include "birds/level/foreign.h"
#include "birds/level/xml.h"
#include "birds/link/level_pack.h"
#include "common/json.h"
#include "common/outputs.h"
#include "common/text.h"

namespace cairn {

namespace {

namespace fs = std::filesystem;

constexpr Format kVisitFormat{"cairn-visit", 1};

struct Visitor {
    Path file;
    std::string xml;
    /// Where the file that was there waits, under a name that the game passes over. Empty if there was none.
    Path aside;
};

Path recordOf(const Path& folder) {
    return folder / ".cairn-visit.json";
}

FolderLock lockForVisit(const Path& folder) {
    return {folder, "test in the game"};
}

void writeRecord(const Path& folder, const std::vector<Visitor>& visitors) {
    Json json = kVisitFormat.header();
    Json& rows = json["levels"] = Json::array();
    for (const Visitor& visitor : visitors)
        rows.push_back({{"file", utf8Of(visitor.file.filename())},
                        {"aside", utf8Of(visitor.aside.filename())},
                        {"level", visitor.xml}});
    writeJson(recordOf(folder), json);
}

std::vector<Visitor> readRecord(const Path& folder) {
    return kVisitFormat.read(readJson(recordOf(folder)), recordOf(folder), [&](const Json& json) {
        std::vector<Visitor> visitors;
        for (const Json& row : json.at("levels")) {
            const auto fileAt = [&](const char* key) {
                const Path name = Path(row.at(key).get<std::string>()).filename();
                return name.empty() ? name : folder / name;
            };
            visitors.push_back({fileAt("file"), row.at("level"), fileAt("aside")});
        }
        return visitors;
    });
}

/// Returns a sentence for each of the user's levels that could not be put back.
std::vector<std::string> undoVisit(const Path& folder) {
    std::vector<std::string> problems;
    for (const auto& [file, xml, aside] : readRecord(folder)) {
        const bool waits = !aside.empty() && fs::exists(aside);
        // If the user's own was never set aside, it is still in its place, whatever it holds.
        if ((waits || aside.empty()) && fs::is_regular_file(file) && fs::file_size(file) == xml.size() &&
            readFile(file, xml.size()) == xml)
            fs::remove(file);
        if (waits && fs::exists(file))
            problems.push_back(utf8Of(file) +
                               ": has changed since a test in the game set its first content aside, as " +
                               utf8Of(aside.filename()));
        else if (waits)
            fs::rename(aside, file);
    }
    fs::remove(recordOf(folder));
    return problems;
}

void tryToUndoVisit(const Path& folder) noexcept {
    try {
        undoVisit(folder);
    } catch (const std::exception&) {
        // The record stays, so the next run tries again and reports it.
        return;
    }
}

} // namespace

VisitingLevels::VisitingLevels(const Path& levelFolder, const std::vector<Level>& levels, int first, bool overwrite,
                               bool keepForeign)
    : m_folder(levelFolder), m_lock(lockForVisit(levelFolder)) {
    if (fs::exists(recordOf(m_folder)))
        undoVisit(m_folder);
    if (const std::vector<Path> taken = filesInTheWay(m_folder, first, levels.size()); !overwrite && !taken.empty())
        throw FileError(taken.front(), "exists already, so nothing was written");
    std::vector<Visitor> visitors;
    for (const Level& level : levels) {
        const Path& file = m_files.emplace_back(packFileOf(m_folder, first++));
        Path aside = file;
        while (fs::exists(aside))
            aside += ".kept";
        visitors.push_back({file, toXml(keepForeign ? level : forTheStockGame(level)), aside == file ? Path() : aside});
    }
    // The solutions of the levels that wait must stay where they are.
    const Outputs unguarded({.within = m_folder, .overwrite = true});
    writeRecord(m_folder, visitors);
    try {
        for (const auto& [file, xml, aside] : visitors) {
            std::error_code error;
            if (!aside.empty())
                fs::rename(file, aside, error);
            if (error)
                throw FileError(file, "cannot be set aside: " + error.message());
            writeFile(file, xml);
        }
    } catch (...) {
        tryToUndoVisit(m_folder);
        throw;
    }
}

VisitingLevels::~VisitingLevels() {
    tryToUndoVisit(m_folder);
}

std::vector<std::string> endKilledVisit(const Path& levelFolder) {
    if (!fs::exists(recordOf(levelFolder)))
        return {};
    const FolderLock lock = lockForVisit(levelFolder);
    std::vector<std::string> notes = undoVisit(levelFolder);
    notes.insert(notes.begin(), utf8Of(levelFolder) + ": a test in the game was killed; its levels are now taken out, "
                                                      "and those that were there are back");
    return notes;
}

} // namespace cairn
