#include "doom/wad.h"

#include "common/error.h"

#include <QProcess>
#include <QStandardPaths>
#include <QTemporaryDir>

#include <csignal>

namespace cairn::doom {
namespace {

void append(std::string& bytes, int value) {
    bytes += static_cast<char>(static_cast<unsigned>(value) & 0xFFU);
    bytes += static_cast<char>(static_cast<unsigned>(value) >> 8U & 0xFFU);
}

void append(std::string& bytes, std::size_t value) {
    append(bytes, static_cast<int>(value % 65536));
    append(bytes, static_cast<int>(value / 65536));
}

void append(std::string& bytes, std::string name) {
    name.resize(8);
    bytes += name;
}

template <class... Values>
std::string record(const Values&... values) {
    std::string bytes;
    (append(bytes, values), ...);
    return bytes;
}

template <class Record, class Write>
std::string lumpOf(const std::vector<Record>& records, Write write) {
    std::string bytes;
    for (const Record& each : records)
        bytes += write(each);
    return bytes;
}

std::vector<std::pair<std::string, std::string>> namedLumpsOf(const Map& map) {
    return {{map.name, ""},
            {"THINGS", lumpOf(map.things, [](const Thing& t) { return record(t.x, t.y, t.angle, t.type, t.flags); })},
            {"LINEDEFS",
             lumpOf(map.lines,
                    [](const Line& l) { return record(l.from, l.to, l.flags, l.special, l.tag, l.front, l.back); })},
            {"SIDEDEFS",
             lumpOf(map.sides,
                    [](const Side& s) { return record(s.offsetX, s.offsetY, s.upper, s.lower, s.middle, s.sector); })},
            {"VERTEXES", lumpOf(map.vertices, [](const Vertex& v) { return record(v.x, v.y); })},
            {"SECTORS", lumpOf(map.sectors, [](const Sector& s) {
                 return record(s.floor, s.ceiling, s.floorFlat, s.ceilingFlat, s.light, s.special, s.tag);
             })}};
}

std::string wadOf(const std::vector<Map>& maps) {
    std::vector<std::pair<std::string, std::string>> lumps;
    for (const Map& map : maps)
        std::ranges::move(namedLumpsOf(map), std::back_inserter(lumps));
    constexpr std::size_t kDataOffset = 12;
    std::string data;
    std::string directory;
    for (const auto& [name, bytes] : lumps) {
        directory += record(kDataOffset + data.size(), bytes.size(), name);
        data += bytes;
    }
    return "PWAD" + record(lumps.size(), kDataOffset + data.size()) + data + directory;
}

} // namespace

std::string toWad(const Map& map) {
    return wadOf({map});
}

void writeWad(const Path& file, const Map& map) {
    writePack(file, {map});
}

void writePack(const Path& file, const std::vector<Map>& maps) {
    const QString builder = QStandardPaths::findExecutable("zdbsp");
    if (builder.isEmpty())
        throw FileError(file, "cannot be written: the node builder zdbsp is not installed");
    const QTemporaryDir scratch;
    if (!scratch.isValid())
        throw FileError(file, "cannot be written: there is no temporary folder for the node builder");
    const Path folder = scratch.path().toStdString();
    writeFile(folder / "plain.wad", wadOf(maps));
    QProcess process;
    process.setWorkingDirectory(scratch.path());
    process.setProcessChannelMode(QProcess::MergedChannels);
    // Ctrl-C reaches it too, and the file in hand should still be finished.
    process.setChildProcessModifier([] { std::signal(SIGINT, SIG_IGN); });
    process.start(builder, {"--zero-reject", "--output=built.wad", "plain.wad"});
    constexpr int kPatienceInMilliseconds = 120000;
    if (!process.waitForFinished(kPatienceInMilliseconds) || process.exitStatus() != QProcess::NormalExit ||
        process.exitCode() != 0)
        throw FileError(file,
                        "cannot be written: zdbsp failed: " + process.readAll().right(200).simplified().toStdString());
    const std::string built = readFile(folder / "built.wad", 64 * kMegabyte);
    // zdbsp does not notice a full disk.
    if (parseWad(built, file).maps.back().subsectors == 0)
        throw FileError(file, "cannot be written: zdbsp built no nodes");
    writeFile(file, built);
}

} // namespace cairn::doom
