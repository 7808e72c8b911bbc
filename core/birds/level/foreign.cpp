#include "birds/level/foreign.h"

#include "common/text.h"

#include <pugixml.hpp>

#include <algorithm>
#include <map>

namespace cairn {
namespace {

std::string attributeOf(pugi::xml_node node, std::string_view name) {
    return node.find_attribute([&](pugi::xml_attribute one) { return equalIgnoringCase(one.name(), name); }).value();
}

/// Each name once, with its count.
std::string listOf(const Level& level, bool breaking, bool replaced = false) {
    constexpr std::size_t kMostNamed = 12;
    std::map<std::string, int> counts;
    for (const ForeignElement& element : level.foreign)
        if (breaksTheStockGame(element) == breaking && describe(element) != "Score" &&
            describe(element).starts_with("Replaced ") == replaced)
            ++counts[describe(element).substr(replaced ? describe(element).find(' ') + 1 : 0)];
    std::vector<std::string> names;
    for (const auto& [name, count] : counts)
        if (names.size() < kMostNamed)
            names.push_back(count == 1 ? name : name + " (" + std::to_string(count) + ")");
    return joined(names, ", ") + (counts.size() > kMostNamed ? " and more" : "");
}

} // namespace

bool breaksTheStockGame(const ForeignElement& element) {
    return element.place == ForeignElement::Place::InBirds || element.place == ForeignElement::Place::InObjects;
}

std::string describe(const ForeignElement& element) {
    pugi::xml_document document;
    document.load_buffer(element.xml.data(), element.xml.size());
    const pugi::xml_node node = document.document_element();
    std::vector<std::string> words{node.name(), attributeOf(node, "type"), attributeOf(node, "label")};
    if (const std::string material = attributeOf(node, "material");
        !equalIgnoringCase(material, "None") && std::ranges::none_of(materialTable(), [&](const MaterialInfo& one) {
            return equalIgnoringCase(one.name, material);
        }))
        words.push_back(material.empty() ? "" : "of " + material);
    std::erase(words, "");
    return joined(words, " ");
}

std::vector<Point> placeholdersOf(const Level& level) {
    std::vector<Point> places;
    for (const ForeignElement& element : level.foreign) {
        if (element.place != ForeignElement::Place::InObjects)
            continue;
        pugi::xml_document document;
        document.load_buffer(element.xml.data(), element.xml.size());
        const std::optional<double> x = parseNumber(attributeOf(document.document_element(), "x"));
        const std::optional<double> y = parseNumber(attributeOf(document.document_element(), "y"));
        if (x && y && std::max(std::abs(*x), std::abs(*y)) <= kMaxMagnitude)
            places.push_back({*x, *y});
    }
    return places;
}

int unknownObjectsIn(const Level& level) {
    return static_cast<int>(
        std::ranges::count(level.foreign, ForeignElement::Place::InObjects, &ForeignElement::place));
}

std::string remarkOnUnknown(int objects) {
    return objects == 0 ? ""
                        : " (without " + counted(static_cast<std::size_t>(objects), "unknown object") +
                              ", which Cairn cannot simulate)";
}

Level forTheStockGame(Level level) {
    std::erase_if(level.foreign, breaksTheStockGame);
    return level;
}

std::vector<std::string> foreignNotesOn(const Level& level) {
    std::vector<std::string> notes;
    if (const std::string names = listOf(level, true); !names.empty())
        notes.push_back("neither the stock game nor Cairn's physics knows " + names);
    if (const std::string names = listOf(level, false); !names.empty())
        notes.push_back("kept without acting on it: " + names);
    if (const std::string names = listOf(level, false, true); !names.empty())
        notes.push_back("replaced, since it has no counterpart: " + names);
    return notes;
}

std::vector<std::string> leftOutOf(const Level& level) {
    const std::string names = listOf(level, true);
    return names.empty() ? std::vector<std::string>()
                         : std::vector{"left out, since the stock game could not load it: " + names};
}

} // namespace cairn
