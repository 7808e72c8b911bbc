#include "doom/wad.h"

#include "common/error.h"
#include "common/text.h"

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
    if (bytes.starts_with("PK"))
        throw Error("is a ZIP or PK3 archive; unpack it, and give the WAD inside");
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
    if (lump->second.size() % size != 0)
        throw Error("has a " + name + " lump that ends within a record");
    if (lump->second.size() / size > kMostRecords)
        throw Error("has more than 65,535 " + name);
    Fields fields(lump->second);
    std::vector<decltype(read(fields))> records(lump->second.size() / size);
    std::ranges::generate(records, [&] { return read(fields); });
    return records;
}

void requireConsistent(const Map& map) {
    if (map.lines.empty())
        throw Error("has no lines");
    for (std::size_t i = 0; i < map.lines.size(); ++i) {
        const Line& line = map.lines[i];
        if (std::max(line.from, line.to) >= std::ssize(map.vertices))
            throw Error("has a line, number " + std::to_string(i) + ", to a vertex that does not exist");
        if (std::max(line.front, line.back) >= std::ssize(map.sides))
            throw Error("has a line, number " + std::to_string(i) + ", with a side that does not exist");
    }
    for (std::size_t i = 0; i < map.sides.size(); ++i)
        if (map.sides[i].sector >= std::ssize(map.sectors))
            throw Error("has a side, number " + std::to_string(i) + ", of a sector that does not exist");
}

Map mapOf(const std::string& name, const MapLumps& lumps) {
    if (lumps.contains("TEXTMAP"))
        throw Error("is in the UDMF format; Cairn reads only the DOOM map format");
    if (lumps.contains("BEHAVIOR"))
        throw Error("is in the Hexen format; Cairn reads only the DOOM map format");
    Map map{name,
            recordsOf(lumps, "VERTEXES", 4, [](Fields& f) { return Vertex{f.number(), f.number()}; }),
            recordsOf(lumps, "LINEDEFS", 14,
                      [](Fields& f) {
                          return Line{f.index(), f.index(), f.index(), f.index(), f.index(), f.side(), f.side()};
                      }),
            recordsOf(lumps, "SIDEDEFS", 30,
                      [](Fields& f) { return Side{f.number(), f.number(), f.name(), f.name(), f.name(), f.index()}; }),
            recordsOf(lumps, "SECTORS", 26,
                      [](Fields& f) {
                          return Sector{f.number(), f.number(), f.name(), f.name(), f.number(), f.index(), f.index()};
                      }),
            recordsOf(lumps, "THINGS", 10,
                      [](Fields& f) { return Thing{f.number(), f.number(), f.number(), f.index(), f.index()}; }),
            lumps.contains("SSECTORS") ? lumps.at("SSECTORS").size() / 4 : 0};
    requireConsistent(map);
    return map;
}

bool belongsToAMap(std::string_view name) {
    constexpr std::array<std::string_view, 12> kNames = {"THINGS", "LINEDEFS", "SIDEDEFS", "VERTEXES",
                                                         "SEGS",   "SSECTORS", "NODES",    "SECTORS",
                                                         "REJECT", "BLOCKMAP", "BEHAVIOR", "TEXTMAP"};
    return std::ranges::count(kNames, name) > 0;
}

} // namespace

Wad parseWad(std::string_view bytes, const Path& file) {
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
                        wad.problems.empty() ? "has no maps" : wad.problems.front().substr(file.string().size() + 2));
    return wad;
}

Wad readWad(const Path& file) {
    return parseWad(readFile(file, kLargestWad), file);
}

} // namespace cairn::doom
