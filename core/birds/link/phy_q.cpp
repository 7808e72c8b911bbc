#include "birds/link/phy_q.h"

#include "common/outputs.h"
#include "common/text.h"

#include <pugixml.hpp>

#include <sstream>

namespace cairn {
namespace {

/// The first by name.
std::optional<Path> subfolderOf(const Path& folder, std::string_view prefix) {
    std::optional<Path> first;
    std::error_code ignored;
    for (const auto& entry : std::filesystem::directory_iterator(folder, ignored))
        if (entry.is_directory(ignored) && utf8Of(entry.path().filename()).starts_with(prefix) &&
            (!first || entry.path() < *first))
            first = entry.path();
    return first;
}

pugi::xml_node addElement(pugi::xml_node parent, const char* name,
                          std::initializer_list<std::pair<const char*, const char*>> attributes = {}) {
    pugi::xml_node node = parent.append_child(name);
    for (const auto& [key, value] : attributes)
        node.append_attribute(key) = value;
    return node;
}

std::string configOf(std::vector<Path> levels, const Path& programFolder) {
    pugi::xml_document document;
    const pugi::xml_node root = addElement(document, "evaluation", {{"written_by", "Cairn"}});
    addElement(root, "novelty_detection_measurement",
               {{"step", "1"}, {"measure_in_training", "True"}, {"measure_in_testing", "True"}});
    const pugi::xml_node trial = addElement(addElement(root, "trials"), "trial",
                                            {{"id", "0"},
                                             {"number_of_executions", "1"},
                                             {"checkpoint_time_limit", "200"},
                                             {"checkpoint_interaction_limit", "200"},
                                             {"notify_novelty", "False"}});
    const pugi::xml_node set = addElement(trial, "game_level_set",
                                          {{"mode", "training"},
                                           {"time_limit", "6000"},
                                           {"total_interaction_limit", "6000"},
                                           {"attempt_limit_per_level", "1"},
                                           {"allow_level_selection", "False"}});
    // The benchmark's own script lists the last level twice.
    if (!levels.empty())
        levels.push_back(levels.back());
    for (const Path& level : levels)
        addElement(set, "game_levels",
                   {{"level_path", level.lexically_relative(programFolder).generic_string().c_str()}});
    std::ostringstream text;
    document.save(text, "  ");
    return text.str();
}

bool isCairnsConfig(const Path& file) {
    pugi::xml_document document;
    return document.load_file(file.c_str()) && !document.document_element().attribute("written_by").empty();
}

} // namespace

std::optional<Path> phyQLevelFolderIn(const Path& levels) {
    if (!subfolderOf(levels, "novelty_level_") && !std::filesystem::exists(levels.parent_path() / "config.xml"))
        return std::nullopt;
    const Path plain = subfolderOf(levels, "novelty_level_0").value_or(levels / "novelty_level_0");
    return subfolderOf(plain, "type").value_or(plain / "type1") / "Levels";
}

bool isPhyQLevelFolder(const Path& folder) {
    const Path novelty = std::filesystem::weakly_canonical(folder).parent_path().parent_path();
    return utf8Of(novelty.filename()).starts_with("novelty_level_") &&
           novelty.parent_path().parent_path().filename() == "StreamingAssets";
}

std::vector<std::string> writePhyQConfig(const Path& levelFolder) {
    const Path folder = std::filesystem::weakly_canonical(levelFolder);
    const Path assets = folder.parent_path().parent_path().parent_path().parent_path();
    const Path program = assets.parent_path().parent_path();
    const std::string config = configOf(listFiles(folder, {".xml"}), program);
    const Outputs unguarded({.within = program, .overwrite = true});
    std::vector<std::string> notes;
    // The agents' interface reads the one beside the program, and the game its own.
    for (const Path& file : {program / "config.xml", assets / "config.xml"}) {
        if (std::filesystem::exists(file) && !isCairnsConfig(file)) {
            Path kept = file;
            while (std::filesystem::exists(kept))
                kept += ".kept";
            writeFile(kept, readFile(file, 64 * kMegabyte));
            notes.push_back(utf8Of(file) + ": now lists the exported levels; the earlier one is kept as " +
                            utf8Of(kept.filename()));
        }
        writeFile(file, config);
    }
    return notes;
}

} // namespace cairn
