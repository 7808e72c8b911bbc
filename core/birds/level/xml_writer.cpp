#include "birds/level/xml.h"
#include "common/text.h"

#include <pugixml.hpp>

#include <algorithm>
#include <sstream>

namespace cairn {
namespace {

using Place = ForeignElement::Place;

/// One tag on a line of its own. pugixml does the escaping.
std::string tagLine(int depth, std::string_view name, const Attributes& known, const Attributes& extra,
                    bool selfClosed = true) {
    pugi::xml_document document;
    pugi::xml_node node = document.append_child(std::string(name).c_str());
    for (const Attributes* attributes : {&known, &extra})
        for (const auto& [key, value] : *attributes)
            node.append_attribute(key.c_str()) = value.c_str();
    std::ostringstream stream;
    node.print(stream, "", pugi::format_raw);
    std::string tag = stream.str();
    tag.replace(tag.size() - 2, 2, selfClosed ? " />\n" : ">\n");
    return std::string(static_cast<std::size_t>(depth) * 2, ' ') + tag;
}

std::string pieceLine(const Piece& piece) {
    Attributes known = {{"type", piece.type == PieceType::Tnt ? "" : std::string(infoOf(piece.type).name)},
                        {"material", std::string(nameOf(piece.material))},
                        {"x", formatNumber(piece.x)},
                        {"y", formatNumber(piece.y)},
                        {"rotation", formatNumber(piece.rotation)}};
    if (piece.scaleX != 1 || piece.scaleY != 1) {
        known.emplace_back("scaleX", formatNumber(piece.scaleX));
        known.emplace_back("scaleY", formatNumber(piece.scaleY));
    }
    return tagLine(2, nameOf(piece.kind()), known, piece.extra);
}

/// Those that come before that item of a list; by default all that come after its last.
std::string foreignLines(const Level& level, Place place, std::optional<std::size_t> item = {}) {
    const std::size_t count = place == Place::InBirds ? level.birds.size() : level.pieces.size();
    const bool inList = place == Place::InBirds || place == Place::InObjects;
    std::string lines;
    for (const ForeignElement& element : level.foreign)
        if (element.place == place && (item ? element.before == item : element.before.value_or(count) >= count))
            lines.append(inList ? "    " : "  ").append(element.xml).append("\n");
    return lines;
}

} // namespace

std::string toXml(const Level& level) {
    const Camera& camera = level.camera;
    const Slingshot& slingshot = level.slingshot;
    std::string xml = "<?xml version=\"1.0\" encoding=\"utf-8\"?>\n";
    Attributes known{{"width", std::to_string(level.width)}};
    Attributes extra = level.extra;
    if (level.rules != &stockRules()) {
        known.emplace_back("rules", level.rules->name);
        std::erase_if(extra, [](const auto& attribute) { return attribute.first == "rules"; });
    }
    xml += tagLine(0, "Level", known, extra, false);
    xml += foreignLines(level, Place::First);
    xml += tagLine(1, "Camera",
                   {{"x", formatNumber(camera.x)},
                    {"y", formatNumber(camera.y)},
                    {"minWidth", formatNumber(camera.minWidth)},
                    {"maxWidth", formatNumber(camera.maxWidth)}},
                   camera.extra);
    xml += foreignLines(level, Place::AfterCamera);
    // The Phy-Q fork needs it, and the stock game passes over it.
    if (std::ranges::none_of(level.foreign, [](const ForeignElement& element) {
            return element.xml.starts_with("<Score ") || element.xml.starts_with("<Score/");
        }))
        xml += tagLine(1, "Score", {{"highScore", "0"}}, {});
    xml += tagLine(1, "Birds", {}, level.birdsExtra, false);
    for (std::size_t i = 0; const Bird& bird : level.birds)
        xml += foreignLines(level, Place::InBirds, i++) +
               tagLine(2, "Bird", {{"type", std::string(infoOf(bird.type).name)}}, bird.extra);
    xml += foreignLines(level, Place::InBirds) + "  </Birds>\n" + foreignLines(level, Place::AfterBirds);
    xml +=
        tagLine(1, "Slingshot", {{"x", formatNumber(slingshot.x)}, {"y", formatNumber(slingshot.y)}}, slingshot.extra);
    xml += foreignLines(level, Place::AfterSlingshot);
    xml += tagLine(1, "GameObjects", {}, level.objectsExtra, false);
    for (std::size_t i = 0; const Piece& piece : level.pieces)
        xml += foreignLines(level, Place::InObjects, i++) + pieceLine(piece);
    xml += foreignLines(level, Place::InObjects) + "  </GameObjects>\n" + foreignLines(level, Place::Last);
    return xml + "</Level>\n";
}

void writeLevel(const Path& file, const Level& level) {
    writeFile(file, toXml(level));
}

} // namespace cairn
