#include "doom/wad.h"

#include "common/error.h"
#include "common/text.h"
#include "doom/catalogue.h"
#include "doom/hexen.h"
#include "doom/udmf.h"
#include "image/archive.h"

#include <algorithm>
#include <array>
#include <map>

namespace cairn::doom {
namespace {

constexpr std::size_t kLargestWad = 512 * kMegabyte;
constexpr std::size_t kHeaderSize = 12;
constexpr std::size_t kEntrySize = 16;
/// The format's indices have 16 bits.
constexpr std::size_t kMostRecords = 65535;
constexpr std::size_t kMostMaps = 2000;

/// Takes little-endian fields from bytes that the caller has measured.
class Fields {
public:
    explicit Fields(std::string_view bytes) : m_rest(bytes) {}

    int index() {
        const int value = static_cast<std::uint8_t>(m_rest[0]) + 256 * static_cast<std::uint8_t>(m_rest[1]);
        m_rest.remove_prefix(2);
        return value;
    }
    int byte() {
        const int value = static_cast<std::uint8_t>(m_rest[0]);
        m_rest.remove_prefix(1);
        return value;
    }
    int number() { return static_cast<std::int16_t>(index()); }
    int side() {
        const int value = index();
        return value == 0xFFFF ? kNoSide : value;
    }
    std::size_t offset() {
        const auto low = static_cast<std::size_t>(index());
        return low + 65536 * static_cast<std::size_t>(index());
    }
    /// Old editors left rubbish after the zero. Names become file names, so only plain characters stay.
    std::string name() {
        std::string text(m_rest.substr(0, std::min<std::size_t>(8, m_rest.find('\0'))));
        m_rest.remove_prefix(8);
        for (char& letter : text)
            letter = letter >= 'a' && letter <= 'z'                  ? static_cast<char>(letter - 'a' + 'A')
                     : letter > ' ' && letter < 127 && letter != '/' ? letter
                                                                     : '_';
        return text;
    }

private:
    std::string_view m_rest;
};

struct Lump {
    std::string name;
    std::string_view bytes;
};

using MapLumps = std::map<std::string, std::string_view>;

std::vector<Lump> lumpsOf(std::string_view bytes) {

    if (!bytes.starts_with("IWAD") && !bytes.starts_with("PWAD"))
        throw Error("is not a WAD: it starts with neither IWAD nor PWAD");
    if (bytes.size() < kHeaderSize)
        throw Error("is cut off in its header");
    Fields header(bytes.substr(4));
    const std::size_t count = header.offset();
    const std::size_t start = header.offset();
    if (start + count * kEntrySize > bytes.size())
        throw Error("is cut off: its directory lies beyond its end");
    std::vector<Lump> lumps;
    Fields directory(bytes.substr(start));
    for (std::size_t i = 0; i < count; ++i) {
        const std::size_t position = directory.offset();
        const std::size_t size = directory.offset();
        std::string name = directory.name();
        if (size > 0 && position + size > bytes.size())
            throw Error("is cut off: the lump " + name + " lies beyond its end");
        lumps.push_back({std::move(name), size > 0 ? bytes.substr(position, size) : std::string_view()});
    }
    return lumps;
}

template <class Read>
auto recordsOf(const MapLumps& lumps, const std::string& name, std::size_t size, Read read) {
    const auto lump = lumps.find(name);
    if (lump == lumps.end())
        throw Error("has no " + name + " lump");
    // Engines pass over spare bytes at the end.
    if (lump->second.size() / size > kMostRecords)
        throw Error("has more than 65,535 " + name);
    Fields fields(lump->second);
    std::vector<decltype(read(fields))> records(lump->second.size() / size);
    std::ranges::generate(records, [&] { return read(fields); });
    return records;
}

void makeConsistent(Map& map) {
    if (map.lines.empty())
        throw Error("has no lines");
    for (std::size_t i = 0; i < map.lines.size(); ++i) {
        const Line& line = map.lines[i];
        if (std::max(line.from, line.to) >= std::ssize(map.vertices))
            throw Error("has a line, number " + std::to_string(i) + ", to a vertex that does not exist");
        if (std::max(line.front, line.back) >= std::ssize(map.sides))
            throw Error("has a line, number " + std::to_string(i) + ", with a side that does not exist");
    }
    for (const Line& line : map.lines)
        for (const int side : {line.front, line.back})
            if (map.sectorOf(side) >= std::ssize(map.sectors))
                throw Error("has a side, number " + std::to_string(side) + ", of a sector that does not exist");
    if (map.sectors.empty())
        throw Error("has no sectors");
    // Editors leave sides behind that no line uses.
    for (Side& side : map.sides)
        side.sector = side.sector < std::ssize(map.sectors) ? side.sector : 0;
}

/// Hexen's lines and things are longer, and their specials have other numbers.
void readHexenRecords(const MapLumps& lumps, Map& map, HexenParts& parts) {
    map.lines = recordsOf(lumps, "LINEDEFS", 16, [&](Fields& f) {
        constexpr int kRepeats = 0x200;
        Line line{f.index(), f.index(), f.index()};
        const int activation = line.flags >> 10 & 7;
        parts.actions.push_back({f.byte(),
                                 {f.byte(), f.byte(), f.byte(), f.byte(), f.byte()},
                                 activation == 1 || activation == 6   ? Activation::Use
                                 : activation == 2                    ? Activation::Monster
                                 : activation == 3 || activation == 5 ? Activation::Gun
                                 : activation == 4                    ? Activation::Use
                                                                      : Activation::Walk,
                                 (line.flags & kRepeats) != 0});
        line.flags %= kRepeats;
        line.front = f.side();
        line.back = f.side();
        return line;
    });
    map.things = recordsOf(lumps, "THINGS", 20, [&](Fields& f) {
        constexpr int kSinglePlayer = 0x100;
        parts.thingIds.push_back(f.index());
        Thing thing{f.number(), f.number()};
        f.index();
        thing = {thing.x, thing.y, f.number(), f.index(), f.index()};
        thing.flags = (thing.flags & 15) | ((thing.flags & kSinglePlayer) != 0 ? 0 : kNotInSinglePlayer);
        parts.thingsAct = f.byte() != 0 || parts.thingsAct;
        for (int argument = 0; argument < 5; ++argument)
            f.byte();
        return thing;
    });
}

Map mapOf(const std::string& name, const MapLumps& lumps) {
    const bool hexen = lumps.contains("BEHAVIOR");
    // An empty script lump has a header of up to 24 bytes.
    HexenParts parts{.thingsAct = hexen && lumps.at("BEHAVIOR").size() > 24};
    if (lumps.contains("TEXTMAP")) {
        Map map = parseUdmf(lumps.at("TEXTMAP"), parts);
        map.name = name;
        makeConsistent(map);
        translateSpecials(map, parts);
        return map;
    }
    Map map{
        name,
        recordsOf(lumps, "VERTEXES", 4, [](Fields& f) { return Vertex{f.number(), f.number()}; }),
        hexen ? std::vector<Line>()
              : recordsOf(lumps, "LINEDEFS", 14,
                          [](Fields& f) {
                              return Line{f.index(), f.index(), f.index(), f.index(), f.index(), f.side(), f.side()};
                          }),
        recordsOf(lumps, "SIDEDEFS", 30,
                  [](Fields& f) { return Side{f.number(), f.number(), f.name(), f.name(), f.name(), f.index()}; }),
        recordsOf(lumps, "SECTORS", 26,
                  [](Fields& f) {
                      return Sector{f.number(), f.number(), f.name(), f.name(), f.number(), f.index(), f.index()};
                  }),
        hexen ? std::vector<Thing>()
              : recordsOf(lumps, "THINGS", 10,
                          [](Fields& f) { return Thing{f.number(), f.number(), f.number(), f.index(), f.index()}; }),
        lumps.contains("SSECTORS") ? lumps.at("SSECTORS").size() / 4 : 0};
    if (hexen)
        readHexenRecords(lumps, map, parts);
    makeConsistent(map);
    translateSpecials(map, parts);
    return map;
}

bool belongsToAMap(std::string_view name) {
    constexpr std::array<std::string_view, 16> kNames = {
        "ZNODES", "DIALOGUE", "SCRIPTS", "ENDMAP",  "THINGS", "LINEDEFS", "SIDEDEFS", "VERTEXES",
        "SEGS",   "SSECTORS", "NODES",   "SECTORS", "REJECT", "BLOCKMAP", "BEHAVIOR", "TEXTMAP"};
    return std::ranges::count(kNames, name) > 0;
}

Wad parsePlainWad(std::string_view bytes, const Path& file) {
    const std::vector<Lump> lumps = namingFile(file, [&] { return lumpsOf(bytes); });
    Wad wad;
    std::size_t used = 0;
    for (std::size_t marker = 0; marker + 1 < lumps.size(); ++marker) {
        if (belongsToAMap(lumps[marker].name) || !belongsToAMap(lumps[marker + 1].name))
            continue;
        MapLumps own;
        for (std::size_t i = marker + 1; i < lumps.size() && belongsToAMap(lumps[i].name); ++i)
            used += own.emplace(lumps[i].name, lumps[i].bytes).second ? lumps[i].bytes.size() : 0;
        // Maps may share lumps, by which a small file could ask for any amount of memory.
        if (used > 4 * bytes.size() + kMegabyte || wad.maps.size() + wad.problems.size() >= kMostMaps)
            throw FileError(file, "has more than 2,000 maps, or maps that repeat the same data too often");
        try {
            wad.maps.push_back(mapOf(lumps[marker].name, own));
        } catch (const Error& error) {
            wad.problems.emplace_back(FileError(file, lumps[marker].name + " " + error.what()).what());
        }
    }
    if (wad.maps.empty())
        throw FileError(file,
                        wad.problems.empty() ? "has no maps" : wad.problems.front().substr(utf8Of(file).size() + 2));
    return wad;
}

Wad parseArchive(std::string_view bytes, const Path& file) {
    Wad all;
    namingFile(file, [&] {
        forEachFileIn(bytes, ".wad", 2000, 256, [&](const Path& entry, std::string_view contents) {
            try {
                Wad wad = parsePlainWad(contents, file / entry.relative_path());
                // In maps/, a map goes by the name of its file.
                if (lowerCase(utf8Of(entry.parent_path())) == "maps" && wad.maps.size() == 1)
                    wad.maps[0].name = Fields(utf8Of(entry.stem()) + std::string(8, '\0')).name();
                std::ranges::move(wad.maps, std::back_inserter(all.maps));
                std::ranges::move(wad.problems, std::back_inserter(all.problems));
            } catch (const Error& error) {
                all.problems.emplace_back(error.what());
            }
        });
    });
    if (all.maps.empty())
        throw FileError(file, all.problems.empty() ? "holds no WAD with a map"
                                                   : "has no map that can be read: " + all.problems.front());
    return all;
}

} // namespace

Wad parseWad(std::string_view bytes, const Path& file) {
    return bytes.starts_with("PK") ? parseArchive(bytes, file) : parsePlainWad(bytes, file);
}

Wad readWad(const Path& file) {
    return parseWad(readFile(file, kLargestWad), file);
}

} // namespace cairn::doom
