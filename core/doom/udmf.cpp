#include "doom/udmf.h"

#include "common/error.h"
#include "common/text.h"
#include "doom/catalogue.h"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>
#include <map>

namespace cairn::doom {
namespace {

class Tokens {
public:
    explicit Tokens(std::string_view text) : m_text(text), m_at(text.starts_with("\xEF\xBB\xBF") ? 3 : 0) {}

    /// Empty at the end. A string keeps its first quote.
    std::string_view next() {
        skipBlanks();
        const std::size_t start = m_at;
        if (m_at < m_text.size() && m_text[m_at] == '"') {
            for (++m_at; m_at < m_text.size() && m_text[m_at] != '"';)
                m_at += m_text[m_at] == '\\' ? 2 : 1;
            if (m_at >= m_text.size())
                throw fault("a string that never ends");
            return m_text.substr(start, m_at++ - start);
        }
        m_at = std::min(m_text.size(), std::max(m_at + 1, m_text.find_first_of(" \t\r\n{}=;\"/", m_at)));
        m_at = start < m_text.size() && std::string_view("{}=;").find(m_text[start]) != std::string_view::npos
                   ? start + 1
                   : m_at;
        return m_text.substr(start, m_at - start);
    }

    /// What follows an "=".
    std::string_view value() {
        const std::string_view token = next();
        if (next() != ";")
            throw fault("a value without its semicolon");
        return token;
    }

    [[nodiscard]] Error fault(const std::string& what) const {
        return Error("has " + what + " in line " +
                     std::to_string(1 + std::ranges::count(m_text.substr(0, m_at), '\n')) + " of its TEXTMAP");
    }

private:
    void skipBlanks() {
        const auto past = [&](std::string_view end) {
            return std::min(m_text.size(), std::min(m_text.size(), m_text.find(end, m_at + 2)) + end.size());
        };
        while (m_at < m_text.size()) {
            if (const std::string_view rest = m_text.substr(m_at); rest.starts_with("//") || rest.starts_with("/*"))
                m_at = past(rest[1] == '/' ? "\n" : "*/");
            else if (static_cast<unsigned char>(rest[0]) <= ' ')
                ++m_at;
            else
                return;
        }
    }

    std::string_view m_text;
    std::size_t m_at;
};

class Block {
public:
    /// From just after its "{".
    explicit Block(Tokens& tokens) : m_tokens(tokens) {
        for (std::string_view key = tokens.next(); key != "}"; key = tokens.next()) {
            if (key.empty() || tokens.next() != "=")
                throw tokens.fault("a block that is cut off or malformed");
            m_values[lowerCase(key)] = tokens.value();
        }
    }

    [[nodiscard]] int number(const std::string& key, int otherwise = 0, int low = -32768, int high = 32767) const {
        const auto found = m_values.find(key);
        if (found == m_values.end())
            return otherwise;
        std::optional<double> value = parseNumber(found->second);
        if (int whole = 0;
            found->second.starts_with("0x") &&
            std::from_chars(found->second.data() + 2, found->second.data() + found->second.size(), whole, 16).ec ==
                std::errc())
            value = whole;
        if (!value || *value < low || *value > high)
            throw m_tokens.fault("a " + key + " that is no number from " + std::to_string(low) + " to " +
                                 std::to_string(high));
        return static_cast<int>(std::lround(*value));
    }
    [[nodiscard]] int index(const std::string& key, int otherwise = 0) const {
        return number(key, otherwise, std::min(0, otherwise), 65534);
    }
    [[nodiscard]] int flag(const std::string& key, int bit = 1) const {
        return m_values.contains(key) && equalIgnoringCase(m_values.at(key), "true") ? bit : 0;
    }
    /// A script may be named instead of numbered.
    [[nodiscard]] int argument(const std::string& key) const {
        return m_values.contains(key) && m_values.at(key).starts_with('"')
                   ? 0
                   : number(key, 0, -(1 << 30), 1 << 30) & 0xFFFF;
    }
    [[nodiscard]] std::string texture(const std::string& key) const {
        std::string name(m_values.contains(key) && m_values.at(key).size() > 1 ? m_values.at(key).substr(1, 8) : "-");
        for (char& letter : name)
            letter = letter > ' ' && letter < 127 && letter != '/' ? static_cast<char>(std::toupper(letter)) : '_';
        return name;
    }

private:
    const Tokens& m_tokens;
    std::map<std::string, std::string_view> m_values;
};

void addUdmfLine(const Block& block, bool hexen, Map& map, HexenParts& parts) {
    const int flags = block.flag("blocking", Line::Impassable) | block.flag("blockplayers", Line::Impassable) |
                      block.flag("blockeverything", Line::Impassable) | block.flag("blockmonsters", 2) |
                      block.flag("twosided", Line::TwoSided) | block.flag("dontpegtop", 8) |
                      block.flag("dontpegbottom", 16) | block.flag("secret", 32);
    map.lines.push_back({block.index("v1"), block.index("v2"), flags, block.index("special"),
                         std::max(0, block.index("id", -1)), block.index("sidefront", kNoSide),
                         block.index("sideback", kNoSide)});
    if (!hexen)
        return;
    const bool used = block.flag("playeruse") + block.flag("playerpush") + block.flag("playeruseback") > 0;
    const bool walked = block.flag("playercross") + block.flag("anycross") > 0;
    const bool shot = block.flag("impact") + block.flag("missilecross") > 0;
    parts.actions.push_back({block.index("special"),
                             {block.argument("arg0"), block.argument("arg1"), block.argument("arg2"),
                              block.argument("arg3"), block.argument("arg4")},
                             used     ? Activation::Use
                             : walked ? Activation::Walk
                             : shot   ? Activation::Gun
                                      : Activation::Monster,
                             block.flag("repeatspecial") != 0,
                             block.index("locknumber")});
}

} // namespace

Map parseUdmf(std::string_view text, HexenParts& parts) {
    Tokens tokens(text);
    Map map;
    bool hexen = false;
    for (std::string name = lowerCase(tokens.next()); !name.empty(); name = lowerCase(tokens.next())) {
        const std::string_view sign = tokens.next();
        if (sign == "=") {
            const std::string value = lowerCase(tokens.value());
            if (name == "namespace" && map.lines.empty())
                hexen =
                    value != "\"doom" && value != "\"heretic" && value != "\"strife" && value != "\"zdoomtranslated";
            continue;
        }
        if (sign != "{")
            throw tokens.fault("a word that is neither a block nor a setting");
        const Block block(tokens);
        if (name == "vertex") {
            map.vertices.push_back({block.number("x"), block.number("y")});
        } else if (name == "linedef") {
            addUdmfLine(block, hexen, map, parts);
        } else if (name == "sidedef") {
            map.sides.push_back({block.number("offsetx"), block.number("offsety"), block.texture("texturetop"),
                                 block.texture("texturebottom"), block.texture("texturemiddle"),
                                 block.index("sector")});
        } else if (name == "sector") {
            // ZDoom's number for the floor that ends the map.
            const int special = block.index("special");
            map.sectors.push_back({block.number("heightfloor"), block.number("heightceiling"),
                                   block.texture("texturefloor"), block.texture("textureceiling"),
                                   block.number("lightlevel", 160), hexen && special == 75 ? 11 : special,
                                   block.index("id")});
        } else if (name == "thing") {
            map.things.push_back({block.number("x"), block.number("y"), block.number("angle"), block.index("type"),
                                  block.flag("skill2") | block.flag("skill3", 2) | block.flag("skill4", 4) |
                                      block.flag("ambush", 8) |
                                      (block.flag("single", kNotInSinglePlayer) ^ kNotInSinglePlayer)});
            parts.thingIds.push_back(block.index("id"));
            parts.thingsAct = parts.thingsAct || block.index("special") != 0;
        }
        if (std::max({map.vertices.size(), map.lines.size(), map.sides.size(), map.sectors.size(), map.things.size()}) >
            65535)
            throw Error("has more than 65,535 records of one kind");
    }
    return map;
}

} // namespace cairn::doom
