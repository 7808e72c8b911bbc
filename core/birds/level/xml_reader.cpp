#include "birds/level/drop_text.h"
#include "birds/level/labels_2015.h"
#include "birds/level/level_files.h"
#include "birds/level/tag_balancer.h"
#include "birds/level/xml.h"
#include "common/table.h"

#include <pugixml.hpp>

#include <cmath>
#include <sstream>

namespace cairn {
namespace {

using Place = ForeignElement::Place;

bool isNamed(pugi::xml_node node, std::string_view name) {
    return equalIgnoringCase(node.name(), name);
}

std::optional<PieceKind> pieceKindOf(pugi::xml_node node) {
    for (const PieceKind kind : {PieceKind::Block, PieceKind::Pig, PieceKind::Tnt, PieceKind::Platform})
        if (isNamed(node, nameOf(kind)))
            return kind;
    return std::nullopt;
}

struct Source {
    Path file;
    std::string text;

    [[nodiscard]] FileError errorAt(std::ptrdiff_t offset, const std::string& cause) const {
        return {file, lineAt(text, static_cast<std::size_t>(offset)), cause};
    }
};

/// An element's attributes. The known ones are taken out one by one, and the rest are kept.
class Element {
public:
    Element(pugi::xml_node node, const Source& source) : m_node(node), m_source(source) {
        constexpr std::size_t kMaxAttributes = 256;
        for (const pugi::xml_attribute attribute : node.attributes()) {
            if (std::ranges::count(m_rest, attribute.name(), &Attributes::value_type::first) > 0)
                throw error(std::string("has the attribute ") + attribute.name() + " twice");
            if (m_rest.size() == kMaxAttributes)
                throw error("has more attributes than the limit of " + std::to_string(kMaxAttributes));
            m_rest.emplace_back(attribute.name(), attribute.value());
        }
    }

    [[nodiscard]] FileError error(const std::string& cause) const {
        return m_source.errorAt(m_node.offset_debug(), std::string("<") + m_node.name() + "> " + cause);
    }

    std::string text(std::string_view name) {
        const auto found =
            std::ranges::find_if(m_rest, [&](const auto& a) { return equalIgnoringCase(a.first, name); });
        if (found == m_rest.end())
            return "";
        std::string value(trimmed(found->second));
        m_rest.erase(found);
        return value;
    }

    double number(const std::string& name, std::optional<double> absent = std::nullopt) {
        const std::string digits = text(name);
        if (digits.empty() && !absent)
            throw error("needs a value for " + name);
        const std::optional<double> value = digits.empty() ? absent : parseNumber(digits);
        if (!value)
            throw error("has " + name + "=\"" + digits + "\", which is not a number");
        if (std::abs(*value) > kMaxMagnitude)
            throw error("has " + name + "=\"" + digits + "\", beyond the limit of " + formatNumber(kMaxMagnitude));
        return *value;
    }

    Attributes rest() { return std::move(m_rest); }

private:
    pugi::xml_node m_node;
    const Source& m_source;
    Attributes m_rest;
};

PieceType readType(Element& element, PieceKind kind) {
    const std::string name = element.text("type");
    const bool hasOneType = kind == PieceKind::Tnt || kind == PieceKind::Platform;
    const PieceInfo* info = findRow(pieceTable(), name.empty() && hasOneType ? nameOf(kind) : name);
    if (info != nullptr && info->kind == kind)
        return info->type;
    std::vector<std::string> known;
    for (const PieceInfo& row : pieceTable())
        if (row.kind == kind)
            known.emplace_back(row.name);
    throw element.error("has the unknown type \"" + name + "\"; the game has " + joined(known, ", "));
}

Piece readPiece(Element element, PieceKind kind) {
    Piece piece{readType(element, kind)};
    const std::string material = element.text("material");
    if (const MaterialInfo* info = findRow(materialTable(), material))
        piece.material = info->material;
    else if (kind == PieceKind::Block || (!material.empty() && !equalIgnoringCase(material, "None")))
        throw element.error("has the unknown material \"" + material + "\"; the game has wood, stone, ice");
    piece.x = element.number("x");
    piece.y = element.number("y");
    piece.rotation = element.number("rotation", 0);
    piece.scaleX = element.number("scaleX", 1);
    piece.scaleY = element.number("scaleY", 1);
    piece.extra = element.rest();
    return piece;
}

Bird readBird(Element element) {
    const std::string name = element.text("type");
    const BirdInfo* info = findRow(birdTable(), name);
    if (info == nullptr)
        throw element.error("has the unknown type \"" + name + "\"; the game has " +
                            joined(namesOf(birdTable()), ", "));
    return {info->type, element.rest()};
}

/// Whether a piece or a bird names a type or a material that only another fork has.
bool isOfAnotherFork(Element element, std::optional<PieceKind> kind) {
    const std::string type = element.text("type");
    if (!kind)
        return !type.empty() && findRow(birdTable(), type) == nullptr;
    const PieceInfo* info = findRow(pieceTable(), type);
    const std::string material = element.text("material");
    return (!type.empty() && (info == nullptr || info->kind != *kind)) ||
           (!material.empty() && !equalIgnoringCase(material, "None") && findRow(materialTable(), material) == nullptr);
}

/// Takes the game's elements wherever they nest, as the game's stream reader does.
class LevelReader {
public:
    explicit LevelReader(const Source& source) : m_source(source) {}

    Level read(pugi::xml_node root) {
        Element element(root, m_source);
        const double width = element.number("width", 1);
        if (width < 1 || width != std::floor(width))
            throw element.error("needs a whole number from 1 as its width");
        m_level.width = static_cast<int>(width);
        // Rules that Cairn does not know stay in the file, as any other attribute does.
        const Rules* rules = findRow(rulesTable(), Element(element).text("rules"));
        if (rules != nullptr)
            element.text("rules");
        m_level.extra = element.rest();
        readChildren(root);
        applyRules(m_level, rules != nullptr ? *rules : stockRules());
        requireRoom(element);
        std::ranges::stable_sort(m_level.foreign, {}, &ForeignElement::place);
        for (ForeignElement& kept : m_level.foreign)
            if (kept.before == (kept.place == Place::InBirds ? m_level.birds.size() : m_level.pieces.size()))
                kept.before.reset();
        // That form has no width, and the usual one of 1 would leave birds off the ground.
        m_level.width = m_hasLabels ? std::max(m_level.width, levelOf(m_level.pieces).width) : m_level.width;
        return std::move(m_level);
    }

private:
    void requireRoom(const Element& element) const {
        for (const auto& [count, what] : {std::pair(m_level.pieces.size(), " pieces"),
                                          {m_level.birds.size(), " birds"},
                                          {m_level.foreign.size(), " unknown objects"}})
            if (count > kMaxPieces)
                throw element.error("is past the limit of " + std::to_string(kMaxPieces) + what + " in a level");
    }

    void readChildren(pugi::xml_node parent) {
        for (const pugi::xml_node node : parent.children())
            if (node.type() == pugi::node_element)
                readElement(node);
    }

    void readElement(pugi::xml_node node) {
        Element element(node, m_source);
        requireRoom(element);
        Place inside = m_place;
        const std::optional<PieceKind> kind = pieceKindOf(node);
        if ((kind || isNamed(node, "Bird")) && isOfAnotherFork(element, kind)) {
            keepForeign(node, kind ? Place::InObjects : Place::InBirds);
            return;
        }
        if (kind) {
            m_level.pieces.push_back(readPiece(element, *kind));
        } else if (isNamed(node, "GameObject") && !Element(element).text("label").empty()) {
            readLabel(element);
        } else if (isNamed(node, "BirdsAmount")) {
            // The one on the slingshot was not counted.
            const double amount = parseNumber(node.child_value()).value_or(-1);
            if (amount < 0 || amount > 1000 || amount != std::floor(amount))
                throw element.error("needs a whole number from 0 to 1000");
            m_level.birds.resize(static_cast<std::size_t>(amount) + 1);
        } else if (isNamed(node, "Bird")) {
            m_level.birds.push_back(readBird(element));
        } else if (isNamed(node, "Camera")) {
            const Camera usual;
            m_level.camera = {element.number("x", usual.x), element.number("y", usual.y),
                              element.number("minWidth", usual.minWidth), element.number("maxWidth", usual.maxWidth),
                              element.rest()};
            inside = Place::AfterCamera;
        } else if (isNamed(node, "Slingshot")) {
            m_level.slingshot = {element.number("x"), element.number("y"), element.rest()};
            inside = Place::AfterSlingshot;
        } else if (isNamed(node, "Birds")) {
            m_level.birdsExtra = element.rest();
            inside = Place::InBirds;
        } else if (isNamed(node, "GameObjects")) {
            m_level.objectsExtra = element.rest();
            inside = Place::InObjects;
        } else if (isNamed(node, "Score") && element.text("highScore") == "0" && element.rest().empty()) {
            // The writer adds it again.
        } else {
            keepForeign(node, m_place);
            return;
        }
        m_place = inside;
        readChildren(node);
        if (isNamed(node, "GameObjects"))
            m_place = Place::Last;
        else if (isNamed(node, "Birds") && m_place == Place::InBirds)
            m_place = Place::AfterBirds;
    }

    void readLabel(Element& element) {
        const double label = element.number("label");
        const Point at{element.number("x"), element.number("y")};
        const std::vector<Piece> pieces = piecesOfLabel(label, at, element.number("rotation", 0));
        if (pieces.empty())
            throw element.error("has the label " + formatNumber(label) + ", which is no whole number from 0");
        if (std::max(std::abs(at.x), std::abs(at.y)) > kMaxMagnitude - 10)
            throw element.error("lies beyond the limit of " + formatNumber(kMaxMagnitude));
        m_level.pieces.insert(m_level.pieces.end(), pieces.begin(), pieces.end());
        m_hasLabels = true;
    }

    void keepForeign(pugi::xml_node node, Place place) {
        // One that is closed late wraps the game's own elements, which must not vanish inside it.
        const auto isOurs = [](pugi::xml_node n) {
            return pieceKindOf(n) || isNamed(n, "Bird") || isNamed(n, "GameObject");
        };
        const bool wrapsOurs = !node.find_node(isOurs).empty();
        pugi::xml_document copy;
        pugi::xml_node kept = copy.append_copy(node);
        if (wrapsOurs)
            kept.remove_children();
        std::ostringstream xml;
        kept.print(xml, "", pugi::format_raw);
        m_level.foreign.push_back({place, xml.str()});
        if (breaksTheStockGame(m_level.foreign.back()))
            m_level.foreign.back().before = place == Place::InBirds ? m_level.birds.size() : m_level.pieces.size();
        if (wrapsOurs)
            readChildren(node);
    }

    const Source& m_source;
    Level m_level;
    Place m_place = Place::First;
    bool m_hasLabels = false;
};

bool declaresLegacyEncoding(std::string_view bytes) {
    const std::string start = lowerCase(bytes.substr(0, 100));
    return start.find("iso-8859-1") != std::string::npos || start.find("windows-1252") != std::string::npos;
}

Level parseAnyForm(std::string_view bytes, const Path& file, const Rules& rulesOfDrops) {
    const std::string text = decodeText(bytes, file, true);
    if (trimmed(text).starts_with('{') && extensionOf(file) != ".txt" && extensionOf(file) != ".md")
        return levelOfJson(parseJson(text, file), file);
    if (!trimmed(text).starts_with('<') || extensionOf(file) == ".txt")
        if (std::optional<Level> level = parseDrops(text, file, rulesOfDrops))
            return std::move(*level);
    if (extensionOf(file) == ".json" && !trimmed(text).starts_with('<'))
        return levelOfJson(parseJson(text, file), file);
    const Source source{file, balanceTags(decodeText(bytes, file, declaresLegacyEncoding(bytes)), file)};
    pugi::xml_document document;
    const pugi::xml_parse_result parsed =
        document.load_buffer(source.text.data(), source.text.size(), pugi::parse_default, pugi::encoding_utf8);
    if (parsed.status == pugi::status_no_document_element)
        throw FileError(file, "is not a level: it has no <Level> element");
    if (!parsed)
        throw source.errorAt(parsed.offset, std::string("broken XML: ") + parsed.description());
    const pugi::xml_node root = document.document_element();
    if (!isNamed(root, "Level"))
        throw source.errorAt(root.offset_debug(), std::string("is not a level: it begins with <") + root.name() + ">");
    if (const pugi::xml_node stray = root.next_sibling(); stray.type() == pugi::node_element)
        throw source.errorAt(stray.offset_debug(), std::string("<") + stray.name() + "> comes after </Level>");
    return LevelReader(source).read(root);
}

std::string bytesOfLevel(const Path& file) {
    if (const std::optional<Json> entry = packEntryAt(file))
        return entry->at("level");
    // A project holds its strokes and its image too.
    return readFile(file, (extensionOf(file).starts_with(kProjectExtension) ? 256 : 16) * kMegabyte);
}

} // namespace

Level parseLevel(std::string_view bytes, const Path& file) {
    return parseAnyForm(bytes, file, stockRules());
}

Level parseLevel(std::string_view bytes, const Path& file, const Rules& rules) {
    Level level = parseAnyForm(bytes, file, rules);
    applyRules(level, rules);
    return level;
}

Level readLevel(const Path& file) {
    return parseLevel(bytesOfLevel(file), file);
}

Level readLevel(const Path& file, const Rules& rules) {
    return parseLevel(bytesOfLevel(file), file, rules);
}

} // namespace cairn
