#include "birds/level/chrome.h"

#include "birds/level/foreign.h"
#include "common/files.h"
#include "common/rounding.h"
#include "common/table.h"

#include <cmath>
#include <pugixml.hpp>
#include <sstream>

namespace cairn {
namespace {

/// Its units for one of ours. Its y points down from the ground, and its angles turn clockwise.
constexpr double kChromeScale = 4.9;
constexpr double kChromeLeft = -12;
constexpr std::string_view kTerrain = "TERRAIN_TEXTURED_HILLS_";
/// The only sizes of terrain that it has, the largest first.
constexpr std::array<std::pair<int, int>, 6> kTerrainSizes{{{10, 10}, {32, 2}, {5, 5}, {10, 2}, {5, 2}, {1, 1}}};

/// In the order of PieceType. A block's name follows its material.
constexpr std::array<std::string_view, 16> kChromeNames{
    "BLOCK_4X4_HOLLOW", "BLOCK_4X2",        "BLOCK_2X2",     "BLOCK_1X1",         "BLOCK_2X1",    "BLOCK_4X1",
    "BLOCK_8X1",        "BLOCK_10X1",       "CIRCLE_4X4",    "CIRCLE_2X2",        "TRIANGLE_4X4", "TRIANGLE_4X4_HOLLOW",
    "PIG_BASIC_SMALL",  "PIG_BASIC_MEDIUM", "PIG_BASIC_BIG", "MISC_EXPLOSIVE_TNT"};

std::string upperCase(std::string_view text) {
    std::string upper(text);
    std::ranges::transform(upper, upper.begin(), [](unsigned char letter) { return std::toupper(letter); });
    return upper;
}

std::string chromeNameOf(const Piece& piece) {
    const std::string name(kChromeNames.at(static_cast<std::size_t>(piece.type)));
    return piece.kind() == PieceKind::Block ? upperCase(nameOf(piece.material)) + "_" + name : name;
}

std::string chromeNameOf(BirdType bird) {
    return "BIRD_" + upperCase(infoOf(bird).name.substr(4));
}

std::optional<Piece> pieceNamed(const std::string& id) {
    for (std::size_t type = 0; type < kChromeNames.size(); ++type) {
        for (const MaterialInfo& material : materialTable()) {
            Piece piece{static_cast<PieceType>(type)};
            piece.material = piece.kind() == PieceKind::Block ? material.material : Material::None;
            if (chromeNameOf(piece) == id)
                return piece;
        }
    }
    if ((!id.starts_with("TERRAIN_") && !id.starts_with("MISC_ESTRADE_")) ||
        id.find("NON_COLLIDING") != std::string::npos)
        return std::nullopt;
    const std::string size = id.substr(id.rfind('_') + 1);
    const double side = kChromeScale * infoOf(PieceType::Platform).bounds.width();
    const double width = parseNumber(size.substr(0, size.find('X'))).value_or(0);
    const double height = parseNumber(size.substr(size.find('X') + 1)).value_or(0);
    if (std::min(width, height) < 0.1 || std::max(width, height) > 1000)
        return std::nullopt;
    return Piece{.type = PieceType::Platform, .scaleX = tidy(width / side), .scaleY = tidy(height / side)};
}

ForeignElement foreignOf(ForeignElement::Place place, const char* name, const std::string& type,
                         std::optional<Point> at = {}) {
    pugi::xml_document document;
    pugi::xml_node node = document.append_child(name);
    std::string plain = type.substr(0, 100);
    std::ranges::replace_if(plain, [](unsigned char letter) { return letter < ' ' || letter > '~'; }, '?');
    node.append_attribute("type") = plain.c_str();
    if (at) {
        node.append_attribute("x") = formatNumber(at->x).c_str();
        node.append_attribute("y") = formatNumber(at->y).c_str();
    }
    std::ostringstream xml;
    node.print(xml, "", pugi::format_raw);
    return {place, xml.str()};
}

double numberIn(const Json& object, const char* key, const std::string& name) {
    const Json value = object.value(key, key == std::string_view("angle") ? Json(0) : Json());
    const auto number = value.is_string()   ? parseNumber(value.get<std::string>())
                        : value.is_number() ? std::optional(value.get<double>())
                                            : std::nullopt;
    if (!number || std::abs(*number) > kMaxMagnitude)
        throw Error(name + " needs a number up to " + formatNumber(kMaxMagnitude) + " for " + key);
    return *number;
}

class ChromeReader {
public:
    void add(const std::string& name, const Json& object) {
        using enum ForeignElement::Place;
        const std::string id = object.is_object() && object.value("id", Json()).is_string()
                                   ? upperCase(object["id"].get<std::string>())
                                   : "";
        if (id.empty() && (name.starts_with("bird") || name.starts_with("block")))
            throw Error(name + " has no id");
        if (id.empty() || name.starts_with("joint")) {
            m_foreign.push_back(foreignOf(InObjects, "Chrome", name.substr(0, name.find('_'))));
            return;
        }
        const Point at{tidy(numberIn(object, "x", name) / kChromeScale + kChromeLeft),
                       tidy(kGroundY - numberIn(object, "y", name) / kChromeScale)};
        if (id.starts_with("BIRD_")) {
            m_birds.emplace(parseNumber(name.substr(name.rfind('_') + 1)).value_or(0), std::pair(id, at));
            return;
        }
        std::optional<Piece> piece = pieceNamed(id);
        // Without its king, a level would be won too soon.
        if (!piece && id.starts_with("PIG_")) {
            piece = Piece{PieceType::BasicMedium};
            m_foreign.push_back(foreignOf(Last, "Replaced", id + " by a medium pig"));
        }
        if (!piece) {
            m_foreign.push_back(foreignOf(InObjects, "Chrome", id, at));
            return;
        }
        std::tie(piece->x, piece->y) = std::pair(at.x, at.y);
        piece->rotation = tidy(std::remainder(360 - numberIn(object, "angle", name), 360));
        m_pieces.push_back(*piece);
    }

    Level finish() {
        Level level = levelOf(std::move(m_pieces));
        level.birds.clear();
        for (const auto& [number, bird] : m_birds) {
            const auto* known =
                std::ranges::find(birdTable(), bird.first, [](const BirdInfo& one) { return chromeNameOf(one.type); });
            if (known == birdTable().end())
                m_foreign.push_back(foreignOf(ForeignElement::Place::InBirds, "Bird", bird.first));
            else
                level.birds.push_back({known->type});
        }
        // Its slingshot stands where the first bird waits.
        if (!m_birds.empty()) {
            const Point first = m_birds.begin()->second.second;
            level.slingshot = {first.x, std::max(Slingshot().y, tidy(first.y + 1 - 1 / kChromeScale))};
        }
        std::ranges::stable_sort(m_foreign, {}, &ForeignElement::place);
        level.foreign = std::move(m_foreign);
        return level;
    }

private:
    std::vector<Piece> m_pieces;
    std::multimap<double, std::pair<std::string, Point>> m_birds;
    std::vector<ForeignElement> m_foreign;
};

Json objectAt(const std::string& id, Point at, double rotation) {
    return {{"angle", tidy(std::fmod(360 - std::fmod(rotation, 360), 360))},
            {"id", id},
            {"x", tidy((at.x - kChromeLeft) * kChromeScale)},
            {"y", tidy((kGroundY - at.y) * kChromeScale)}};
}

/// Overlapping pieces of its terrain, with the platform's edges. Returns whether the platform is thinner than they are.
bool addTerrain(std::vector<Json>& blocks, const Piece& platform) {
    constexpr double kSlack = 0.02;
    const double side = kChromeScale * infoOf(PieceType::Platform).bounds.width();
    const bool upright = std::abs(platform.scaleY) > std::abs(platform.scaleX);
    const auto [height, width] = std::minmax({side * std::abs(platform.scaleX), side * std::abs(platform.scaleY)});
    const auto* fits = std::ranges::find_if(kTerrainSizes, [w = width, h = height](const auto& size) {
        return size.first <= w + kSlack && size.second <= h + kSlack;
    });
    const auto [across, up] = fits == kTerrainSizes.end() ? kTerrainSizes.back() : *fits;
    const auto placesOf = [](double length, int tile) {
        const double count = std::ceil((length - kSlack) / tile);
        if (count > 100)
            throw Error("has a platform that is too large for Angry Birds Chrome");
        std::vector<double> places{count > 1 ? (tile - length) / 2 : 0};
        for (int i = 1; i < count; ++i)
            places.push_back(places.front() + (length - tile) * i / (count - 1));
        return places;
    };
    const double turn = platform.rotation + (upright ? 90 : 0);
    for (const double x : placesOf(width, across)) {
        for (const double y : placesOf(height, up)) {
            const Point offset = rotated({x / kChromeScale, y / kChromeScale}, turn);
            blocks.push_back(objectAt(std::string(kTerrain) + std::to_string(across) + "X" + std::to_string(up),
                                      {platform.x + offset.x, platform.y + offset.y}, turn));
        }
    }
    return fits == kTerrainSizes.end();
}

Json cameraAt(const char* id, double x, const Box& all) {
    return {{"bottom", 10},
            {"id", id},
            {"left", tidy((all.left - kChromeLeft) * kChromeScale)},
            {"right", tidy((all.right - kChromeLeft) * kChromeScale)},
            {"top", tidy(std::min(-45.0, (kGroundY - all.top) * kChromeScale))},
            {"x", tidy((x - kChromeLeft) * kChromeScale)},
            {"y", -16}};
}

} // namespace

Level levelOfChrome(const Json& json, const Path& file) {
    const Json& world = json.at("world");
    if (!world.is_object() || world.size() > kMaxPieces)
        throw FileError(file, "needs a world of named objects, up to the limit of " + std::to_string(kMaxPieces));
    return namingFile(file, [&] {
        ChromeReader reader;
        // The numbers in the names give the order, since JSON's keys have none.
        std::vector<std::pair<std::string, const Json*>> objects;
        for (const auto& [name, object] : world.items())
            objects.emplace_back(lowerCase(name), &object);
        std::ranges::stable_sort(objects, {},
                                 [](const auto& entry) { return std::pair(entry.first.size(), entry.first); });
        for (const auto& [name, object] : objects)
            reader.add(name, *object);
        return reader.finish();
    });
}

bool holdsChromeLevel(const Path& file) {
    try {
        return extensionOf(file) == ".json" && !utf8Of(file).ends_with(".solution.json") &&
               decodeText(readFile(file, 16 * kMegabyte), file, true).find("\"world\"") != std::string::npos;
    } catch (const Error&) {
        return false;
    }
}

ChromeLevel toChrome(const Level& level) {
    std::vector<Json> blocks;
    std::size_t thickened = 0;
    for (const Piece& piece : level.pieces) {
        if (piece.kind() == PieceKind::Platform)
            thickened += addTerrain(blocks, piece) ? 1 : 0;
        else
            blocks.push_back(objectAt(chromeNameOf(piece), {piece.x, piece.y}, piece.rotation));
        if (blocks.size() + level.birds.size() > kMaxPieces)
            throw Error("would have more objects in Angry Birds Chrome than the limit of " +
                        std::to_string(kMaxPieces));
    }
    Json world = Json::object();
    // The first waits at the slingshot's foot, and the others in a row behind it.
    for (std::size_t i = 0; i < level.birds.size(); ++i)
        world["bird_" + std::to_string(i + 1)] =
            objectAt(chromeNameOf(level.birds[i].type),
                     {level.slingshot.x - 0.6 * static_cast<double>(std::min<std::size_t>(i, 100)),
                      level.slingshot.y - 1 + 1 / kChromeScale},
                     0);
    for (std::size_t i = 0; i < blocks.size(); ++i)
        world["block_" + std::to_string(i + 1)] = std::move(blocks[i]);
    const Point sling{level.slingshot.x, level.slingshot.y};
    Box all = boundsOf(level.pieces);
    all.include(Box{sling.x, sling.y, sling.x + 1, sling.y + 1});
    const auto destructible = static_cast<int>(level.pieces.size() - countOf(level.pieces, PieceKind::Platform));
    const int silver = 5000 * static_cast<int>(countOf(level.pieces, PieceKind::Pig)) + 250 * destructible;
    ChromeLevel result{
        {{"camera",
          {cameraAt("Slingshot", sling.x + 4, all.grown(2)), cameraAt("Castle", all.right - 4, all.grown(2))}},
         {"counts", {{"birds", level.birds.size()}, {"blocks", blocks.size()}}},
         {"id", "cairn"},
         {"scoreEagle", silver},
         {"scoreGold", silver + 10000},
         {"scoreSilver", silver},
         {"theme", "BACKGROUND_BLUE_GRASS"},
         {"world", std::move(world)}}};
    if (thickened > 0)
        result.notes.push_back(counted(thickened, "platform") + " thinner than any terrain there became thicker");
    if (const std::size_t lost = std::ranges::count_if(level.foreign, breaksTheStockGame); lost > 0)
        result.notes.push_back("left out " + counted(lost, "object") + " that Cairn does not know");
    result.notes.emplace_back(
        "Angry Birds Chrome has other physics and slightly other sizes, so verdicts and solutions do not carry over");
    return result;
}

} // namespace cairn
